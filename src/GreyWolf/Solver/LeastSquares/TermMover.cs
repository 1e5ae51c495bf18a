using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// Moves one term of a sum to where it is needed, such as a peak that fits little to where one is missing. It knows the
/// terms only by their columns, so it serves peaks, decays and waves alike.
/// </summary>
internal sealed class TermMover(
    ModelStructure structure,
    FitPoint origin,
    FitStarts starts,
    RandomSource random,
    Differences differences
)
{
    // Tuned on generated peaks, with instances other than those reported.
    private const double ShareOfSplits = 0.45;
    private const double SplitSpread = 0.3;
    private const int DrawsPerShapeParameter = 30;
    private const double ChanceOfEachRank = 0.5;

    // The terms, from the one that would be missed least.
    private ModelTerm[] ranked = [];
    private double[][] columns = [];
    private readonly Jacobian shapes = new(structure.Nonlinear, differences);

    public ModelStructure Structure => structure;

    public FitPoint Origin => origin;

    public IEnumerable<FitPoint[]> Propose(Action<FitPoint> take)
    {
        foreach (FitPoint[] points in ranked.Length == 0 ? Rank() : [])
            yield return points;

        int rank = 0;
        while (random.NextDouble() >= ChanceOfEachRank)
            rank++;
        ModelTerm moved = ranked[rank % ranked.Length];
        ModelTerm[] twins = Array.FindAll(ranked, term =>
            term.Shape.Length == moved.Shape.Length && !term.Shape.SequenceEqual(moved.Shape)
        );
        if (twins.Length > 0 && random.NextDouble() < ShareOfSplits)
        {
            take(Split(moved, twins[random.NextIndex(twins.Length)]));
            yield break;
        }

        foreach (FitPoint[] points in Place(moved, take))
            yield return points;
    }

    private IEnumerable<FitPoint[]> Rank()
    {
        FitPoint[] probes =
        [
            .. structure.Linear.Select(linear => origin.Moved(linear, LinearSolve.Step(linear, origin))),
        ];
        yield return probes;
        columns = [.. structure.Linear.Select((linear, j) => probes[j].SlopeFrom(origin, linear))];
        foreach (FitPoint[] points in shapes.Measure(origin))
            yield return points;
        ranked = [.. structure.Terms.OrderBy(term => Vectors.Norm(Others(term).Reject(Contribution(term))))];
    }

    // The twin may be doing the work of two. They start to each side of it, by a share of what would change it wholly.
    private FitPoint Split(ModelTerm moved, ModelTerm twin)
    {
        double[] coordinates = [.. origin.Coordinates];
        double size = Vectors.Norm(Contribution(twin));
        foreach (var (own, other) in moved.Shape.Zip(twin.Shape))
        {
            double slope = Vectors.Norm(shapes.Columns[Array.IndexOf(structure.Nonlinear, other)]);
            double reach = Math.Min(other.SizeAt(origin), slope > 0 ? size / slope : double.MaxValue);
            double shift = SplitSpread * reach * random.NextNormal();
            own.Set(coordinates, other.Of(origin) + shift);
            other.Set(coordinates, other.Of(origin) - shift);
        }

        return new FitPoint(coordinates);
    }

    // Each drawn shape costs one point, which shows its column. The one that best matches what is left to fit is taken.
    private IEnumerable<FitPoint[]> Place(ModelTerm term, Action<FitPoint> take)
    {
        Parameter amplitude = term.Amplitude;
        double height = amplitude.Of(origin) + LinearSolve.Step(amplitude, origin);
        FitPoint raised = origin.Moved(amplitude, height - amplitude.Of(origin));
        int most = Math.Min(DrawsPerShapeParameter * term.Shape.Length, origin.MostAtOnce);
        FitPoint[] drawn =
        [
            .. Enumerable.Range(0, 1 + random.NextIndex(most)).Select(_ => starts.MoveTerm(raised, term)),
        ];
        yield return drawn;

        double[] without = [.. origin.Residuals];
        Vectors.AddScaled(-1, Contribution(term), without);
        ColumnFactors others = Others(term);
        double[] left = others.Reject(origin.Residuals);
        if (drawn.Where(point => !point.IsFailed).MaxBy(Match) is { } best)
            take(best.Moved(amplitude, amplitude.Of(origin) - height));

        double Match(FitPoint point)
        {
            double[] column = [.. point.Residuals];
            Vectors.AddScaled(-1, without, column);
            column = others.Reject(column);
            double match = -Vectors.Dot(column, left) / Vectors.Norm(column);
            return amplitude.Lower < 0 && amplitude.Upper > 0 ? Math.Abs(match) : match;
        }
    }

    private double[] Contribution(ModelTerm term)
    {
        double[] contribution = [.. columns[Array.IndexOf(structure.Linear, term.Amplitude)]];
        Vectors.Scale(term.Amplitude.Of(origin), contribution);
        return contribution;
    }

    // What the rest of the model can make up for, by moving any of its parameters.
    private ColumnFactors Others(ModelTerm term)
    {
        var factors = new ColumnFactors();
        for (int j = 0; j < columns.Length; j++)
        {
            if (structure.Linear[j] != term.Amplitude)
                factors.Add([.. columns[j]]);
        }

        for (int j = 0; j < shapes.Columns.Length; j++)
        {
            if (!term.Shape.Contains(structure.Nonlinear[j]))
                factors.Add([.. shapes.Columns[j]]);
        }

        return factors;
    }
}
