using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// Moves one term of a sum to where it is needed, such as a peak that fits little to where one is missing. It knows the
/// terms only by their columns, so it serves peaks, decays and waves alike.
/// </summary>
internal sealed class TermMover(ModelStructure structure, FitPoint origin, FitStarts starts, RandomSource random)
{
    private static readonly double ShareOfSplits = LevenbergMarquardt.K("SP", 0.3);
    private static readonly int DrawsPerShapeParameter = (int)LevenbergMarquardt.K("DR", 15);
    private static readonly double ChanceOfEachRank = LevenbergMarquardt.K("CR", 0.5);

    // The terms, from the one that would be missed least.
    private ModelTerm[] ranked = [];
    private double[][] columns = [];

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
        ModelTerm[] twins = Array.FindAll(ranked, term => term.Shape.Length == moved.Shape.Length && !term.Shape.SequenceEqual(moved.Shape));
        if (twins.Length > 0 && random.NextDouble() < ShareOfSplits)
        {
            take(starts.Split(origin, moved, twins[random.NextIndex(twins.Length)]));
            yield break;
        }

        foreach (FitPoint[] points in Place(moved, take))
            yield return points;
    }

    private IEnumerable<FitPoint[]> Rank()
    {
        FitPoint[] probes = [.. structure.Linear.Select(linear => origin.Moved(linear, LinearSolve.Step(linear, origin)))];
        yield return probes;
        columns = [.. structure.Linear.Select((linear, j) => probes[j].SlopeFrom(origin, linear))];
        ranked = [.. structure.Terms.OrderBy(term => Vectors.Norm(Others(term).Reject(Contribution(term))))];
    }

    // Each drawn shape costs one point, which shows its column. The one that best matches what is left to fit is taken.
    private IEnumerable<FitPoint[]> Place(ModelTerm term, Action<FitPoint> take)
    {
        Parameter amplitude = term.Amplitude;
        double height = amplitude.Of(origin) + LinearSolve.Step(amplitude, origin);
        FitPoint raised = origin.Moved(amplitude, height - amplitude.Of(origin));
        FitPoint[] drawn = [.. Enumerable.Range(0, DrawsPerShapeParameter * term.Shape.Length).Select(_ => starts.MoveTerm(raised, term))];
        yield return drawn;

        double[] without = [.. origin.Residuals];
        Vectors.AddScaled(-1, Contribution(term), without);
        ColumnFactors others = Others(term);
        double[] left = others.Reject(random.NextDouble() < LevenbergMarquardt.K("WO", 0) ? without : origin.Residuals);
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

    private ColumnFactors Others(ModelTerm term)
    {
        var factors = new ColumnFactors();
        for (int j = 0; j < columns.Length; j++)
        {
            if (structure.Linear[j] != term.Amplitude)
                factors.Add([.. columns[j]]);
        }

        return factors;
    }
}
