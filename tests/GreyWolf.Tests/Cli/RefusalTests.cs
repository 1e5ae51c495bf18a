using GreyWolf.Cli;

namespace GreyWolf.Tests.Cli;

/// <summary>A library's refusal of what the user gave is bad input. Any other <see cref="ArgumentException"/> is not.</summary>
public sealed class RefusalTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("list")]
    [InlineData("solve sphere --evaluations 10")]
    [InlineData("eval sphere --dimension 2 --at=0,0")]
    [InlineData("compare --algorithms gwo --problems sphere --runs 1 --evaluations 40")]
    public void ArgumentExceptionFromInside_IsAnUnexpectedFailure(string line)
    {
        using var output = new FaultyWriter();
        using var error = new StringWriter();

        int status = Tool.Run(line.Split(' '), new Terminal(output, error), default);

        Assert.Equal(1, status);
        Assert.Contains("failed unexpectedly (ArgumentException): A slip.", error.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("solve sphere --algorithm gwoo", "--algorithm: There is no")]
    [InlineData("solve sphere --algorithm pso:max-speed=0", "--algorithm: max-speed must")]
    [InlineData("solve sphere --algorithm gwo --population 2", "a population of at least")]
    [InlineData("solve sphere --population 2000000000", "population may be at most")]
    [InlineData("solve sphere --instance 2", "has no instances")]
    [InlineData("solve sphere --nats ftp://127.0.0.1", "--nats: A server's address")]
    [InlineData("compare --algorithms gwoo --problems sphere", "--algorithms: There is no")]
    [InlineData("compare --algorithms gwo,gwo --problems sphere", "is given twice")]
    [InlineData("compare --algorithms gwo --problems sphere --population 1", "a population of at least")]
    [InlineData("compare --algorithms gwo,pso --problems sphere --runs 1000000", "at most 1,000,000 runs")]
    [InlineData("reproduce gwoo", "There is no")]
    public void RefusedOption_IsBadInput(string line, string message) =>
        ToolRun.Of(line.Split(' ')).AssertRefused(message);

    [Theory]
    [InlineData("--target y --horizon 100", "too few rows")]
    [InlineData("--target y --inputs x,y", "only with a horizon")]
    [InlineData("--target y --inputs x,x", "given twice")]
    [InlineData("--target flat --inputs x", "is constant")]
    [InlineData("--target y --inputs huge", "a number within")]
    public void RefusedData_IsBadInput(string options, string message) =>
        ToolRun.Of(["esn", "tune", WriteTable("x,y,flat,huge"), .. options.Split(' ')]).AssertRefused(message);

    [Fact]
    public void NumberTooLargeToPredictFrom_IsBadInput()
    {
        string model = folder["m.json"];
        string[] quickly = ["--target", "y", "--inputs", "x", "--evaluations", "10", "--max-units", "5"];
        Assert.Equal(0, ToolRun.Of(["esn", "tune", WriteTable("x,y,flat,huge"), "--model", model, .. quickly]).Status);

        ToolRun.Of("esn", "predict", model, WriteTable("a,b,c,x")).AssertRefused("a number within");
    }

    private string WriteTable(string header)
    {
        var rows = Enumerable.Range(1, 40).Select(row => $"{row % 7},{row % 5},1,{row}e200");
        return folder.Write("t.csv", string.Join('\n', rows.Prepend(header)));
    }

    private sealed class FaultyWriter : TextWriter
    {
        public override System.Text.Encoding Encoding => System.Text.Encoding.UTF8;

        public override void Write(char value) => throw new ArgumentException("A slip.");
    }
}
