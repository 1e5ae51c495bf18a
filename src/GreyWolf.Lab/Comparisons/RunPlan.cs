using System.Runtime.ExceptionServices;

namespace GreyWolf.Lab;

/// <summary>The runs of one algorithm on one problem.</summary>
internal sealed record RunPlan(Benchmark Benchmark, RunOptions Options, int Runs)
{
    /// <summary>
    /// Checks every plan, then runs them across threads. Gives each plan's finished runs, which are all of them
    /// unless cancelled or stopped by a fault; <paramref name="progress"/> hears the runs finished and planned.
    /// </summary>
    public static (RunRecord[][] Finished, ExceptionDispatchInfo? Fault) Execute(
        IReadOnlyList<RunPlan> plans,
        long seed,
        int workers,
        IProgress<(int Done, int Total)>? progress,
        CancellationToken cancellationToken
    )
    {
        Check(plans, workers);
        (int Plan, int Run)[] jobs =
        [
            .. plans.SelectMany((plan, index) => Enumerable.Range(0, plan.Runs).Select(run => (index, run))),
        ];
        RunRecord?[][] records = [.. plans.Select(plan => new RunRecord?[plan.Runs])];
        int taken = -1;
        int done = 0;
        ExceptionDispatchInfo? error = null;

        Thread[] threads =
        [
            .. Enumerable.Range(1, Math.Max(0, Math.Min(workers, jobs.Length) - 1)).Select(_ => new Thread(Work)),
        ];
        Array.ForEach(threads, thread => thread.Start());
        Work();
        Array.ForEach(threads, thread => thread.Join());
        return ([.. records.Select(runs => runs.OfType<RunRecord>().ToArray())], error);

        void Work()
        {
            try
            {
                while (error is null && !cancellationToken.IsCancellationRequested)
                {
                    int job = Interlocked.Increment(ref taken);
                    if (job >= jobs.Length)
                        return;
                    var (plan, run) = jobs[job];
                    records[plan][run] = plans[plan].Run(seed, run, cancellationToken);
                    if (records[plan][run] is not null)
                        progress?.Report((Interlocked.Increment(ref done), jobs.Length));
                }
            }
            catch (Exception exception)
            {
                error ??= ExceptionDispatchInfo.Capture(exception);
            }
        }
    }

    public static void Check(IReadOnlyList<RunPlan> plans, int workers)
    {
        if (workers is < 1 or > Limits.Workers)
            throw new ArgumentException(
                Names.Invariant($"Workers must be from 1 to {Limits.Workers}, but is {workers}.")
            );
        if (plans.Any(plan => plan.Runs < 1))
            throw new ArgumentException("Runs must be at least 1.");
        if (plans.Sum(plan => (long)plan.Runs) > Limits.Runs)
            throw new ArgumentException(Names.Invariant($"One experiment may have at most {Limits.Runs:N0} runs."));
        foreach (RunPlan plan in plans)
            plan.Options.Validate(plan.Benchmark.Problem.Space);
    }

    private RunRecord? Run(long seed, int run, CancellationToken cancellationToken)
    {
        // The seed comes from what the run is, not from its place in the list, so other runs never change it.
        string algorithm = Options.Algorithm.Name;
        string identity = Names.Invariant(
            $"{algorithm}|{Benchmark.Name}|{Benchmark.Problem.Space.Dimension}|{Benchmark.Instance}|{Benchmark.Shift}|{run}"
        );
        long key = identity.Aggregate(-3750763034362895579, (fnv, c) => (fnv ^ c) * 1099511628211);

        // The papers score a noisy function by the best value seen, and every algorithm must be scored alike.
        Problem problem = Benchmark.Problem;
        if (problem.Space.IsNoisy == true)
            problem = new Problem(problem.Space.WithNoise(false), problem.Objective, problem.Goal);
        Result result = Optimizer.Solve(
            problem,
            Options with
            {
                Seed = RandomSource.Derive(seed, key),
            },
            cancellationToken
        );
        return result.Stop == StopReason.Cancelled ? null : new RunRecord(algorithm, Benchmark, result);
    }
}
