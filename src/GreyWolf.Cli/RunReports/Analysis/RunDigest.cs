namespace GreyWolf.Cli;

/// <summary>All that a report needs of a run's evaluations, gathered in one pass and in bounded memory.</summary>
internal sealed class RunDigest
{
    private readonly double sign;
    private readonly EvaluationSample sample;
    private readonly EvaluationSample failedSample;
    private readonly NearestEvaluations nearest;
    private readonly FrontApproach? approach;
    private readonly long[] breaches;

    public RunDigest(Result result, Goal goal)
    {
        Result = result;
        sign = goal == Goal.Maximize ? -1 : 1;
        nearest = new(result);
        Factors = Factor.AllOf(result);
        sample = new(result.Space);
        failedSample = new(result.Space);
        approach = result.Front.Count > 0 ? new(result) : null;
        breaches = new long[result.Space.Constraints.Count];
    }

    public Result Result { get; }

    public IReadOnlyList<Factor> Factors { get; }

    public long Count { get; private set; }

    public long FeasibleCount { get; private set; }

    public FailureCauses Failures { get; } = new();

    /// <summary>How many evaluations broke each constraint.</summary>
    public IReadOnlyList<long> Breaches => breaches;

    /// <summary>The least violation in the first half of the run.</summary>
    public double ViolationAtHalf { get; private set; } = double.PositiveInfinity;

    /// <summary>Read these once every evaluation is added.</summary>
    public RecordedEvaluation[] Sample => field ??= sample.Kept;

    public RecordedEvaluation[] Spread => field ??= sample.Spread(Factors);

    public RecordedEvaluation[] FailedSample => field ??= failedSample.Kept;

    /// <summary>The evaluations nearest to the answer, where it has constraints.</summary>
    public IEnumerable<Neighbour> Neighbours => nearest.Neighbours;

    /// <summary>Empty without a front.</summary>
    public IReadOnlyList<TracePoint> FrontGaps => approach?.Curve ?? [];

    /// <summary>A value with the sign that makes lower better.</summary>
    public double Loss(double value) => sign * value;

    public void Add(RecordedEvaluation evaluation)
    {
        Count++;
        sample.Add(evaluation);
        if (!evaluation.HasValue)
        {
            Failures.Add(evaluation);
            failedSample.Add(evaluation);
            return;
        }

        nearest.Offer(evaluation);
        if (2 * Count <= Result.Evaluations)
            ViolationAtHalf = Math.Min(ViolationAtHalf, evaluation.Violation);
        if (evaluation.IsFeasible)
        {
            FeasibleCount++;
            approach?.Add(evaluation, Count);
            return;
        }

        for (int j = 0; j < breaches.Length; j++)
            breaches[j] += evaluation.Breaks(j) ? 1 : 0;
    }
}
