namespace GreyWolf.Tests.Cli;

/// <summary>Programs that print lists.</summary>
public sealed class ProgramListTests : IDisposable
{
    private const string Data = "[data]\nfile = 'rows.csv'";
    private readonly ProgramFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("sum((measured - r)^2)", "[1, 2, 6]", Data, 4)]
    [InlineData("sum((measured - r)^2)", "2", Data, 5)]
    [InlineData("sum(r)", "2", Data, 6)]
    [InlineData("sum(r^2)", "[1, 2]", Data, 5)]
    [InlineData("sum(r^2)", "[1, 2, 6]", "", 41)]
    [InlineData("mean(twice)", "[1, 2, 6]", "[definitions]\ntwice = '2 * r'\nunused = 'sum(q) + q[2]'", 6)]
    [InlineData("r[3] + sum(place(r) * next(r)) + k", "[1, 2, 6]", "", 33)]
    [InlineData("sum(if(place(r) > 1, r, 0))", "[NaN, 2, 6]", "", 8)]
    public void Output_IsAListOrANumber_AsItIsPrinted(string objective, string r, string rest, double value)
    {
        using LoadedProblem loaded = Load(objective, Echo(r), rest);
        Assert.Equal(value, loaded.Problem.Evaluate([0.5]).Value);
    }

    [Theory]
    [InlineData("sum((measured - r)^2)", "[1, 2]", "'r' has 2 elements, but 'measured' has 3 rows")]
    [InlineData("sum(r^2)", "[1, null]", "'r' has null in place 2, but a number is needed")]
    [InlineData("sum(r^2)", "[1, \"2\"]", "'r' has \"2\" in place 2")]
    [InlineData("sum(r^2)", "[[1, 2]]", "'r' has [1, 2] in place 1")]
    [InlineData("sum(r^2)", "[1, 2, NaN]", "'r' has NaN in place 3")]
    [InlineData("sum(r^2)", "[]", "'r' is an empty list")]
    [InlineData("r", "[1, 2]", "'r' is a list, so it has a value only inside sum")]
    [InlineData("r[3]", "[1, 2]", "a whole number from 1 to 2")]
    [InlineData("sum(r^2)", "[1, 2]\n}' #", "Print the object on one line")]
    [InlineData("r[1]", "2", "gave 'r' as one number")]
    public void ListThatDoesNotFit_IsAFailedCall(string objective, string r, string cause)
    {
        using LoadedProblem loaded = Load(objective, Echo(r), Data);
        Result result = loaded.Solve(new RunOptions { Evaluations = 2, Seed = 1 });
        Assert.Equal(2, result.Failures);
        Assert.Contains(cause, result.FirstFailure, StringComparison.Ordinal);
    }

    [Fact]
    public void FirstReplyWithAValue_SettlesTheLength()
    {
        const string script = """
            echo >> calls
            case $(($(wc -l < calls))) in
                1) echo '{"r": [NaN]}';;
                3) echo '{"r": [0]}';;
                *) echo '{"r": [1, 2]}';;
            esac
            """;
        using LoadedProblem loaded = Load("sum(r)", script);
        double Call() => loaded.Problem.Objective(new Evaluation([0.5], [], 1, 0, 0, default));
        Assert.Throws<EvaluationFailedException>(() => Call());
        Assert.Equal(3, Call());
        string cause = Assert.Throws<EvaluationFailedException>(() => Call()).Message;
        Assert.Contains("'r' is a list of 1, but was a list of 2 before", cause, StringComparison.Ordinal);
        Assert.Equal(3, Call());
    }

    [Fact]
    public void LongList_GivesItsResiduals_InCSharpToo()
    {
        ProgramFolder.Require("cat");
        double[] numbers = [.. Enumerable.Range(0, 100_000).Select(i => Math.Sin(i) * 1e-7)];
        folder.Files.Write(
            "reply",
            $"{{\"r\": [{string.Join(", ", numbers.Select(each => Names.Invariant($"{each}")))}]}}"
        );
        using LoadedProblem loaded = ProgramProblem.Create(
            SearchSpace.Box(1, 0, 1),
            ["cat", folder.Files["reply"]],
            new ProgramProblemOptions { Objective = "mean(r^2)" }
        );
        var residuals = new ResidualBuffer();
        double value = loaded.Problem.Objective(new Evaluation([0.5], [], 1, 0, 0, default) { Residuals = residuals });
        Assert.True(loaded.Problem.Space.HasResiduals);
        Assert.Equal(numbers, residuals.Values.ToArray());
        Assert.Equal(numbers.Average(each => each * each), value, 1e-24);
    }

    [Theory]
    [InlineData("sum((measured - r)^2)", true)]
    [InlineData("sum(r^2) + sum(q^2)", true)]
    [InlineData("sum(r^2) + 0.01 * sum(q^2)", false)]
    [InlineData("sum((measured - r)^2) + sum(q^2)", false)]
    [InlineData("sum(k * r^2)", false)]
    [InlineData("sum(r^2) + k", false)]
    [InlineData("k^2", false)]
    public void Squares_AreFoundBeforeTheFirstReply(string objective, bool isFit)
    {
        using LoadedProblem loaded = Load(objective, "", Data);
        Assert.Equal(isFit, loaded.Problem.Space.HasResiduals);
    }

    private static string Echo(string r) => $"echo '{{\"r\": {r}, \"k\": 10}}'";

    private LoadedProblem Load(string objective, string script, string rest = "")
    {
        folder.Files.Write("rows.csv", "measured\n1\n2\n4\n");
        return ProblemFile.Load(folder.Problem(script, rest, $"minimize = '{objective}'"));
    }
}
