namespace GreyWolf;

/// <summary>
/// Evaluates discrete neighbours of the best point, and lets the continuous coordinates follow the most promising. A
/// neighbour gets one descent in a run of the solver, so the search widens as the near ones are used up.
/// </summary>
internal sealed class NeighbourDescents(
    UnitCube cube,
    Lattice lattice,
    Moves moves,
    Func<double[], IEnumerable<Candidates>> descend
)
{
    // A descent costs some ten evaluations per continuous variable.
    private const int NeighboursPerContinuous = 5;
    private const int MostNeighbours = 200;
    private const int PromisingDescents = 2;
    private const int DrawsPerNeighbour = 2;
    private const int MostMovesAtOnce = 4;

    private readonly HashSet<int> descended = [];

    public IEnumerable<Candidates> Run()
    {
        if (!lattice.Discrete.All(lattice.IsSteady))
            descended.Clear();

        double[] best = lattice.Best();
        foreach (Candidates batch in lattice.Evaluate(best))
            yield return batch;
        if (!cube.Scores[0].IsComplete)
            yield break;

        Score before = cube.BestScore;
        double[][] neighbours = DrawNeighbours(best, cube.Excesses(0));
        if (neighbours.Length == 0)
            yield break;

        foreach (Candidates batch in lattice.Evaluate(neighbours))
            yield return batch;

        // One is drawn blindly, because a move can look bad until the continuous coordinates have followed it.
        var order = new int[neighbours.Length];
        Score.Rank(cube.Scores[..neighbours.Length], order);
        foreach (int k in order.Take(PromisingDescents).Union([cube.Random.NextIndex(order.Length)]))
        {
            descended.Add(Key(neighbours[k]));
            foreach (Candidates batch in descend(lattice.PointAt(neighbours[k])))
                yield return batch;
            if (cube.BestScore.IsBetterThan(before))
                yield break;
        }
    }

    private double[][] DrawNeighbours(double[] best, ReadOnlySpan<double> excesses)
    {
        int affordable = Math.Min(NeighboursPerContinuous * cube.Continuous.Length, MostNeighbours);
        int wanted = Math.Max(cube.BatchSize, affordable);
        HashSet<int> drawn = [Key(best)];
        var neighbours = new List<double[]>();
        for (int count = 1; count <= MostMovesAtOnce && neighbours.Count < wanted; count++)
        {
            for (int draw = 0; draw < DrawsPerNeighbour * wanted && neighbours.Count < wanted; draw++)
            {
                var neighbour = new double[best.Length];
                moves.Draw(moves.Kinds[cube.Random.NextIndex(moves.Kinds.Length)], best, excesses, neighbour, count);
                int key = Key(neighbour);
                if (!descended.Contains(key) && drawn.Add(key))
                    neighbours.Add(neighbour);
            }
        }

        return [.. neighbours];
    }

    // Not HashCode, which differs from process to process.
    private int Key(double[] state) =>
        lattice.Discrete.Aggregate(0, (key, i) => RandomSource.Derive(key, (long)state[i]));
}
