using System.Text.Json;

namespace GreyWolf.Tests.Cli;

/// <summary>Problem files that release 1.0 answered wrongly or wastefully, through the tool.</summary>
public sealed class ModelFaultTests
{
    [Theory]
    [InlineData("equality-si-units/problem", 0.00751325)]
    [InlineData("weights-50/problem", 0.016373773)]
    [InlineData("weights-201/problem", 0.011413544)]
    [InlineData("huge-bounds/decay-1e10", 4.2829401)]
    [InlineData("huge-bounds/bowl-1e20", 0)]
    [InlineData("growth-by-year/problem", 1423.6411)]
    public void Formula_GivesItsRightValue(string name, double right)
    {
        JsonElement result = Solve(name);
        Assert.True(result.GetProperty("feasible").GetBoolean());
        Assert.Equal(right, result.GetProperty("value").GetDouble(), 1e-5 * (right == 0 ? 1 : right));
    }

    [Theory]
    [InlineData("small-grid/problem", "", 0.2, 110, "exhausted")]
    [InlineData("small-grid/three", "--evaluations 3", 0.2, 3, "budget")]
    [InlineData("forbidden-region/problem", "", 1, 500, "budget")]
    [InlineData("no-early-stop/problem", "--patience 50", 1, 120, "patience")]
    public void Program_GivesItsRightValue_WithNoWastedCall(
        string name,
        string options,
        double right,
        int mostCalls,
        string stop
    )
    {
        Assert.SkipUnless(File.Exists("/usr/bin/python3"), "Needs python3.");
        JsonElement result = Solve(name, options.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal(right, result.GetProperty("value").GetDouble(), 1e-6);
        Assert.InRange(result.GetProperty("evaluations").GetInt32(), 1, mostCalls);
        Assert.Equal(0, result.GetProperty("failures").GetInt32());
        Assert.Equal(stop, result.GetProperty("stop").GetString());
    }

    private static JsonElement Solve(string name, params string[] options) =>
        ToolRun
            .Of([
                "solve",
                Repository.File($"tests/GreyWolf.Tests/Cli/ModelFaults/{name}.toml"),
                "--seed",
                "1",
                "--json",
                .. options,
            ])
            .Json;
}
