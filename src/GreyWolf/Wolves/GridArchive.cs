namespace GreyWolf;

/// <summary>A point of MOGWO's archive.</summary>
internal sealed class GridMember(double[] position, double[] objectives, Score score)
{
    public double[] Position => position;

    public double[] Objectives => objectives;

    public Score Score => score;
}

/// <summary>MOGWO's archive of non-dominated wolves. Leaders come from its sparse cells, and deletions from its crowded ones.</summary>
internal sealed class GridArchive(RandomSource random)
{
    public const int Capacity = 100;

    private readonly List<GridMember> members = [];
    private ObjectiveGrid? grid;
    private List<GridMember>[] cells = [];
    private int[] counts = [];
    private double[] weights = [];

    public IReadOnlyList<GridMember> Members => members;

    /// <summary>Takes in the scored wolves, drops what is dominated, and trims to the capacity.</summary>
    public void Add(Candidates wolves)
    {
        for (int i = 0; i < wolves.Count; i++)
        {
            if (wolves.Scores[i].IsFailed || IsDominated(wolves.Scores[i], wolves.Objectives(i)))
                continue;

            var added = new GridMember([.. wolves[i]], [.. wolves.Objectives(i)], wolves.Scores[i]);
            members.RemoveAll(member =>
                Dominance.Dominates(added.Score, added.Objectives, member.Score, member.Objectives)
            );
            members.Add(added);
        }

        if (members.Count == 0)
            return;

        grid ??= BuildGrid();
        cells = [.. members.GroupBy(member => grid.CellOf(member.Objectives)).Select(cell => cell.ToList())];
        counts = new int[cells.Length];
        weights = new double[cells.Length];
        if (members.Count <= Capacity)
            return;

        while (members.Count > Capacity)
            DeleteOne();

        // The members keep their cells: the new grid is first used at the next assignment.
        grid = BuildGrid();
    }

    /// <summary>
    /// A member away from the positions of the leaders already drawn, or any member if none is left. A cell with n of them
    /// is picked in proportion to n^−β, with β = 4.
    /// </summary>
    public GridMember DrawLeader(params ReadOnlySpan<GridMember> drawn)
    {
        for (int c = 0; c < cells.Length; c++)
        {
            counts[c] = 0;
            foreach (GridMember member in cells[c])
                counts[c] += IsAmong(member, drawn) ? 0 : 1;
            double square = (double)counts[c] * counts[c];
            weights[c] = counts[c] > 0 ? 1 / (square * square) : 0;
        }

        if (!counts.ContainsAnyExcept(0))
            return DrawLeader();

        int cell = SpinRoulette();
        int skipped = random.NextIndex(counts[cell]);
        for (int k = 0; ; k++)
        {
            if (!IsAmong(cells[cell][k], drawn) && skipped-- == 0)
                return cells[cell][k];
        }
    }

    private static bool IsAmong(GridMember member, ReadOnlySpan<GridMember> others)
    {
        foreach (GridMember other in others)
        {
            if (member.Position[0] == other.Position[0] && member.Position.SequenceEqual(other.Position))
                return true;
        }

        return false;
    }

    private bool IsDominated(Score score, ReadOnlySpan<double> objectives)
    {
        foreach (GridMember member in members)
        {
            if (Dominance.Dominates(member.Score, member.Objectives, score, objectives))
                return true;
        }

        return false;
    }

    private ObjectiveGrid BuildGrid() => new([.. members.Select(member => member.Objectives)]);

    // A cell with n members is picked in proportion to n^γ, with γ = 2.
    private void DeleteOne()
    {
        for (int c = 0; c < cells.Length; c++)
            weights[c] = (double)cells[c].Count * cells[c].Count;
        List<GridMember> cell = cells[SpinRoulette()];
        GridMember deleted = cell[random.NextIndex(cell.Count)];
        cell.Remove(deleted);
        members.Remove(deleted);
    }

    private int SpinRoulette()
    {
        double left = random.NextDouble() * weights.Sum();
        for (int c = 0; c < weights.Length; c++)
        {
            left -= weights[c];
            if (left < 0)
                return c;
        }

        // Rounding has left a little over.
        return Array.FindLastIndex(weights, weight => weight > 0);
    }
}
