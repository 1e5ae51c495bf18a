namespace GreyWolf;

/// <summary>Least-squares descents from new places, each given up once it is unlikely to beat the best point.</summary>
internal sealed class FitRestarts(UnitCube cube)
{
    // Tuned on NIST's problems and on generated peaks, with seeds other than those reported.
    private const double ShareOfTermMoves = 0.8;
    private const double ShareOfHops = 0.3;
    private const double ShareWithoutLinearSolves = 0.15;
    private const int MostDraws = 8;
    private const int MostIterations = 100;
    private const int IterationsLookedBack = 3;
    private const double LeastShareOfGapClosed = 0.03;
    private const double Tolerance = 1e-7;

    private readonly FitStarts starts = new(cube);
    private readonly Parameter[] parameters = Parameter.AllOf(cube.Space);
    private TermMover? mover;

    private RandomSource Random => cube.Random;

    /// <summary>One descent: with one term of the best point moved, or from the best of a few drawn points.</summary>
    public IEnumerable<FitPoint[]> Run(FitPoint best, ModelStructure structure, Differences differences)
    {
        // Solving for linear parameters can lead every start to the same bound.
        if (structure.Terms.Length < 2 && Random.NextDouble() < ShareWithoutLinearSolves)
            structure = ModelStructure.Unknown(parameters);

        if (structure.Terms.Length > 1 && !best.IsFailed && Random.NextDouble() < ShareOfTermMoves)
            return MoveTerm(best, structure, differences);
        return FromDraws(best, structure, differences);
    }

    private IEnumerable<FitPoint[]> MoveTerm(FitPoint best, ModelStructure structure, Differences differences)
    {
        if (mover is null || mover.Origin.Sum != best.Sum || mover.Structure != structure)
            mover = new TermMover(structure, best, starts, Random, differences);
        LinearSolve? start = null;
        foreach (FitPoint[] points in mover.Propose(found => start = new LinearSolve(structure.Linear, found)))
            yield return points;
        foreach (FitPoint[] points in Descend(start, best, structure, differences))
            yield return points;
    }

    private IEnumerable<FitPoint[]> FromDraws(FitPoint best, ModelStructure structure, Differences differences)
    {
        bool hops = Random.NextDouble() < ShareOfHops;
        int draws = 1 + Random.NextIndex(MostDraws);
        LinearSolve? start = null;
        for (int k = 0; k < draws; k++)
        {
            var solve = new LinearSolve(
                structure.Linear,
                hops ? starts.Hop(best, structure) : starts.Anywhere(best, structure)
            );
            foreach (FitPoint[] points in solve.Run())
                yield return points;
            if (!solve.Point.IsFailed && (start is null || solve.Point.Score.IsBetterThan(start.Point.Score)))
                start = solve;
        }

        foreach (FitPoint[] points in Descend(start, best, structure, differences))
            yield return points;
    }

    private static IEnumerable<FitPoint[]> Descend(
        LinearSolve? start,
        FitPoint best,
        ModelStructure structure,
        Differences differences
    ) =>
        start is null
            ? []
            : new LevenbergMarquardt(structure, start, differences).Run(Tolerance, sums => IsPromising(sums, best.Sum));

    private static bool IsPromising(List<double> sums, double best)
    {
        if (sums.Count <= IterationsLookedBack)
            return true;
        double gained = sums[^(1 + IterationsLookedBack)] - sums[^1];
        return sums.Count <= MostIterations && gained > LeastShareOfGapClosed * (sums[^1] - best);
    }
}
