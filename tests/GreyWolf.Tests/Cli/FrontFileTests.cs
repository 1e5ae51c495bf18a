namespace GreyWolf.Tests.Cli;

public sealed class FrontFileTests : IDisposable
{
    private const string Variables = "\n[variables]\nx = { min = 0, max = 4 }\ny = { min = 0, max = 4 }\n";
    private readonly ProgramFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Objectives_KeepTheOrderOfTheFile_AndAreNamedByTheirText()
    {
        using LoadedProblem loaded = ProblemFile.Parse(
            $"maximize = ['x  *\ty', '`the sum`']\nminimize = 'x'{Variables}[definitions]\n'the sum' = 'x + y'"
        );
        Assert.Equal(
            [("x * y", Goal.Maximize), ("the sum", Goal.Maximize), ("x", Goal.Minimize)],
            loaded.Problem.Space.Objectives.Select(objective => (objective.Name, objective.Goal))
        );
        Assert.Equal([6, 5, 2], loaded.Problem.Evaluate([2, 3]).Objectives);
    }

    [Fact]
    public void ListOfOne_IsOneObjective()
    {
        using LoadedProblem list = ProblemFile.Parse($"maximize = ['x']{Variables}");
        using LoadedProblem plain = ProblemFile.Parse($"maximize = 'x'{Variables}");
        Assert.Empty(list.Problem.Space.Objectives);
        Assert.Equal((Goal.Maximize, plain.Identity), (list.Problem.Goal, list.Identity));
    }

    [Fact]
    public void Identity_SeesEachObjectiveItsGoalAndItsPlace()
    {
        string[] heads =
        [
            "minimize = ['x', 'y']",
            "minimize = ['y', 'x']",
            "minimize = ['x', '2 * y']",
            "minimize = ['x']\nmaximize = ['y']",
            "minimize = ['x', 'y <= 1']",
            "minimize = ['x']\nconstraints = ['y <= 1']",
        ];
        Assert.Distinct(heads.Select(head => ProblemFile.Parse(head + Variables).Identity));
    }

    [Fact]
    public void Objectives_StandBesideEqualitiesAndSumsOverData()
    {
        folder.Files.Write("data.csv", "t\n1\n2\n");
        string text =
            $"minimize = ['sum((x - t)^2)', 'mean(t * y)']\nconstraints = ['1e-6 * x == 1e-6 * y', 'x <= 1']{Variables}[data]\nfile = 'data.csv'";
        using LoadedProblem loaded = ProblemFile.Parse(text, folder.Files["p.toml"]);
        Solution solution = loaded.Problem.Evaluate([3, 4]);
        Assert.Equal([5, 6], solution.Objectives);
        Assert.Equal(2, solution.BrokenConstraints.Count);
        Assert.Null(loaded.Solve(new RunOptions { Evaluations = 50, Seed = 1 }).Fit);
    }

    [Fact]
    public void Program_GivesSeveralOutputs_FromAFileOrFromCSharp()
    {
        string path = folder.Problem(
            "echo '{\"cost\": 2, \"f\": [5, 7]}'",
            head: "minimize = ['cost']\nmaximize = ['f[2] + x']"
        );
        var space = new SearchSpace(Variable.Real("x", 0, 1)).WithObjectives(
            Criterion.Minimize("cost"),
            Criterion.Maximize("f[2] + x")
        );
        var options = new ProgramProblemOptions { Folder = folder.Files.Root };
        using LoadedProblem file = ProblemFile.Load(path);
        using LoadedProblem made = ProgramProblem.Create(space, ["sh", "sim.sh"], options);

        Assert.Equal([2, 7.5], file.Problem.Evaluate([0.5]).Objectives);
        Assert.Equal([2, 7.5], made.Problem.Evaluate([0.5]).Objectives);
        Assert.Equal(file.Identity, made.Identity);
        Assert.Throws<ArgumentException>(() =>
            ProgramProblem.Create(space, ["sh"], options with { Objective = "cost" })
        );
    }

    [Theory]
    [InlineData("minimize = []", "1:12: 'minimize' needs a formula, but its list is empty.")]
    [InlineData("minimize = ['x']\nmaximize = ['x']", "2:13: 'x' is an objective already.")]
    [InlineData("minimize = ['x', 'z']", "1:19: There is no variable or definition 'z'.")]
    [InlineData("minimize = ['x', ['y']]", "1:18: 'minimize' needs a formula in quotes, but found a list.")]
    [InlineData("minimize = [0,1,2,3,4,5,6,7,8,9,10]", "1:33: A problem may have at most 10 objectives.")]
    [InlineData("minimize = 'x'\nmaximize = 'y'", "put each in a list")]
    public void WrongObjectives_AreRefused(string head, string expected) =>
        ToolRun.Of("solve", folder.Files.Write("p.toml", head + Variables)).AssertRefused(expected);
}
