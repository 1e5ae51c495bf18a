namespace GreyWolf;

/// <summary>Writes the <paramref name="index"/>-th point of a batch, in the unit cube.</summary>
internal delegate void PointWriter(int index, Span<double> point);

/// <summary>
/// The run as the default solver's stages see it: the variables that are not pinned, each scaled to [0, 1], so that
/// neither the origin nor the units play any part.
/// </summary>
internal sealed class UnitCube
{
    /// <summary>The most that population × variables may grow to, unless the caller asks for more.</summary>
    public const int MostNumbers = 1_000_000;

    // Larger batches go out in parts, so that memory stays near population × variables.
    private const int MostNumbersAtOnce = 200_000;
    private const double DoubleRounding = 2e-16;

    private readonly RunContext context;
    private readonly int[] free;
    private readonly double[] lower;
    private readonly double[] upper;
    private readonly double[] point;
    private readonly int mostPointsAtOnce;
    private readonly int constraintCount;
    private Candidates? candidates;
    private Score[] scores = [];
    private double[] excesses = [];

    public UnitCube(RunContext context)
    {
        this.context = context;
        free = [.. Enumerable.Range(0, context.Dimension).Where(i => context.Lower[i] < context.Upper[i])];
        lower = [.. free.Select(i => context.Lower[i])];
        upper = [.. free.Select(i => context.Upper[i])];
        Levels = [.. free.Select(i => context.Space.Variables[i].Levels)];
        Continuous = [.. Enumerable.Range(0, Dimension).Where(i => Levels[i] == 0)];
        point = new double[Dimension];
        constraintCount = context.Space.Constraints.Count;
        mostPointsAtOnce = Math.Max(Math.Max(BatchSize, 2), MostNumbersAtOnce / context.Dimension);
    }

    public int Dimension => free.Length;

    /// <summary>How many values each coordinate has, in cells of equal width; 0 where it is continuous.</summary>
    public long[] Levels { get; }

    /// <summary>The indices of the continuous coordinates.</summary>
    public int[] Continuous { get; }

    public bool IsAllContinuous => Continuous.Length == Dimension;

    public bool IsConstrained => constraintCount > 0;

    /// <summary>The batch size that keeps the caller's workers busy; 1 unless a population was asked for.</summary>
    public int BatchSize => context.Population;

    /// <summary>The relative error of a value: a double's rounding, unless the objective is seen to give fewer digits.</summary>
    public double Precision { get; set; } = DoubleRounding;

    public RandomSource Random => context.Random;

    public SearchSpace Space => context.Space;

    public long Spent => context.Spent;

    public long Remaining => context.Remaining;

    public long Budget => context.Budget;

    public Score BestScore => context.BestScore;

    /// <summary>The scores of the points last evaluated, from index 0.</summary>
    public ReadOnlySpan<Score> Scores => scores;

    public ReadOnlySpan<double> Excesses(int index) => excesses.AsSpan(index * constraintCount, constraintCount);

    /// <summary>A copy of the best point so far, or a random one while there is none.</summary>
    public double[] Best()
    {
        if (BestScore.IsFailed)
            return RandomPoint();

        var best = new double[Dimension];
        for (int i = 0; i < best.Length; i++)
        {
            // Halves, so that the widest of boxes cannot overflow.
            double fromLower = context.BestPoint[free[i]] / 2 - lower[i] / 2;
            double range = upper[i] / 2 - lower[i] / 2;
            best[i] = Math.Clamp(fromLower / range, 0, 1);
        }

        return best;
    }

    /// <summary>The least multiple of the dimension that fills a batch, for stages that probe each coordinate.</summary>
    public int AxisBatchSize() => Dimension * ((BatchSize + Dimension - 1) / Dimension);

    public double[] RandomPoint(double margin = 0) =>
        [.. free.Select(_ => margin + (1 - 2 * margin) * Random.NextDouble())];

    public IEnumerable<Candidates> Evaluate(params double[][] points) =>
        Evaluate(points.Length, (k, destination) => points[k].CopyTo(destination));

    /// <summary>Evaluates copies of a point, in the k-th of which coordinate k mod n is at positions[k].</summary>
    public IEnumerable<Candidates> EvaluateAlongAxes(double[] centre, double[] positions)
    {
        return Evaluate(positions.Length, Write);

        void Write(int k, Span<double> destination)
        {
            centre.CopyTo(destination);
            destination[k % Dimension] = positions[k];
        }
    }

    public IEnumerable<Candidates> Evaluate(int count, PointWriter write)
    {
        if (scores.Length < count)
        {
            scores = new Score[2 * count];
            excesses = new double[2 * count * constraintCount];
        }

        for (int first = 0; first < count; first += mostPointsAtOnce)
        {
            Candidates part = Prepare(first, Math.Min(mostPointsAtOnce, count - first), write);
            yield return part;
            Collect(first, part);
        }
    }

    private Candidates Prepare(int first, int count, PointWriter write)
    {
        if (candidates is null || candidates.Points.Rows < count)
            candidates = context.CreateCandidates(Math.Min(mostPointsAtOnce, 2 * count));

        candidates.Count = count;
        for (int k = 0; k < count; k++)
        {
            // The loop's clamp sets the pinned coordinates.
            write(first + k, point);
            Span<double> x = candidates[k];
            for (int i = 0; i < point.Length; i++)
                x[free[i]] = lower[i] * (1 - point[i]) + upper[i] * point[i];
        }

        return candidates;
    }

    private void Collect(int first, Candidates part)
    {
        part.Scores.CopyTo(scores.AsSpan(first));
        for (int i = 0; IsConstrained && i < part.Count; i++)
            part.Excesses(i).CopyTo(excesses.AsSpan((first + i) * constraintCount));
    }
}
