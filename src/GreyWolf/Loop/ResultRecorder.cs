namespace GreyWolf;

/// <summary>Counts a run's evaluations, and keeps its best point and the trace of improvements.</summary>
internal sealed class ResultRecorder
{
    private const double TraceSpacing = 1.01;

    // Up to this count, neighbouring evaluations are further apart than the spacing.
    private const double DenseTraceLength = 100;
    private readonly RunContext context;
    private readonly double sign;
    private readonly double[] bestPoint;
    private readonly List<TracePoint> trace;
    private Score best = Score.Failed;
    private double traceStepEnd;
    private long failures;
    private string? firstFailure;

    public ResultRecorder(RunContext context, Goal goal)
    {
        this.context = context;
        sign = goal == Goal.Maximize ? -1 : 1;
        bestPoint = new double[context.Dimension];

        // Room for the longest possible trace, so that a run allocates nothing as it goes.
        double sparseLength = Math.Log(Math.Max(1, context.Budget / DenseTraceLength), TraceSpacing);
        trace = new((int)Math.Min(context.Budget, DenseTraceLength + sparseLength + 2));
    }

    public double BestValue => best.IsFailed ? double.NaN : sign * best.Value;

    public bool IsFeasible => best.Violation == 0;

    /// <summary>The best point as the objective saw it; empty while there is none.</summary>
    public ReadOnlySpan<double> BestPoint => best.IsFailed ? [] : bestPoint;

    public bool Reached(double target) => IsFeasible && best.Value <= sign * target;

    /// <summary>Scores the batch's finished points in order, for the algorithm and for the result.</summary>
    public void Record(Batch batch, Candidates candidates)
    {
        Span<Score> scores = candidates.Scores;
        bool isConstrained = context.Space.Constraints.Count > 0;
        int bestIndex = -1;
        long spent = context.Spent;
        for (int i = 0; i < batch.Count; i++)
        {
            if (!batch.IsReported(i))
                continue;
            spent++;
            double value = batch.Value(i);
            if (!double.IsFinite(value))
            {
                scores[i] = Score.Failed;
                failures++;
                firstFailure ??= batch.Failure(i);
                continue;
            }

            double violation = isConstrained ? context.Space.Violation(candidates.Excesses(i)) : 0;
            var score = new Score(sign * value, violation);
            scores[i] = score;
            if (!score.IsBetterThan(best) && !(candidates.WinsTies && score == best))
                continue;
            best = score;
            bestIndex = i;
            Trace(new TracePoint(spent, value, IsFeasible));
        }

        context.Spent = spent;
        if (bestIndex < 0)
            return;
        context.Best.Set(0, candidates, bestIndex);
        batch[bestIndex].CopyTo(bestPoint);
    }

    public Result ToResult(string algorithm, long seed, StopReason stop, TimeSpan elapsed, long resumed) =>
        new(
            context.Space,
            best.IsFailed ? [] : [.. bestPoint],
            BestValue,
            best.IsFailed ? [] : context.Best.Excesses(0).ToArray()
        )
        {
            Algorithm = algorithm,
            Seed = seed,
            Stop = stop,
            Evaluations = context.Spent,
            Resumed = resumed,
            Failures = failures,
            FirstFailure = firstFailure,
            Elapsed = elapsed,
            Trace = trace.ToArray(),
            Notices = context.Notices.ToArray(),
        };

    private void Trace(TracePoint point)
    {
        if (point.Evaluations < traceStepEnd)
        {
            trace[^1] = point;
            return;
        }

        trace.Add(point);
        traceStepEnd = point.Evaluations * TraceSpacing;
    }
}
