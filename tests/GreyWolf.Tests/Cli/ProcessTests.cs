using System.Diagnostics;
using System.Text.Json;

namespace GreyWolf.Tests.Cli;

public sealed class ProcessTests
{
    [Theory]
    [MemberData(nameof(CommandTests.Wolves), MemberType = typeof(CommandTests))]
    public async Task Solve_GivesTheSameBits_OnEveryVectorPath(string algorithm)
    {
        string[] answers = await Task.WhenAll(Solve(algorithm, null), Solve(algorithm, "DOTNET_EnableAVX512"), Solve(algorithm, "DOTNET_EnableHWIntrinsic"));
        Assert.Single(answers.Distinct());
    }

    private static async Task<string> Solve(string algorithm, string? switchedOff)
    {
        string tool = Path.Combine(AppContext.BaseDirectory, "greywolf.dll");
        var start = new ProcessStartInfo("dotnet", [tool, "solve", Repository.File("examples/welded-beam.toml"), "--algorithm", algorithm, "--seed", "1", "--evaluations", "3000", "--json"])
        {
            RedirectStandardOutput = true,
        };
        if (switchedOff is not null) start.Environment[switchedOff] = "0";
        using Process process = Process.Start(start)!;
        JsonElement json = JsonElement.Parse(await process.StandardOutput.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.Equal(0, process.ExitCode);
        return json.GetProperty("value").GetRawText() + json.GetProperty("variables").GetRawText();
    }
}
