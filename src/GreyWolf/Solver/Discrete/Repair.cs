namespace GreyWolf;

/// <summary>
/// Mends the constraints that a move breaks by a chain of further moves, without spending evaluations. It knows only
/// the constraints that are sums over discrete coordinates.
/// </summary>
internal sealed class Repair
{
    private const int LongestChain = 12;
    private const int MostMovesCompared = 32;
    private const double Tolerance = 1e-6;

    private readonly UnitCube cube;
    private readonly AdditiveModel model;
    private readonly int[] known;
    private readonly int[][] coordinatesOf;
    private readonly int[][] constraintsOf;
    private readonly bool[] isEquality;
    private readonly double[] scales;
    private readonly double[] excesses;
    private readonly List<int> broken = [];

    public Repair(UnitCube cube, Lattice lattice, AdditiveModel model)
    {
        this.cube = cube;
        this.model = model;
        IEnumerable<int> constraints = Enumerable.Range(0, model.Objective);
        IEnumerable<int> coordinates = Enumerable.Range(0, cube.Dimension);
        coordinatesOf = [.. constraints.Select(r => coordinates.Where(i => Moves(i, r)).ToArray())];
        known =
        [
            .. constraints.Where(r =>
                model.IsAdditive[r] && coordinatesOf[r].Length > 0 && coordinatesOf[r].All(lattice.IsSteady)
            ),
        ];
        constraintsOf = [.. coordinates.Select(i => known.Where(r => Moves(i, r)).ToArray())];
        isEquality = [.. cube.Space.Constraints.Select(constraint => constraint.IsEquality)];
        excesses = new double[model.Objective];
        scales = new double[model.Objective];
        foreach (int r in known)
            scales[r] = coordinatesOf[r].Max(i => LargestEffect(model.Axes[i]!, r));

        bool Moves(int i, int r) => model.Axes[i]?.Moves(r) == true;
    }

    /// <summary>The coordinates that a constraint was seen to depend on.</summary>
    public int[] CoordinatesOf(int constraint) => coordinatesOf[constraint];

    /// <summary>Goes on moving <paramref name="to"/>; true if it ends no farther from feasible than it began.</summary>
    public bool TryMend(double[] from, ReadOnlySpan<double> excessesAtFrom, double[] to)
    {
        if (known.Length == 0)
            return true;

        excessesAtFrom.CopyTo(excesses);
        double before = FindBroken();
        for (int i = 0; i < to.Length; i++)
        {
            if (to[i] != from[i])
                Apply(i, from[i], to[i]);
        }

        double violation = FindBroken();
        for (int link = 0; link < LongestChain && broken.Count > 0; link++)
        {
            if (!TryMendOne(broken[cube.Random.NextIndex(broken.Count)], violation, from, to))
                break;
            violation = FindBroken();
        }

        return violation <= before + Tolerance;
    }

    private static double LargestEffect(AxisEffects axis, int r) =>
        axis.Slopes is { } slopes ? Math.Abs(slopes[r]) : axis.Table!.Max(effects => Math.Abs(effects?[r] ?? 0));

    // Of some moves that help constraint r, takes the one that leaves least violation. No coordinate moves twice.
    private bool TryMendOne(int r, double violation, double[] from, double[] to)
    {
        int[] coordinates = coordinatesOf[r];
        int first = cube.Random.NextIndex(coordinates.Length);
        (int Coordinate, double Level)? best = null;
        double least = double.PositiveInfinity;
        int compared = 0;
        for (int k = 0; k < coordinates.Length && compared < MostMovesCompared && least > Tolerance; k++)
        {
            int i = coordinates[(first + k) % coordinates.Length];
            if (to[i] != from[i])
                continue;

            double level = HelpfulLevel(i, to[i], r);
            if (level == to[i] || Change(i, to[i], level, r) * excesses[r] >= 0)
                continue;

            compared++;
            double left = violation;
            foreach (int other in constraintsOf[i])
                left += Violation(other, Change(i, to[i], level, other)) - Violation(other, 0);
            if (left < least)
            {
                least = left;
                best = (i, level);
            }
        }

        if (best is not { } move)
            return false;

        Apply(move.Coordinate, to[move.Coordinate], move.Level);
        to[move.Coordinate] = move.Level;
        return true;
    }

    private double HelpfulLevel(int i, double level, int r)
    {
        if (model.Axes[i]!.Slopes is not { } slopes)
            return cube.Random.NextIndex((int)cube.Levels[i]);

        double steps = -excesses[r] / slopes[r];
        double wholeSteps = Math.CopySign(Math.Ceiling(Math.Abs(steps) - Tolerance), steps);
        return Math.Clamp(level + wholeSteps, 0, cube.Levels[i] - 1);
    }

    private double Change(int i, double from, double to, int r) => model.Effect(i, to, r) - model.Effect(i, from, r);

    private void Apply(int i, double from, double to)
    {
        foreach (int r in constraintsOf[i])
            excesses[r] += Change(i, from, to, r);
    }

    private double Violation(int r, double change)
    {
        double excess = (excesses[r] + change) / scales[r];
        return isEquality[r] ? Math.Abs(excess) : Math.Max(0, excess);
    }

    private double FindBroken()
    {
        broken.Clear();
        double sum = 0;
        foreach (int r in known)
        {
            double violation = Violation(r, 0);
            sum += violation;
            if (violation > Tolerance)
                broken.Add(r);
        }

        return sum;
    }
}
