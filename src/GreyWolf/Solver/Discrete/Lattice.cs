namespace GreyWolf;

/// <summary>
/// The cube as the discrete stages see it. Their <i>state</i> holds the level of each discrete coordinate, the item in
/// each place of an ordering, and the position of each continuous coordinate.
/// </summary>
internal sealed class Lattice
{
    // The cube may give a variable with many more levels another window between two runs of a stage.
    private const int MostSteadyLevels = 5000;

    private readonly UnitCube cube;

    public Lattice(UnitCube cube)
    {
        this.cube = cube;
        HashSet<int> ordered = [.. cube.Orderings.SelectMany(places => places)];
        Discrete = [.. Enumerable.Range(0, cube.Dimension).Where(i => cube.Levels[i] > 0)];
        Scalars = [.. Discrete.Where(i => !ordered.Contains(i))];
    }

    public int[] Discrete { get; }

    /// <summary>The discrete coordinates that are no part of an ordering.</summary>
    public int[] Scalars { get; }

    /// <summary>Whether a coordinate is discrete and its levels mean the same throughout the run.</summary>
    public bool IsSteady(int i) => cube.VariableAt(i).Levels is > 0 and <= MostSteadyLevels;

    /// <summary>Whether neighbouring levels are no more alike than any others.</summary>
    public bool IsUnordered(int i) => cube.VariableAt(i).Labels.Count > 0;

    public double[] Best() => StateAt(cube.Best());

    public double[] StateAt(double[] point)
    {
        double[] state = [.. point];
        foreach (int i in Scalars)
            state[i] = Math.Min(cube.Levels[i] - 1, Math.Floor(point[i] * cube.Levels[i]));

        foreach (int[] places in cube.Orderings)
        {
            int rank = 0;
            foreach (int i in places.OrderBy(i => point[i]))
                state[i] = rank++;
        }

        return state;
    }

    public double[] PointAt(double[] state)
    {
        var point = new double[state.Length];
        Write(state, point);
        return point;
    }

    public void Write(double[] state, Span<double> point)
    {
        state.CopyTo(point);
        foreach (int i in Discrete)
            point[i] = Position(i, state[i]);
    }

    public double Position(int i, double level) => cube.Levels[i] == 0 ? level : (level + 0.5) / cube.Levels[i];

    public IEnumerable<Candidates> Evaluate(params double[][] states) =>
        cube.Evaluate(states.Length, (k, point) => Write(states[k], point));
}
