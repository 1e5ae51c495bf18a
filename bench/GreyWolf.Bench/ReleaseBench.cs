using System.Text.Json;
using GreyWolf.Tests;
using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>The installed tool against release 1.0's, which is built from the checkout's history.</summary>
internal static class ReleaseBench
{
    private const string Release = "c2168ec";
    private const int Rounds = 15;

    public static void Run()
    {
        using var scratch = new ScratchFolder();
        Peers.Run(["git", "clone", "--quiet", "--no-checkout", Checkout.Root, scratch["release"]]);
        Peers.Run(["git", "-C", scratch["release"], "checkout", "--quiet", Release]);
        string[] tools = [Install(scratch["release"], scratch["old"]), Install(Checkout.Root, scratch["new"])];

        Header("Work", "1.0, s", "Now, s", "Share of 1.0's time");
        string[] can = ["solve", Path.Join(Checkout.Root, "examples", "can.toml"), "--seed", "1", "--json"];
        Compare("examples/can.toml, whole process", tools, tool => ProcessSeconds([tool, .. can]));

        string[] surrogate = "solve bbob-f21 --dimension 20 --evaluations 2000 --seed 1 --json".Split(' ');
        Compare("bbob-f21, the search", tools, tool => SearchSeconds([tool, .. surrogate], allowsAvx512: "1"));
        Compare("the same, AVX2 only", tools, tool => SearchSeconds([tool, .. surrogate], allowsAvx512: "0"));
    }

    private static string Install(string checkout, string folder)
    {
        string feed = Path.Join(folder, "feed");
        string project = Path.Join(checkout, "src", "GreyWolf.Cli");
        Peers.Run(["dotnet", "pack", project, "--output", feed, "--disable-build-servers"]);

        // A package cache of its own, or an older package of the same version would be used.
        string[] install = ["dotnet", "tool", "install", "GreyWolf.Cli", "--source", feed, "--tool-path", folder];
        Peers.Run(install, ("NUGET_PACKAGES", Path.Join(folder, "cache")));
        return Path.Join(folder, "greywolf");
    }

    // The two take turns, so that both meet the same load.
    private static void Compare(string work, string[] tools, Func<string, double> seconds)
    {
        double[][] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => tools.Select(seconds).ToArray())];
        double old = rounds.Min(round => round[0]);
        double now = rounds.Min(round => round[1]);
        Row(work, old, now, now / old);
    }

    private static double ProcessSeconds(string[] command) =>
        Milliseconds(() => Peers.Run(command), seconds: 0, leastRuns: 1) / 1000;

    private static double SearchSeconds(string[] command, string allowsAvx512)
    {
        using var result = JsonDocument.Parse(Peers.Run(command, ("DOTNET_EnableAVX512", allowsAvx512)));
        return result.RootElement.GetProperty("seconds").GetDouble();
    }
}
