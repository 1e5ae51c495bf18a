using GreyWolf.Nats;
using GreyWolf.Tests;
using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>Remote workers through a real server on loopback: four connections of eight slots each.</summary>
internal static class RemoteBench
{
    private const int Connections = 4,
        Slots = 32,
        BatchSize = 64;

    public static void Run()
    {
        using var local = new LocalNatsServer();
        var server = new NatsServer(local.Url);
        Header("Objective", "Points per batch", "Slots", "Evaluations per second", "Share of the ideal");
        foreach (int sleep in new[] { 200, 20 })
        {
            double rate = Rate(server, sleep, BatchSize, 4000 / sleep);
            Row($"sleeps {sleep} ms", BatchSize, Slots, rate, $"{rate / (Slots * 1000.0 / sleep):P1}");
        }

        Row("returns at once", 1024, Slots, Rate(server, 0, 1024, 100), "");
        Row("returns at once", 1, Slots, Rate(server, 0, 1, 10_000), "");
    }

    private static double Rate(NatsServer server, int sleep, int population, int batches)
    {
        var problem = new Problem(SearchSpace.Box(10, -5, 5), evaluation =>
        {
            if (sleep > 0)
                Thread.Sleep(sleep);
            return evaluation.Point[0];
        });
        var options = new RunOptions
        {
            Algorithm = Algorithms.Random,
            Population = population,
            Iterations = batches,
            Seed = 1,
            ProblemId = "bench",
        };
        using var ending = new CancellationTokenSource();
        Task[] workers =
        [
            .. Enumerable
                .Range(0, Connections)
                .Select(_ => Remote.WorkAsync(server, problem, "bench", Slots / Connections, null, ending.Token)),
        ];
        double seconds = Milliseconds(() => Remote.SolveAsync(server, problem.Space, options).Wait(), 0, 2) / 1000;
        ending.Cancel();
        Task.WaitAll(workers);
        return population * batches / seconds;
    }
}
