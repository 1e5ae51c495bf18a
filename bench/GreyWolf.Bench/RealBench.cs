using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>The default solver on dear, rough and noisy objectives, beside Optuna and NLopt.</summary>
internal static class RealBench
{
    public static void Run()
    {
        string tool = Path.Combine(AppContext.BaseDirectory, "greywolf.dll");
        Console.Write(Peers.Run([Peers.Python, Peers.File("real_objectives.py"), "--", "dotnet", tool]));
    }

    /// <summary>The first run includes compiling the solver.</summary>
    public static void OwnTime()
    {
        var space = new SearchSpace([
            .. Enumerable.Range(0, 5).Select(i => Variable.Real($"x{i}", -5, 5)),
            .. Enumerable.Range(0, 5).Select(i => Variable.Integer($"n{i}", -50, 50)),
        ]);
        double peer = Peers.Number([Peers.Python, Peers.File("optuna_time.py")]);
        Header("Evaluations", "auto, ms per evaluation", "Over TPE's at 200 evaluations");
        foreach (int budget in new[] { 200, 300, 600, 1000, 10_000 })
        {
            var options = new RunOptions { Evaluations = budget, Seed = 1 };
            Result result = Optimizer.Minimize((double[] x) => x.Sum(value => Math.Abs(value - 1)), space, options);
            double ours = result.Elapsed.TotalMilliseconds / result.Evaluations;
            Row($"{budget:N0}", $"{ours:F3}", $"{ours / peer:F3}");
        }
    }
}
