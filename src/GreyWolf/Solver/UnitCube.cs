namespace GreyWolf;

/// <summary>Writes the <paramref name="index"/>-th point of a batch, in the unit cube.</summary>
internal delegate void PointWriter(int index, Span<double> point);

/// <summary>
/// The run as the default solver's stages see it: the variables that are not pinned, each scaled to [0, 1], so that
/// neither the origin nor the units play any part. Between stages, <see cref="Regions"/> may change what it spans.
/// </summary>
internal sealed class UnitCube
{
    /// <summary>The most that population × variables may grow to, unless the caller asks for more.</summary>
    public const int MostNumbers = 1_000_000;

    // Larger batches go out in parts, so that memory stays near population × variables.
    private const int MostNumbersAtOnce = 200_000;
    private const double DoubleRounding = 2e-16;

    private readonly RunContext context;
    private readonly double[] point;
    private readonly double[] centreCoordinates;
    private int mostPointsAtOnce;
    private readonly int constraintCount;
    private readonly int objectiveCount;
    private readonly WeightedSum? sum;
    private Axis[] axes;
    private Candidates? candidates;
    private double[]? checkedCoordinates;
    private long ownProposed;
    private Score ownBest = Score.Failed;
    private Score[] scores = [];
    private double[] excesses = [];
    private double[] objectives = [];

    /// <param name="context">The run.</param>
    /// <param name="sum">With several objectives, what takes the place of the value, the best point and the budget left.</param>
    public UnitCube(RunContext context, WeightedSum? sum = null)
    {
        this.context = context;
        this.sum = sum;
        objectiveCount = context.Space.Objectives.Count;
        BatchSize = context.Population;
        Free = [.. Enumerable.Range(0, context.Dimension).Where(i => context.Lower[i] < context.Upper[i])];
        axes =
        [
            .. Free.Select(i => Axis.Linear(context.Lower[i], context.Upper[i], context.Space.Variables[i].Levels)),
        ];
        Levels = [.. axes.Select(axis => axis.Levels)];
        Continuous = [.. Enumerable.Range(0, Dimension).Where(i => Levels[i] == 0)];
        Orderings =
        [
            .. context
                .Space.Orderings.Where(block => block.Count > 1)
                .Select(block => Enumerable.Range(Array.IndexOf(Free, block.First), block.Count).ToArray()),
        ];
        point = new double[Dimension];
        centreCoordinates = new double[context.Dimension];
        constraintCount = context.Space.Constraints.Count;
        mostPointsAtOnce = Math.Max(Math.Max(BatchSize, 2), MostNumbersAtOnce / context.Dimension);
    }

    public int Dimension => Free.Length;

    /// <summary>The variable behind each coordinate.</summary>
    public int[] Free { get; }

    public IReadOnlyList<Axis> Axes => axes;

    /// <summary><see cref="Axes"/>, for loops that run for every point.</summary>
    public ReadOnlySpan<Axis> Region => axes;

    /// <summary>How many values each coordinate has, in cells of equal width; 0 where it is continuous.</summary>
    public long[] Levels { get; }

    /// <summary>The indices of the continuous coordinates.</summary>
    public int[] Continuous { get; }

    /// <summary>The coordinates of each ordering, which are consecutive.</summary>
    public int[][] Orderings { get; }

    public bool IsAllContinuous => Continuous.Length == Dimension;

    public bool IsConstrained => constraintCount > 0;

    /// <summary>The batch size that keeps the caller's workers busy; 1 unless a population was asked for, or the run is parallel.</summary>
    public int BatchSize { get; set; }

    /// <summary>The part of a parallel run's evaluations that this cube's search can expect.</summary>
    public double Share { get; init; } = 1;

    /// <summary>Whether the best point is one of its own, and not that of a search beside it.</summary>
    public bool HoldsBest => !context.IsParallel || sum is not null || !BestScore.IsBetterThan(ownBest);

    /// <summary>The relative error of a value: a double's rounding, unless the objective is seen to give fewer digits.</summary>
    public double Precision
    {
        get => Math.Max(field, RelativeNoise);
        set;
    } = DoubleRounding;

    /// <summary>The noise at the best point, as a share of its value.</summary>
    public double RelativeNoise { get; set; }

    public RunContext Context => context;

    public RandomSource Random => context.Random;

    public SearchSpace Space => context.Space;

    public History? History => context.History;

    public long Spent => context.Spent;

    /// <summary>The points scored so far, with those that needed no call. A stage's own length is counted in these.</summary>
    public long Proposed => context.IsParallel ? ownProposed : context.Spent + context.Skipped;

    public bool HasPreconditions => context.Allowed is not null;

    public long Remaining => Math.Min(ShareOfRemaining, sum?.Remaining ?? long.MaxValue);

    private long ShareOfRemaining => Share < 1 ? (long)Math.Ceiling(Share * context.Remaining) : context.Remaining;

    public long Budget => context.Budget;

    public Score BestScore => sum?.BestScore ?? context.BestScore;

    /// <summary>The scores of the points last evaluated, from index 0.</summary>
    public ReadOnlySpan<Score> Scores => scores;

    public Variable VariableAt(int coordinate) => Space.Variables[Free[coordinate]];

    public ReadOnlySpan<double> Excesses(int index) => excesses.AsSpan(index * constraintCount, constraintCount);

    /// <summary>Each of several objectives at a point last evaluated, unless its score has failed.</summary>
    public ReadOnlySpan<double> Objectives(int index) => objectives.AsSpan(index * objectiveCount, objectiveCount);

    /// <summary>The prices of missing the equalities; null where there is none to charge. They fit the run's own value only.</summary>
    public MissPrices? Prices =>
        sum is null && context.Steering is { Prices.Apply: true } steering ? steering.Prices : null;

    /// <summary>The score of a point last evaluated, as a stage that only ranks its points should take it.</summary>
    public Score ChargedScore(int index) => Prices?.Charged(scores[index], Excesses(index)) ?? scores[index];

    /// <summary>A copy of the best point so far, or a random one while there is none.</summary>
    public double[] Best()
    {
        if (BestScore.IsFailed)
            return RandomPoint();

        var best = new double[Dimension];
        for (int i = 0; i < best.Length; i++)
            best[i] = axes[i].PositionOf(BestCoordinate(i));
        return best;
    }

    /// <summary>The best point's search coordinate, which does not depend on the region in use.</summary>
    public double BestCoordinate(int i) => (sum is null ? context.BestPoint : sum.BestPoint)[Free[i]];

    public void Use(Axis[] region)
    {
        axes = region;
        for (int i = 0; i < axes.Length; i++)
            Levels[i] = axes[i].Levels;
    }

    /// <summary>Sends larger batches in parts from now on, so that they do not hold up the searches beside this one.</summary>
    public void LimitBatches(int points) => mostPointsAtOnce = Math.Clamp(points, 1, mostPointsAtOnce);

    /// <summary>Tells the user, once.</summary>
    public void Notify(string notice) => context.Notices.Add(notice);

    /// <summary>The least multiple of the dimension that fills a batch, for stages that probe each coordinate.</summary>
    public int AxisBatchSize() => Dimension * ((BatchSize + Dimension - 1) / Dimension);

    /// <summary>Uniform, or else from a walk through the region that the preconditions allow.</summary>
    public double[] RandomPoint(double margin = 0)
    {
        double[] drawn = [.. Free.Select(_ => margin + (1 - 2 * margin) * Random.NextDouble())];
        if (Allows(drawn))
            return drawn;

        ReadOnlySpan<double> allowed = context.Allowed!.Walk();
        for (int i = 0; i < drawn.Length; i++)
            drawn[i] = axes[i].PositionOf(allowed[Free[i]]);
        return drawn;
    }

    /// <summary>Whether the objective may be called at a point. Asking costs no budget.</summary>
    public bool Allows(ReadOnlySpan<double> positions) => context.Allowed?.Contains(ToChecked(positions)) ?? true;

    /// <summary>Writes the excess of each precondition at its place among the constraints.</summary>
    public void MeasurePreconditions(ReadOnlySpan<double> positions, Span<double> destination) =>
        context.Allowed?.Measure(ToChecked(positions), destination);

    public IEnumerable<Candidates> Evaluate(params double[][] points) =>
        Evaluate(points.Length, (k, destination) => points[k].CopyTo(destination));

    /// <summary>Evaluates copies of a point, in the k-th of which coordinate k mod n is at positions[k].</summary>
    public IEnumerable<Candidates> EvaluateAlongAxes(double[] centre, double[] positions) =>
        EvaluateAlongAxes(centre, positions.Length, k => (k % Dimension, positions[k]));

    /// <summary>Evaluates copies of a point that each have one coordinate moved. A point then costs only its copy.</summary>
    public IEnumerable<Candidates> EvaluateAlongAxes(
        double[] centre,
        int count,
        Func<int, (int Coordinate, double Position)> move
    )
    {
        ToCoordinates(centre, centreCoordinates);
        return EvaluateCoordinates(count, Write);

        void Write(int k, Span<double> coordinates)
        {
            var (i, position) = move(k);
            centreCoordinates.CopyTo(coordinates);
            coordinates[Free[i]] = axes[i].CoordinateAt(position);
        }
    }

    public IEnumerable<Candidates> Evaluate(int count, PointWriter write) =>
        EvaluateInParts(count, write, isInCube: true);

    /// <summary>Evaluates points that are written in search coordinates, pinned ones included.</summary>
    /// <param name="count">How many.</param>
    /// <param name="write">Writes each.</param>
    /// <param name="winsTies">Whether a point that is as good as the best takes its place.</param>
    public IEnumerable<Candidates> EvaluateCoordinates(int count, PointWriter write, bool winsTies = false) =>
        EvaluateInParts(count, write, isInCube: false, winsTies);

    /// <summary>Marks evaluations of this cube as meant to repeat known points.</summary>
    public static IEnumerable<Candidates> AsRepeats(IEnumerable<Candidates> batches)
    {
        foreach (Candidates batch in batches)
        {
            batch.MayRepeat = true;
            yield return batch;
            batch.MayRepeat = false;
        }
    }

    private IEnumerable<Candidates> EvaluateInParts(int count, PointWriter write, bool isInCube, bool winsTies = false)
    {
        if (scores.Length < count)
        {
            scores = new Score[2 * count];
            excesses = new double[2 * count * constraintCount];
            objectives = new double[2 * count * objectiveCount];
        }

        for (int first = 0; first < count; first += mostPointsAtOnce)
        {
            Candidates part = Prepare(first, Math.Min(mostPointsAtOnce, count - first), write, isInCube);
            part.WinsTies = winsTies;
            yield return part;
            Collect(first, part);
        }
    }

    private Candidates Prepare(int first, int count, PointWriter write, bool isInCube)
    {
        if (candidates is null || candidates.Points.Rows < count)
            candidates = context.CreateCandidates(Math.Min(mostPointsAtOnce, 2 * count));

        candidates.Count = count;
        for (int k = 0; k < count; k++)
        {
            write(first + k, isInCube ? point : candidates[k]);
            if (isInCube)
                ToCoordinates(point, candidates[k]);
        }

        return candidates;
    }

    private double[] ToChecked(ReadOnlySpan<double> positions)
    {
        checkedCoordinates ??= new double[context.Dimension];
        ToCoordinates(positions, checkedCoordinates);
        return checkedCoordinates;
    }

    // The loop's clamp sets the pinned coordinates.
    private void ToCoordinates(ReadOnlySpan<double> positions, Span<double> coordinates)
    {
        int[] free = Free;
        Axis[] inUse = axes;
        for (int i = 0; i < positions.Length; i++)
            coordinates[free[i]] = inUse[i].CoordinateAt(positions[i]);
    }

    private void Collect(int first, Candidates part)
    {
        part.Scores.CopyTo(scores.AsSpan(first));
        ownProposed += part.Count;
        for (int i = 0; context.IsParallel && i < part.Count; i++)
            ownBest = part.Scores[i].IsBetterThan(ownBest) ? part.Scores[i] : ownBest;
        for (int i = 0; IsConstrained && i < part.Count; i++)
            part.Excesses(i).CopyTo(excesses.AsSpan((first + i) * constraintCount));
        for (int i = 0; objectiveCount > 0 && i < part.Count; i++)
            part.Objectives(i).CopyTo(objectives.AsSpan((first + i) * objectiveCount));
        sum?.Rescore(part, scores.AsSpan(first, part.Count));
    }
}
