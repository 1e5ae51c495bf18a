using GreyWolf.Tests.Cli;

namespace GreyWolf.Tests;

/// <summary>The C# of docs/problem-files.md, fitting.md, tables.md and programs.md. It runs alone, as it sets the working folder.</summary>
[Collection(nameof(DocsTests))]
public sealed class ProblemFileExamples : IDisposable
{
    private readonly string formerFolder = Environment.CurrentDirectory;

    public ProblemFileExamples() => Environment.CurrentDirectory = Repository.Root;

    public void Dispose() => Environment.CurrentDirectory = formerFolder;

    [Fact]
    public void DampedSpring_IsFitted()
    {
        using LoadedProblem spring = ProblemFile.Load("examples/damped-spring.toml");
        Result result = spring.Solve(new RunOptions { Seed = 1 });
        Console.WriteLine($"frequency {result["frequency"]:F2}, damping {result["damping"]:F2}");

        Assert.Equal(2.4, result["frequency"], 0.05);
        Assert.Equal(0.3, result["damping"], 0.05);
    }

    [Fact]
    public void DampedSpring_HasStandardErrors()
    {
        using LoadedProblem spring = ProblemFile.Load("examples/damped-spring.toml");
        Result result = spring.Solve(new RunOptions { Seed = 1 });
        FitStatistics fit = result.Fit!;
        Console.WriteLine($"{result["frequency"]:F4} ± {fit.StandardError("frequency"):F4}, R² {fit.RSquared:F4}");

        Assert.Equal(2.4, result["frequency"], 3 * fit.StandardError("frequency")!.Value);
        Assert.Equal(result.Value, fit.SumOfSquares, 1e-12);
    }

    [Fact]
    public void Table_GivesAColumnByName()
    {
        InputTable table = TableReader.Read("examples/damped-spring.csv");
        double[] positions = table.Numbers("position");
        Console.WriteLine($"{table.RowCount} rows, the highest at {positions.Max()}");

        Assert.Equal(File.ReadAllLines("examples/damped-spring.csv").Length - 1, positions.Length);
        Assert.InRange(positions.Max(), 4, 6);
    }

    [Fact]
    public void Program_IsTheProblemOfItsFile()
    {
        ProgramFolder.Require("python3");

        var gains = new SearchSpace(
            Variable.Log("kp", 0.1, 20),
            Variable.Log("ki", 0.01, 5),
            Variable.Real("kd", 0, 10)
        );
        var options = new ProgramProblemOptions
        {
            Objective = "error + 0.02 * effort",
            Constraints = ["overshoot <= 0.02"],
            Folder = "examples",
            IsPersistent = true,
        };
        using LoadedProblem controller = ProgramProblem.Create(gains, ["python3", "controller.py"], options);
        Result result = controller.Solve(new RunOptions { Seed = 1 });

        using LoadedProblem file = ProblemFile.Load("examples/controller.toml");
        Assert.Equal(file.Identity, controller.Identity);
        Assert.Equal(400, result.Evaluations);
        Assert.True(result.IsFeasible);
    }
}
