namespace GreyWolf;

/// <summary>
/// How <c>auto</c>, <c>pack</c> and <c>cma-es</c> rank the points of a constrained problem, so that no constraint's
/// unit matters and the tolerance of an equality is not spent. It keeps the run's <see cref="RunContext.Best"/>.
/// </summary>
internal sealed class Steering
{
    // An equality of unknown size may be within its tolerance everywhere, so it is held to this share of its usual excess.
    private const double ShareOfUsualExcess = 1e-3;

    private readonly RunContext context;
    private readonly SearchSpace space;
    private readonly double[] usualExcesses;
    private readonly double[] bestSizes;
    private readonly double[] bestBands;

    public Steering(RunContext context)
    {
        this.context = context;
        space = context.Space;
        int count = space.Constraints.Count;
        usualExcesses = [.. Enumerable.Repeat(1.0, count)];
        bestSizes = new double[count];
        bestBands = new double[count];
        Prices = new MissPrices(space, bestBands);
    }

    public MissPrices Prices { get; }

    public bool IsCalibrated { get; private set; }

    /// <summary>Measures each constraint's usual excess, once: scores that an algorithm holds must keep their meaning.</summary>
    /// <param name="candidates">Points that the algorithm proposed.</param>
    /// <param name="valued">The indices of those that have a value.</param>
    public void Calibrate(Candidates candidates, int[] valued)
    {
        if (valued.Length == 0)
            return;

        IsCalibrated = true;
        for (int j = 0; j < usualExcesses.Length; j++)
        {
            double[] excesses = [.. valued.Select(i => Math.Abs(candidates.Excesses(i)[j])).Where(double.IsNormal)];
            if (excesses.Length > 0)
                usualExcesses[j] = excesses.Order().ElementAt(excesses.Length / 2);
        }

        if (context.BestScore.IsFailed)
            return;

        double violation = Violation(context.BestConstraints, bestSizes);
        context.Best.Scores[0] = context.BestScore with { Violation = violation };
        SetBestBands();
    }

    /// <summary>The sum of the violations, each over its constraint's usual excess.</summary>
    public double Violation(ReadOnlySpan<double> excesses, ReadOnlySpan<double> sizes)
    {
        double sum = 0;
        for (int j = 0; j < excesses.Length; j++)
        {
            double violation = space.Constraints[j].Violation(excesses[j], Band(j, sizes[j]));
            if (violation > 0)
                sum += Math.Max(double.Epsilon, violation / usualExcesses[j]);
        }

        return sum;
    }

    /// <summary>Makes a scored point the best one, if it is better.</summary>
    public bool TryTake(Candidates candidates, int index, ReadOnlySpan<double> sizes)
    {
        Score score = candidates.Scores[index];
        Score best = context.BestScore;
        bool isBetter = score.IsBetterThan(best) || (candidates.WinsTies && score == best);
        if (Prices.Apply && score.Violation == 0 && best.Violation == 0)
        {
            // As a difference, so that a large offset of the value cannot round the charge away.
            double extraCharge = Prices.ExtraCharge(candidates.Excesses(index), context.BestConstraints);
            double loss = score.Value - best.Value + extraCharge;
            isBetter = loss < 0 || (loss == 0 && candidates.WinsTies);
        }

        if (!isBetter)
            return false;

        context.Best.Set(0, candidates, index);
        sizes.CopyTo(bestSizes);
        SetBestBands();
        Prices.KeepOffer();
        return true;
    }

    private double Band(int j, double size)
    {
        double tolerance = space.ToleranceOf(j, size);
        return space.LacksSize(j, size) ? Math.Min(tolerance, ShareOfUsualExcess * usualExcesses[j]) : tolerance;
    }

    private void SetBestBands()
    {
        for (int j = 0; j < bestBands.Length; j++)
            bestBands[j] = Band(j, bestSizes[j]);
    }
}
