using static GreyWolf.Names;

namespace GreyWolf;

/// <summary>Keeps the answer of a noisy run: the last point that the algorithm nominated, with its fresh evaluations.</summary>
internal sealed class EstimateRecorder(RunContext context, double sign)
{
    private const int LeastDraws = 3;
    private const double ErrorsToBeSure = 2;

    // The rule of three: an event not seen in n draws has a chance below 3/n, which is taken as two standard errors.
    private const double UnseenEventsPerError = 1.5;

    private readonly List<TracePoint> earlier = [];
    private Estimate? settled;
    private Estimate? latest;

    /// <summary>Null unless the run is noisy. A nominee with too few draws, as when a run is cut short, is passed over.</summary>
    public Estimate? Answer
    {
        get
        {
            if (!context.IsNoisy)
                return null;
            return latest?.Values.Count >= LeastDraws ? latest : settled ?? latest;
        }
    }

    public bool IsFeasible(Estimate estimate) => context.Space.Violation(estimate.MeanExcesses, estimate.Sizes) == 0;

    /// <summary>Null after a single draw with nothing to compare it to.</summary>
    public double? StandardError(Estimate estimate)
    {
        if (estimate.Values.Deviation > 0)
            return estimate.Values.StandardError;
        if (estimate.Values.Count == 1 && context.NoiseJump == 0)
            return null;
        return UnseenEventsPerError * context.NoiseJump / estimate.Values.Count;
    }

    public bool Reached(double target) =>
        Answer is { Values.Count: >= LeastDraws } answer
        && IsFeasible(answer)
        && !answer.IsInDoubt(context.Space, ErrorsToBeSure)
        && sign * answer.Values.Mean + ErrorsToBeSure * StandardError(answer) <= sign * target;

    /// <summary>Whether the last repeats were of this point, and gave this value.</summary>
    public bool Agrees(ReadOnlySpan<double> point, double value) =>
        latest is not null && point.SequenceEqual(latest.Point) && latest.Values.Mean == value;

    public TracePoint[] Trace(Estimate answer) =>
        [.. earlier.Where(point => point.Evaluations < answer.FoundAt), ToTracePoint(answer)];

    public void Record(Batch batch)
    {
        for (int i = 0; i < batch.Count; i++)
        {
            if (!batch.IsReported(i) || !double.IsFinite(batch.Value(i)))
                continue;
            if (latest is null || !batch[i].SequenceEqual(latest.Point))
                latest = Begin(batch, i);
            latest.Add(batch.Value(i), batch.Excesses(i));
        }
    }

    /// <summary>Takes an earlier run's answer, to stand until this run has measured one.</summary>
    public void Adopt(Estimate answer) => settled = answer;

    /// <summary>What the user should know of the noise, once the run is over.</summary>
    public IEnumerable<string> Notices()
    {
        if (Answer is not { } answer)
        {
            if (context.IsNoisy || context.Space.IsNoisy == true)
                yield return "The problem is noisy, but the value is the best single one seen, so it is probably too good. "
                    + "auto, pack and cma-es estimate the mean, if they have the evaluations for it.";
            yield break;
        }

        yield return answer.Values.Count == 1
            ? "The problem is noisy, and the value rests on one fresh evaluation of the answer."
            : Invariant(
                $"The problem is noisy. The value is the mean of {answer.Values.Count:N0} fresh evaluations of the answer."
            );
        if (IsFeasible(answer) && answer.IsInDoubt(context.Space, ErrorsToBeSure))
            yield return "A noisy constraint holds on average, but by less than two standard errors.";
        if (!IsFeasible(answer) && answer.ErrorOfEqualities(context.Space) is > 0 and var error)
            yield return Invariant(
                $"An equality is itself noisy: its mean has a standard error of {error:g2}. State a tolerance of several times that."
            );
    }

    private Estimate Begin(Batch batch, int index)
    {
        if (latest?.Values.Count >= LeastDraws)
        {
            settled = latest;
            earlier.Add(ToTracePoint(latest));
        }

        return new Estimate([.. batch[index]], [.. batch.Sizes(index)]) { FoundAt = batch.FirstNumber + index };
    }

    private TracePoint ToTracePoint(Estimate estimate) =>
        new(estimate.FoundAt, estimate.Values.Mean, IsFeasible(estimate));
}
