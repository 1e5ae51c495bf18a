namespace GreyWolf;

/// <summary>
/// Runs a search that takes its values as exact, and looks for noise between its batches. Once noise is found, the
/// search goes on only while it gains far more than the noise, and a <see cref="NoisySearch"/> ends the run.
/// </summary>
/// <param name="context">The run.</param>
/// <param name="cube">The search's own cube.</param>
/// <param name="mayTakeOver">Whether to search by other means, and not only to choose among the search's points.</param>
internal sealed class NoiseWatch(RunContext context, UnitCube cube, bool mayTakeOver)
{
    private const int DrawsPerLook = 3;
    private const double SpentRatioBetweenLooks = 1.6;

    // Differences say little once the noise passes this share of the spread of the first values.
    private const double MostNoiseForDescents = 1e-3;
    private const double CoarsestPrecision = 1e-2;
    private const double LeastGainOverNoise = 10;
    private const double LeastShareUnderFaintNoise = 0.4;
    private const int MostLeaders = 9;

    private readonly NoiseGauge gauge = new(context);
    private readonly NoiseCheck check = new(context);
    private readonly List<Observation> leaders = [];
    private readonly bool takesOver = mayTakeOver && NoisySearch.Suits(context.Space);
    private long spentAtLastLook;
    private double valueAtLastLook = double.PositiveInfinity;
    private bool isStalled;
    private bool isNear;

    private bool IsOver =>
        context.IsNoisy && ((isStalled && takesOver) || context.Remaining <= NoisySearch.Ending(context.Budget));

    private bool IsLookDue =>
        (context.IsNoisy || gauge.HasVaried)
        && !context.BestScore.IsFailed
        && context.Spent >= SpentRatioBetweenLooks * spentAtLastLook;

    public IEnumerable<Candidates> Run(IEnumerable<Candidates> search)
    {
        foreach (Candidates batch in context.DoubtsTarget ? Check(context.BestObservation()) : [])
            yield return batch;

        foreach (Candidates proposed in search)
        {
            // The batch would leave nothing for an estimate.
            if (leaders.Count > 0 && context.Remaining - proposed.Count < NoisySearch.Ending(context.Budget) / 2)
                break;

            yield return proposed;
            Watch(proposed);
            if (!context.IsNoisy && check.Due() is { } suspect)
            {
                foreach (Candidates batch in Check(suspect))
                    yield return batch;
            }

            if (IsLookDue)
            {
                foreach (Candidates batch in Look())
                    yield return batch;
            }

            if (IsOver && !context.BestScore.IsFailed)
                break;
        }

        foreach (Candidates batch in context.IsNoisy ? End() : [])
            yield return batch;
    }

    private IEnumerable<Candidates> End()
    {
        var search = new NoisySearch(context);
        double[] best = [.. context.BestPoint];
        if (takesOver)
            return search.Run(best, isNear);
        return search.Choose(leaders.Select(leader => leader.Coordinates).DefaultIfEmpty(best));
    }

    private void Watch(Candidates scored)
    {
        check.Watch(scored);
        if (gauge.FirstSpread is null && !context.BestScore.IsFailed && scored.Residuals is null)
            gauge.Calibrate(scored);

        for (int k = 0; context.IsNoisy && k < scored.Count; k++)
        {
            Score score = scored.Scores[k];
            int place = leaders.Count(leader => !score.IsBetterThan(leader.Score));
            if (place < MostLeaders && !score.IsFailed)
                leaders.Insert(place, new([.. scored[k]], score, []));
            if (leaders.Count > MostLeaders)
                leaders.RemoveAt(MostLeaders);
        }
    }

    private IEnumerable<Candidates> Check(Observation suspect)
    {
        bool isTargetCheck = context.DoubtsTarget;
        foreach (Candidates batch in gauge.Repeat(suspect, draws: 1))
            yield return batch;

        context.RepeatsLeft = isTargetCheck ? 0 : context.RepeatsLeft - 1;
        context.IsNoisy = gauge.SawNoise;
        isStalled = IsLoud();
        if (context.IsNoisy || context.RepeatsLeft > 0 || isTargetCheck)
            yield break;

        if (check.PassOrFailConstraint is { } constraint)
            cube.Notify(
                $"The constraint '{Names.Shorten(constraint.Name)}' has only passed or failed so far. Two repeats agreed, so it is taken as exact; if chance plays a part, state that the problem is noisy."
            );
        if (check.HasOnlyZerosAndOnes)
            cube.Notify(
                "Every value so far is 0 or 1. Two repeats agreed, so they are taken as exact; if chance plays a part, state that the problem is noisy."
            );
    }

    // Noise may shrink with the value, and jitter may come to matter as the value falls.
    private IEnumerable<Candidates> Look()
    {
        Observation best = context.BestObservation();
        bool isFirst = spentAtLastLook == 0;
        foreach (Candidates batch in gauge.Repeat(best, DrawsPerLook))
            yield return batch;

        context.IsNoisy |= gauge.SawNoise;
        bool hasGained = valueAtLastLook - best.Score.Value > LeastGainOverNoise * gauge.Deviation;
        bool hasHadTime = context.Spent > LeastShareUnderFaintNoise * context.Budget;
        isNear = !isFirst && !IsLoud();
        isStalled = context.IsNoisy && ((isFirst && isStalled) || IsLoud() || (hasHadTime && !hasGained));
        valueAtLastLook = best.Score.Value;
        spentAtLastLook = context.Spent;
        cube.RelativeNoise =
            gauge.Deviation > 0 ? Math.Min(CoarsestPrecision, gauge.Deviation / Math.Abs(best.Score.Value)) : 0;
    }

    // Noise that a few draws do not show is rare, and then it comes in jumps.
    private bool IsLoud() =>
        context.IsNoisy
        && (
            gauge.HasNoisyConstraint
            || gauge.Deviation == 0
            || gauge.Deviation > MostNoiseForDescents * gauge.FirstSpread
        );
}
