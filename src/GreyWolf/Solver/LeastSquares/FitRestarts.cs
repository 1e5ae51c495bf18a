namespace GreyWolf;

/// <summary>Least-squares descents from new places, each given up once it is unlikely to beat the best point.</summary>
internal sealed class FitRestarts(UnitCube cube)
{
    // Tuned on NIST's problems and on generated peaks, with seeds other than those reported.
    private const double ShareOfTermMoves = 0.6;
    private const double ShareOfSplits = 0.3;
    private const double ShareOfHops = 0.3;
    private const double ShareWithoutLinearSolves = 0.15;
    private const int MostDraws = 8;
    private const int MostIterations = 100;
    private const int IterationsLookedBack = 3;
    private const double LeastShareOfGapClosed = 0.03;
    private const double Tolerance = 1e-7;

    private readonly FitStarts starts = new(cube);
    private readonly Parameter[] parameters = Parameter.AllOf(cube.Space);

    private RandomSource Random => cube.Random;

    /// <summary>One descent, from the best of a few draws of one kind.</summary>
    public IEnumerable<FitPoint[]> Run(FitPoint best, ModelStructure structure, Differences differences)
    {
        // Solving for linear parameters can lead every start to the same bound.
        if (structure.Terms.Length < 2 && Random.NextDouble() < ShareWithoutLinearSolves)
            structure = ModelStructure.Unknown(parameters);

        Func<FitPoint> draw = ChooseKind(best, structure);
        int draws = 1 + Random.NextIndex(MostDraws);
        FitPoint? start = null;
        for (int k = 0; k < draws; k++)
        {
            var solve = new LinearSolve(structure.Linear, draw());
            foreach (FitPoint[] points in solve.Run())
                yield return points;
            if (!solve.Point.IsFailed && (start is null || solve.Point.Score.IsBetterThan(start.Score)))
                start = solve.Point;
        }

        if (start is null)
            yield break;
        var descent = new LevenbergMarquardt(structure, start, differences);
        foreach (FitPoint[] points in descent.Run(Tolerance, sums => IsPromising(sums, best.Sum)))
            yield return points;
    }

    private static bool IsPromising(List<double> sums, double best)
    {
        if (sums.Count <= IterationsLookedBack)
            return true;
        double gained = sums[^(1 + IterationsLookedBack)] - sums[^1];
        return sums.Count <= MostIterations && gained > LeastShareOfGapClosed * (sums[^1] - best);
    }

    private Func<FitPoint> ChooseKind(FitPoint best, ModelStructure structure)
    {
        ModelTerm[] terms = structure.Terms;
        if (terms.Length > 1 && Random.NextDouble() < ShareOfTermMoves)
        {
            ModelTerm moved = terms[Random.NextIndex(terms.Length)];
            ModelTerm[] twins =
            [
                .. terms.Where(term =>
                    term.Shape.Length == moved.Shape.Length && !term.Shape.SequenceEqual(moved.Shape)
                ),
            ];
            if (twins.Length > 0 && Random.NextDouble() < ShareOfSplits)
                return () => starts.Split(best, moved, twins[Random.NextIndex(twins.Length)]);
            return () => starts.MoveTerm(best, moved);
        }

        if (Random.NextDouble() < ShareOfHops)
            return () => starts.Hop(best, structure);
        return () => starts.Anywhere(best, structure);
    }
}
