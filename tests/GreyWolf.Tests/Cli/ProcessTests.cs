namespace GreyWolf.Tests.Cli;

public sealed class ProcessTests
{
    public static TheoryData<string, string> Runs =>
        new()
        {
            { "gwo", "welded-beam" },
            { "egwo", "rastrigin" },
            { "hgwo", "griewank" },
            { "scgwo", "ackley" },
            { "msgwo", "levy" },
            { "fwgwo", "sphere" },
            { "auto", "welded-beam" },
            { "auto", "bbob-f15" },
            { "pack", "bbob-f10" },
        };

    [Theory, MemberData(nameof(Runs))]
    public async Task Solve_GivesTheSameBits_OnEveryVectorPath(string algorithm, string problem)
    {
        string[] args = ["solve", problem, "--algorithm", algorithm, "--seed", "1", "--evaluations", "6000", "--json"];
        foreach (string switchedOff in new[] { "DOTNET_EnableAVX512", "DOTNET_EnableHWIntrinsic" })
        {
            using var narrower = new ToolProcess(args, null, (switchedOff, "0"));
            Assert.Equal(ToolRun.Of(args).Answer, (await narrower.FinishAsync()).Answer);
        }
    }
}
