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
    private readonly double[] bestExcesses;
    private readonly double[] bestSizes;
    private readonly double[] bestObjectives;
    private readonly List<TracePoint> trace;
    private readonly FrontRecorder? front;
    private Score best = Score.Failed;
    private double traceStepEnd;
    private long bestNumber;
    private long failures;
    private string? firstFailure;

    public ResultRecorder(RunContext context, Goal goal, int mostFrontPoints)
    {
        this.context = context;
        sign = goal == Goal.Maximize ? -1 : 1;
        Estimates = new EstimateRecorder(context, sign);
        bestPoint = new double[context.Dimension];
        bestExcesses = new double[context.Space.Constraints.Count];
        bestSizes = new double[context.Space.Constraints.Count];
        bestObjectives = new double[context.Space.Objectives.Count];
        front = context.Front is { } archive ? new FrontRecorder(context.Space, archive, mostFrontPoints) : null;

        // Room for the longest possible trace, so that a run allocates nothing as it goes.
        double sparseLength = Math.Log(Math.Max(1, context.Budget / DenseTraceLength), TraceSpacing);
        trace = new((int)Math.Min(context.Budget, DenseTraceLength + sparseLength + 2));
    }

    /// <summary>Has the answer of a noisy run, which takes the place of the best point seen.</summary>
    public EstimateRecorder Estimates { get; }

    /// <summary>Null until a least-squares run has ended.</summary>
    public FitStatistics? Fit { get; set; }

    public double BestValue => Estimates.Answer?.Values.Mean ?? (best.IsFailed ? double.NaN : sign * best.Value);

    public bool IsFeasible => Estimates.Answer is { } answer ? Estimates.IsFeasible(answer) : IsBestSeenFeasible;

    /// <summary>The best point as the objective saw it; empty while there is none.</summary>
    public ReadOnlySpan<double> BestPoint => Estimates.Answer?.Point ?? (best.IsFailed ? [] : bestPoint);

    private bool IsBestSeenFeasible => best.Violation == 0;

    public bool Reached(double target) =>
        context.IsNoisy ? Estimates.Reached(target) : IsFeasible && best.Value <= sign * target;

    /// <summary>Scores the batch's finished points in order, for the algorithm and for the result.</summary>
    /// <param name="batch">The points as the objective saw them.</param>
    /// <param name="candidates">The points as the algorithm sees them.</param>
    /// <param name="isProposed">Whether they are the algorithm's own, and not a start or a journal's.</param>
    public void Record(Batch batch, Candidates candidates, bool isProposed)
    {
        front?.Record(batch, candidates);
        if (candidates.Nominates)
            Estimates.Record(batch);
        if (context.Steering is { } steering)
        {
            // A descent's differences say nothing of the usual excesses.
            if (isProposed && !steering.IsCalibrated && candidates.Residuals is null)
                steering.Calibrate(candidates, [.. WithValues(batch)]);
            RecordSteered(batch, candidates, steering);
            return;
        }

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
                CountFailure(batch, i);
                continue;
            }

            double violation = isConstrained ? Violation(batch, i) : 0;
            var score = new Score(sign * value, violation);
            scores[i] = score;
            if (!score.IsBetterThan(best) && !(candidates.WinsTies && score == best))
                continue;
            best = score;
            bestIndex = i;
            Trace(new TracePoint(spent, value, IsBestSeenFeasible));
        }

        context.Spent = spent;
        if (bestIndex < 0)
            return;
        context.Best.Set(0, candidates, bestIndex);
        KeepPoint(batch, bestIndex);
    }

    public Result ToResult(string algorithm, long seed, StopReason stop, TimeSpan elapsed, long resumed)
    {
        Estimate? answer = Estimates.Answer;
        TracePoint[] steps = TraceToAnswer();
        FrontChoice? choice = front?.Choice;
        return new(Answer())
        {
            Algorithm = algorithm,
            Seed = seed,
            Stop = stop,
            Evaluations = context.Spent,
            Resumed = resumed,
            Failures = failures,
            FirstFailure = firstFailure,
            Elapsed = elapsed,
            IsNoisy = answer is not null,
            StandardError = answer is null ? null : Estimates.StandardError(answer),
            Trace = steps,
            FoundAt = steps is [.., var last] ? NumberOf(last) : null,
            Front = choice is null ? [] : [.. choice.Points.Select(front!.ToSolution)],
            Fit = Fit,
            Notices = context.Notices.ToArray(),
        };
    }

    public Solution Answer() => front?.Choice is { } choice ? front.ToSolution(choice.Balanced) : BestSolution();

    private Solution BestSolution()
    {
        Estimate? answer = Estimates.Answer;
        double[] excesses = answer?.MeanExcesses ?? (best.IsFailed ? [] : [.. bestExcesses]);
        return new(context.Space, [.. BestPoint], BestValue, excesses, [.. answer?.Sizes ?? bestSizes])
        {
            Objectives = best.IsFailed ? [] : [.. bestObjectives],
        };
    }

    // A parallel run does not count its batches in the order of their numbers.
    private long NumberOf(TracePoint answer) =>
        context.IsParallel && Estimates.Answer is null && front?.Choice is null ? bestNumber : answer.Evaluations;

    private TracePoint[] TraceToAnswer()
    {
        if (front?.Choice?.Balanced is { } balanced)
            return [new(balanced.Number, sign * balanced.Objectives[0], IsFeasible: true)];
        return Estimates.Answer is { } answer ? [.. Estimates.Trace(answer)] : [.. trace];
    }

    // The result's best point is the steering's, unless another breaks the constraints less as the user counts.
    private void RecordSteered(Batch batch, Candidates candidates, Steering steering)
    {
        for (int i = 0; i < batch.Count; i++)
        {
            candidates.Scores[i] = HasValue(batch, i)
                ? new Score(sign * batch.Value(i), steering.Violation(batch.Excesses(i), batch.Sizes(i)))
                : Score.Failed;
        }

        steering.Prices.Learn(candidates, batch.Count, context.BestScore);
        for (int i = 0; i < batch.Count; i++)
        {
            if (!batch.IsReported(i))
                continue;
            context.Spent++;
            if (!HasValue(batch, i))
            {
                CountFailure(batch, i);
                continue;
            }

            var score = new Score(sign * batch.Value(i), Violation(batch, i));
            bool leads = steering.TryTake(candidates, i, batch.Sizes(i));
            bool areBothFeasible = IsBestSeenFeasible && score.Violation == 0;
            if (!(areBothFeasible ? leads : score.IsBetterThan(best)))
                continue;
            best = score;
            KeepPoint(batch, i);
            Trace(new TracePoint(context.Spent, batch.Value(i), IsBestSeenFeasible));
        }
    }

    private static bool HasValue(Batch batch, int index) =>
        batch.IsReported(index) && double.IsFinite(batch.Value(index));

    private static IEnumerable<int> WithValues(Batch batch) =>
        Enumerable.Range(0, batch.Count).Where(i => HasValue(batch, i));

    private double Violation(Batch batch, int index) =>
        context.Space.Violation(batch.Excesses(index), batch.Sizes(index));

    private void CountFailure(Batch batch, int index)
    {
        failures++;
        firstFailure ??= batch.Failure(index);
    }

    private void KeepPoint(Batch batch, int index)
    {
        bestNumber = batch.FirstNumber + index;
        batch[index].CopyTo(bestPoint);
        context.BestResiduals = batch.ShareResiduals(index);
        batch.Excesses(index).CopyTo(bestExcesses);
        batch.Sizes(index).CopyTo(bestSizes);
        batch.Objectives(index).CopyTo(bestObjectives);
    }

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
