namespace GreyWolf.Tests;

public class FrontExamples
{
    [Fact]
    public void OneCall_AndAskAndTell_GiveOneFront()
    {
        // A cantilever's section: little area, and much stiffness.
        var space = new SearchSpace(Variable.Real("width", 1, 5), Variable.Real("depth", 1, 10)).WithObjectives(
            Criterion.Minimize("area"),
            Criterion.Maximize("stiffness")
        );
        var options = new RunOptions
        {
            Evaluations = 2000,
            Points = 5,
            Seed = 1,
        };
        double[] Measure(double[] x) => [x[0] * x[1], x[0] * Math.Pow(x[1], 3) / 12];

        Result result = Optimizer.FindFront(Measure, space, options);
        foreach (Solution point in result.Front)
            Console.WriteLine(
                $"area {point.Objectives[0]:F1}, stiffness {point.Objectives[1]:F0}, depth {point["depth"]:F1}"
            );

        using var search = Search.Start(space, options);
        while (search.Ask() is { } batch)
        {
            for (int i = 0; i < batch.Count; i++)
                batch.ReportObjectives(i, Measure([.. batch[i]]));
            search.Tell();
        }

        Assert.Equal(5, result.Front.Count);
        Assert.Equal(result.Front.Select(point => point.Point), search.Result.Front.Select(point => point.Point));
    }
}
