using System.Globalization;
using System.Text.Json;

namespace GreyWolf.Tests.Cli;

public sealed class CompareFrontsTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Suite_RunsTheThreeAlgorithmsByDefault()
    {
        JsonElement json = Compare("--problems fronts --dimension 2 --runs 1 --evaluations 20 --json").Json;

        Assert.Equal(3 * 30, Rows(json, "runs").Length);
        Assert.Equal(["auto", "mogwo", "nsga2"], Rows(json, "runs").Select(run => Text(run, "algorithm")).Distinct());
        Assert.All(Rows(json, "summary"), row => Assert.Equal("hypervolume", Text(row, "measure")));
        Assert.All(Rows(json, "objectives"), row => Assert.False(row.GetProperty("pooled").GetBoolean()));
    }

    [Fact]
    public void Solve_RepeatsEveryFront()
    {
        const string length = "--evaluations 200 --points 7 --json";
        Assert.All(Rows(Compare($"--problems cre22 --runs 1 {length}").Json, "runs"), run =>
        {
            string again = $"solve cre22 --algorithm {Text(run, "algorithm")} --seed {Text(run, "seed")} {length}";
            JsonElement[] solved = Rows(ToolRun.Of(again.Split(' ')).Json, "front");

            Assert.InRange(solved.Length, 1, 7);
            Assert.Equal(
                solved.Select(point => Numbers(point.GetProperty("values"))),
                Rows(run, "front").Select(Numbers)
            );
        });
    }

    [Fact]
    public void UsersFile_IsScaledByThePooledFront_AndEveryFileHoldsTheFronts()
    {
        File.WriteAllText(
            folder["plate.toml"],
            """
            minimize = ["mass"]
            maximize = ["stiffness"]
            [variables]
            t = { min = 1, max = 3, integer = true }
            [definitions]
            mass = "2 * t"
            stiffness = "t^3"
            """
        );
        JsonElement json = Compare(
            "--runs 2 --evaluations 100 --json --out",
            folder["out"],
            "--problems",
            $"re34,{folder["plate.toml"]}"
        ).Json;
        string[][] points = [.. File.ReadLines(folder["out/fronts.csv"]).Select(line => line.Split(','))];
        string report = File.ReadAllText(folder["out/report.html"]);

        Assert.Equal(["algorithm", "problem", "dimension", "seed", "f1", "f2", "f3"], points[0]);
        Assert.Equal(
            Rows(json, "runs").SelectMany(run => Rows(run, "front")).Select(Numbers),
            points[1..].Select(row => row[4..].Where(cell => cell != "").Select(Number).ToArray())
        );
        Assert.Equal(
            ["plate,1,f1,mass,minimize,2,6,true", "plate,1,f2,stiffness,maximize,27,1,true"],
            File.ReadAllLines(folder["out/objectives.csv"])[^2..]
        );
        Assert.Contains(
            "pooled front of these runs: mass 2 to 6, stiffness 27 to 1.",
            report,
            StringComparison.Ordinal
        );
        Assert.True(File.Exists(folder["out/figures/fronts-plate-d-1.svg"]));
        Assert.False(File.Exists(folder["out/traces.csv"]));
    }

    [Theory]
    [InlineData("--problems zdt1,sphere", "zdt1 has several objectives and sphere has one")]
    [InlineData("--algorithms auto --problems classic,fronts", "cannot be in one comparison")]
    [InlineData("--algorithms nsga2,gwo --problems zdt1", "Use auto, mogwo or nsga2")]
    [InlineData("--algorithms gwo,mogwo --problems sphere", "mogwo needs several objectives")]
    [InlineData("--algorithms gwo --problems sphere --points 5", "--points is for")]
    public void WhatCannotGoTogether_IsRefused(string arguments, string cause) =>
        Compare(arguments).AssertRefused(cause);

    private static ToolRun Compare(string arguments, params string[] more) =>
        ToolRun.Of(["compare", "--seed", "1", .. arguments.Split(' '), .. more]);

    private static JsonElement[] Rows(JsonElement json, string name) => [.. json.GetProperty(name).EnumerateArray()];

    private static string Text(JsonElement json, string name) => json.GetProperty(name).ToString();

    private static double[] Numbers(JsonElement array) => [.. array.EnumerateArray().Select(item => item.GetDouble())];

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}
