using System.Diagnostics;
using System.Security.Cryptography;

namespace GreyWolf;

/// <summary>
/// The one search loop, for callers who own the outer loop: <see cref="Ask"/> for points, evaluate them anywhere,
/// <see cref="Tell(ReadOnlySpan{double})"/> their values, and read <see cref="Result"/>.
/// </summary>
public sealed class Search : IDisposable
{
    // The most that a timer can wait; beyond it the clock is still read between batches.
    private static readonly TimeSpan LongestTimer = TimeSpan.FromDays(49);
    private readonly RunOptions options;
    private readonly RunContext context;
    private readonly Standings standings;
    private readonly Batch batch;
    private readonly ProgressTicker? ticker;
    private readonly CancellationToken cancellation;
    private readonly CancellationTokenSource stopping;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private IEnumerator<Candidates>? proposals;
    private Candidates? pending;
    private StopReason stop;

    private Search(SearchSpace space, RunOptions options, Goal goal, CancellationToken cancellation)
    {
        var (population, budget) = options.Resolve(space);
        long seed = options.Seed ?? RandomNumberGenerator.GetInt32(int.MaxValue);
        (this.options, this.cancellation) = (options, cancellation);
        context = new RunContext(space, seed, budget, population) { Iterations = options.Iterations };
        standings = new Standings(context, goal);
        ticker = options.Progress is null ? null : new ProgressTicker(options.Progress, context, standings);
        stopping = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (options.TimeLimit < LongestTimer) stopping.CancelAfter(options.TimeLimit.Value);
        batch = new Batch(context, seed, ticker is null ? null : OnReported, stopping.Token);
    }

    /// <summary>The best point so far. It can be read at any time between batches, and after disposal.</summary>
    public Result Result => standings.ToResult(options.Algorithm.Name, batch.RunSeed, stop, clock.Elapsed);

    /// <summary>Begins a search. Nothing is evaluated until you ask.</summary>
    /// <exception cref="ArgumentException">The options do not suit the algorithm or the space.</exception>
    public static Search Start(SearchSpace space, RunOptions? options = null, Goal goal = Goal.Minimize, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(space);
        return new Search(space, options ?? new RunOptions(), goal, cancellationToken);
    }

    /// <summary>The next points to evaluate, or null when the run is over. Until they are told, it gives the same points.</summary>
    public Batch? Ask()
    {
        if (pending is not null) return batch;
        if (stop != StopReason.Running) return null;
        StopReason reason = LimitMet();
        if (reason == StopReason.Running && Propose()) return batch;
        Finish(reason == StopReason.Running ? StopReason.Finished : reason);
        return null;
    }

    /// <summary>Gives the value of each point of the batch, in order. A value that is not finite is a failed call.</summary>
    public void Tell(ReadOnlySpan<double> values)
    {
        RequirePending();
        if (values.Length != batch.Count)
            throw new ArgumentException($"The batch has {batch.Count} points, but {values.Length} values were given.", nameof(values));
        for (int i = 0; i < values.Length; i++) batch.Report(i, values[i]);
        Tell();
    }

    /// <summary>Ends a batch whose points were given their values through <see cref="Batch.Report"/>.</summary>
    public void Tell()
    {
        RequirePending();
        for (int i = 0; i < batch.Count && !stopping.IsCancellationRequested; i++)
        {
            if (!batch.IsReported(i)) throw new InvalidOperationException($"Point {i} of the batch has no value yet.");
        }

        TakePending();
    }

    /// <summary>Ends the search, if it is still running, and frees what it holds.</summary>
    public void Dispose()
    {
        if (stop == StopReason.Running) Finish(StopReason.Cancelled);
    }

    /// <summary>Ends the search for an error, keeping the evaluations that finished.</summary>
    internal SearchException Abort(string message, Exception? cause, double[]? point)
    {
        Finish(StopReason.Error);
        return new SearchException(message, cause, point, Result);
    }

    private StopReason LimitMet()
    {
        if (options.Target is { } target && standings.Reached(target)) return StopReason.Target;
        if (context.Remaining <= 0) return options.Iterations is null ? StopReason.Budget : StopReason.Iterations;
        if (cancellation.IsCancellationRequested) return StopReason.Cancelled;
        return options.TimeLimit is { } limit && (stopping.IsCancellationRequested || clock.Elapsed >= limit)
            ? StopReason.TimeLimit : StopReason.Running;
    }

    private bool Propose()
    {
        if (context.Spent == 0 && context.Space.StartPoint is { } start)
        {
            batch.Load(pending = context.CreateCandidates(1), start, 1);
            return true;
        }

        proposals ??= options.Algorithm.Run(context).GetEnumerator();
        if (!proposals.MoveNext()) return false;
        pending = proposals.Current;
        context.Clamp(pending);
        batch.Load(pending, (int)Math.Min(pending.Count, context.Remaining), context.Spent + 1);
        return true;
    }

    private void OnReported(int index) => ticker?.Tick(batch);

    private void RequirePending()
    {
        if (pending is null) throw new InvalidOperationException("Ask for a batch before you tell its values.");
    }

    private void TakePending()
    {
        if (pending is not null) standings.Take(batch, pending);
        pending = null;
    }

    private void Finish(StopReason reason)
    {
        TakePending();
        stop = reason;
        clock.Stop();
        proposals?.Dispose();
        stopping.Dispose();
        ticker?.Finish();
    }
}
