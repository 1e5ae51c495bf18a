using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>Evaluates a known point again, and says how much its outcomes differ.</summary>
internal sealed class NoiseGauge(RunContext context)
{
    private const double RelativeRounding = 1e-13;

    // Differences below these shares of a value, and of a constraint's first excess, are jitter: they change no answer.
    public const double RelativeJitter = 1e-8;
    public const double RelativeJitterOfExcesses = 1e-5;

    private readonly double[] excessSizes = new double[context.Space.Constraints.Count];

    /// <summary>Whether a value has ever differed at one point, if only by jitter.</summary>
    public bool HasVaried { get; private set; }

    /// <summary>The standard deviation of the value at the point last repeated.</summary>
    public double Deviation { get; private set; }

    public bool HasNoisyConstraint { get; private set; }

    /// <summary>Whether the outcomes of the point last repeated differed by more than jitter.</summary>
    public bool SawNoise { get; private set; }

    /// <summary>How far the median of the first values lies above their least; null until there are some.</summary>
    public double? FirstSpread { get; private set; }

    /// <summary>Learns the sizes of the values and of the constraints' excesses, from the first points.</summary>
    public void Calibrate(Candidates scored)
    {
        Score[] scores = [.. scored.Scores, context.BestScore];
        double[] values = [.. scores.Select(score => score.Value).Where(double.IsFinite).Order()];
        FirstSpread = values[values.Length / 2] - values[0];
        for (int k = 0; k < scored.Count; k++)
        {
            ReadOnlySpan<double> excesses = scored.Constraints(k);
            for (int j = 0; j < excesses.Length; j++)
            {
                if (double.IsFinite(excesses[j]))
                    excessSizes[j] = Math.Max(excessSizes[j], Math.Abs(excesses[j]));
            }
        }
    }

    public IEnumerable<Candidates> Repeat(Observation known, int draws)
    {
        Candidates repeats = context.CreateCandidates(draws);
        repeats.MayRepeat = true;
        repeats.Nominates = true;
        for (int k = 0; k < draws; k++)
            known.Coordinates.CopyTo(repeats[k]);
        yield return repeats;
        Compare(known, repeats);
    }

    // A failed call says nothing of noise.
    private void Compare(Observation known, Candidates repeats)
    {
        var values = new Tally();
        values.Add(known.Score.Value);
        for (int k = 0; k < repeats.Count; k++)
        {
            if (repeats.Scores[k].IsFailed)
                continue;
            values.Add(repeats.Scores[k].Value);
            for (int j = 0; j < excessSizes.Length; j++)
                HasNoisyConstraint |= IsNoise(j, known.Excesses[j], repeats.Constraints(k)[j]);
        }

        double size = Math.Abs(known.Score.Value);
        Deviation = values.Reach > RelativeRounding * size ? values.Deviation : 0;
        HasVaried |= Deviation > 0;

        // A value near 0 has lost the size of its terms. The first spread stands in, unless it is so large as to hide noise.
        double sizeNearZero = Math.Min(1, FirstSpread ?? 0);
        bool isValueNoisy = values.Reach > RelativeJitter * Math.Max(size, sizeNearZero);
        SawNoise = isValueNoisy || HasNoisyConstraint;
        if (isValueNoisy)
            context.NoiseJump = 2 * values.Reach;
    }

    private bool IsNoise(int constraint, double first, double second)
    {
        double size = Math.Max(excessSizes[constraint], Math.Abs(first));
        return Math.Abs(first - second) > RelativeJitterOfExcesses * size;
    }
}
