namespace GreyWolf.Tests;

/// <summary>The C# example of the README, word for word.</summary>
public sealed class ReadmeExamples
{
    [Fact]
    public void TheBestCan_IsAsTallAsItIsWide()
    {
        var space = new SearchSpace(Variable.Real("radius", 1, 10), Variable.Real("height", 1, 30)).SubjectTo(
            Constraint.AtLeast("volume", x => Math.PI * x[0] * x[0] * x[1], 330)
        );

        // The can with the least metal that holds 330 ml.
        var result = Optimizer.Minimize(x => 2 * Math.PI * x[0] * (x[0] + x[1]), space);

        Console.WriteLine($"{result.Value:F1} cm² at radius {result["radius"]:F2}, height {result["height"]:F2}");

        Assert.Equal(2 * result["radius"], result["height"], 1e-4);
    }
}
