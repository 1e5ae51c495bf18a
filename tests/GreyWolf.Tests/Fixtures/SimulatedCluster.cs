using System.Diagnostics;

namespace GreyWolf.Tests;

/// <summary>What a search did on a <see cref="SimulatedCluster"/>.</summary>
/// <param name="Result">With every evaluation that had finished in time.</param>
/// <param name="BusyShare">The part of the workers' time that went to evaluations.</param>
/// <param name="OwnTime">The real time that the search took between evaluations.</param>
internal sealed record ClusterRun(Result Result, double BusyShare, TimeSpan OwnTime);

/// <summary>Workers on a simulated clock, whose evaluations take log-normal times with a mean of 1.</summary>
internal sealed class SimulatedCluster(int workers, long seed, double sigma = 0.6)
{
    private readonly RandomSource random = new(seed);
    private readonly Dictionary<long, int> begun = [];
    private readonly PriorityQueue<(Batch Batch, int Index), double> running = new();
    private readonly Stopwatch ownTime = new();
    private IReadOnlyList<Batch> underWay = [];
    private double now;
    private double busy;

    /// <summary>Searches until the time is up or the run ends.</summary>
    public ClusterRun Run(Problem problem, RunOptions options, double time = double.PositiveInfinity)
    {
        using var search = Search.Start(problem.Space, options, problem.Goal);
        for (Batch? first = Next(search); first is not null; )
        {
            StartPoints(time);
            running.TryDequeue(out var point, out now);
            if (now > time)
                break;

            point.Batch.Evaluate(point.Index, problem);
            if (IsDone(first))
                first = Next(search, first);
        }

        search.Dispose();
        return new(search.Result, busy / (workers * Math.Min(now, time)), ownTime.Elapsed);
    }

    private static bool IsDone(Batch batch) => Enumerable.Range(0, batch.Count).Reverse().All(batch.IsReported);

    private Batch? Next(Search search, Batch? done = null)
    {
        do
        {
            ownTime.Start();
            if (done is not null)
                search.Tell();
            done = search.Ask();
            ownTime.Stop();
            underWay = search.UnderWay;
        } while (done is not null && IsDone(done));
        return done;
    }

    private void StartPoints(double time)
    {
        foreach (Batch batch in underWay.TakeWhile(_ => running.Count < workers))
        {
            int index = begun.GetValueOrDefault(batch.FirstNumber);
            for (; index < batch.Count && running.Count < workers; index++)
            {
                double duration = Math.Exp(sigma * random.NextNormal() - sigma * sigma / 2);
                running.Enqueue((batch, index), now + duration);
                busy += Math.Min(duration, time - now);
            }

            begun[batch.FirstNumber] = index;
        }
    }
}
