namespace GreyWolf.Tests;

/// <summary>The examples of docs/least-squares.md, word for word.</summary>
public sealed class LeastSquaresExamples
{
    [Fact]
    public void Model_IsFittedToData()
    {
        double[] hours = [0, 1, 2, 3, 4, 6, 8];
        double[] dose = [9.9, 7.5, 5.4, 4.1, 3.0, 1.7, 0.9];
        var space = new SearchSpace(Variable.Real("first", 0, 100), Variable.Log("rate", 1e-3, 10));

        Result result = Optimizer.Fit((t, p) => p[0] * Math.Exp(-p[1] * t), hours, dose, space);
        Console.WriteLine($"rate {result["rate"]:F4} ± {result.Fit?.StandardError("rate"):F4}");

        Assert.Equal(0.297, result["rate"], 0.002);
        Assert.InRange(result.Fit!.StandardError("rate")!.Value, 0.001, 0.005);
    }

    [Fact]
    public void Objective_HandsOverItsResiduals()
    {
        var problem = new Problem(SearchSpace.Box(2, -5, 5).WithResiduals(), evaluation =>
        {
            ReadOnlySpan<double> p = evaluation.Point;
            double[] residuals = [p[0] + p[1] - 3, p[0] - p[1] - 1, p[0] * p[1] - 2.1];
            evaluation.Residuals?.Set(residuals);
            return residuals.Average(r => r * r);
        });

        Assert.Equal(1, Optimizer.Solve(problem).Fit!.DegreesOfFreedom);
    }
}
