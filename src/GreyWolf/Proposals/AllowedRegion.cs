namespace GreyWolf;

/// <summary>Where the objective may be called, in search coordinates. Asking costs no budget.</summary>
internal sealed class AllowedRegion
{
    private const int Samples = 31;
    private const int StepsPerVariable = 4;
    private const int MostSteps = 200;
    private const int MostHalvings = 12;

    // A refused point ranks below every evaluated one, or a population could settle where nothing is ever called.
    private const double RefusalFactor = 1e150;
    private const double WidestRatio = 1e100;

    private readonly RunContext context;
    private readonly RandomSource random;
    private readonly double[] point;
    private readonly double[] clamped;
    private readonly double[] trial;
    private double[]? usualExcesses;
    private double[] walker = [];

    public AllowedRegion(RunContext context, Preconditions preconditions, RandomSource random)
    {
        this.context = context;
        this.random = random;
        Preconditions = preconditions;
        point = new double[context.Dimension];
        clamped = new double[context.Dimension];
        trial = new double[context.Dimension];
    }

    public Preconditions Preconditions { get; }

    public bool Contains(ReadOnlySpan<double> coordinates) => Preconditions.Allow(Decoded(coordinates));

    public void Measure(ReadOnlySpan<double> coordinates, Span<double> excesses) =>
        Preconditions.Measure(Decoded(coordinates), excesses);

    /// <summary>Scores a refused point by how far out it is. The excesses that only a call would give are NaN.</summary>
    public Score Refuse(ReadOnlySpan<double> refused, Span<double> excesses)
    {
        usualExcesses ??= MeasureUsualExcesses();
        excesses.Fill(double.NaN);
        Preconditions.Measure(refused, excesses);
        double violation = 0;
        foreach (int j in Preconditions.Indices)
            violation += double.IsFinite(excesses[j]) ? Math.Max(0, excesses[j]) / usualExcesses[j] : WidestRatio;
        return new Score(double.PositiveInfinity, RefusalFactor * Math.Clamp(violation, 1 / WidestRatio, WidestRatio));
    }

    /// <summary>Starts the walk at the first allowed one of a few random points, if there is one.</summary>
    public bool TryEnterByChance()
    {
        for (int sample = 0; sample < Samples; sample++)
        {
            DrawTrial();
            if (!Contains(trial))
                continue;
            EnterAt(trial);
            return true;
        }

        return false;
    }

    public void EnterAt(ReadOnlySpan<double> coordinates) => walker = [.. coordinates];

    /// <summary>The next point of a random walk that stays inside, however small the region is.</summary>
    public ReadOnlySpan<double> Walk()
    {
        for (int step = 0; step < Math.Min(MostSteps, StepsPerVariable * context.Dimension); step++)
            Step();
        return walker;
    }

    // Half of the steps take from one coordinate what they give to another, which keeps a sum.
    private void Step()
    {
        int moved = random.NextIndex(walker.Length);
        int other = random.NextDouble() < 0.5 ? random.NextIndex(walker.Length) : moved;
        double shift = context.Scale(moved, random.NextDouble()) / 2 - walker[moved] / 2;
        double step = context.Space.Variables[moved].Step;
        walker.CopyTo(trial, 0);
        for (int halving = 0; halving < MostHalvings; halving++, shift /= 2)
        {
            double move = step > 0 ? step * Math.Round(2 * shift / step) : 2 * shift;
            trial[other] = Math.Clamp(walker[other] - move, context.Lower[other], context.Upper[other]);
            trial[moved] = Math.Clamp(walker[moved] + move, context.Lower[moved], context.Upper[moved]);
            if (!Contains(trial))
                continue;
            trial.CopyTo(walker, 0);
            return;
        }
    }

    // The median size of each excess over the box, so that no precondition's unit matters.
    private double[] MeasureUsualExcesses()
    {
        var samples = new double[Samples][];
        for (int sample = 0; sample < Samples; sample++)
        {
            samples[sample] = new double[context.Space.Constraints.Count];
            DrawTrial();
            Measure(trial, samples[sample]);
        }

        return [.. Enumerable.Range(0, context.Space.Constraints.Count).Select(Median)];

        double Median(int j)
        {
            double[] sizes = [.. samples.Select(excesses => Math.Abs(excesses[j])).Where(double.IsNormal).Order()];
            return sizes.Length > 0 ? sizes[sizes.Length / 2] : 1;
        }
    }

    private void DrawTrial()
    {
        for (int i = 0; i < trial.Length; i++)
            trial[i] = context.Scale(i, random.NextDouble());
    }

    // Clamped as the loop would.
    private double[] Decoded(ReadOnlySpan<double> coordinates)
    {
        for (int i = 0; i < clamped.Length; i++)
            clamped[i] = Math.Clamp(coordinates[i], context.Lower[i], context.Upper[i]);
        context.Space.Decode(clamped, point);
        return point;
    }
}
