namespace GreyWolf.ProblemFiles;

/// <summary>Judges rows as headers for the values under them.</summary>
internal sealed class HeaderChoice(Grid grid, IEnumerable<string> namesInUse)
{
    // How far above its values a header may stand.
    private const int HeaderReach = 50;

    private readonly HashSet<string> wanted = [.. namesInUse.Select(HeaderNames.Key)];

    // Of the rows of words above a row of values: the one with the names in use, or else the nearest that is no row of units.
    public GridRow? Best(int top, GridRow data)
    {
        List<GridRow> fitting = [];
        for (int index = Math.Max(top, data.Index - HeaderReach); index < data.Index; index++)
        {
            if (CanName(grid[index], data))
                fitting.Add(grid[index]);
        }

        if (fitting.Count <= 1)
            return fitting.Count == 0 ? null : fitting[0];
        return fitting.MaxBy(row =>
            (
                CountWanted(row, data),
                !row.HasCommentMark,
                Math.Min(Names(row, data).Count(name => name != ""), data.Filled - (row.FirstFilled > 0 ? 1 : 0)),
                !IsUnits(row),
                row.Index
            )
        );

        // The second of just two rows is the units, whatever it says.
        bool IsUnits(GridRow row) =>
            row.Index > fitting[0].Index
            && (
                UnitSpelling.AreUnits(row, data)
                || (fitting.Count == 2 && !row.FollowsBlankRow && row.Index == fitting[0].Index + 1 && data.Width > 1)
            );
    }

    private bool CanName(GridRow row, GridRow data)
    {
        if (!row.Kinds.Contains(CellKind.Word) || row.IsRule || (row.Values > 0 && CountWanted(row, data) == 0))
            return false;
        if (grid.IsSpaced)
            return Names(row, data).Length == data.Width || CountWanted(row, data) > 1;
        if (row.Filled > 1)
            return true;

        // A lone word is a title, unless it names the last column and the others are labels or pandas's row numbers.
        int column = row.FirstFilled;
        if (data.Kind(column) == CellKind.Empty || data.Kind(column + 1) != CellKind.Empty)
            return false;
        return column > 0 || data.Values == 1 || data.IsValue(0);
    }

    public string[] Names(GridRow header, GridRow data) => HeaderNames.Of(header, data.Width, grid.IsSpaced);

    public int CountWanted(GridRow header, GridRow data) =>
        wanted.Count == 0 ? 0 : CountWanted(Names(header, data), column => !data.IsWord(column));

    public int CountWanted(string[] names, Func<int, bool> holdsValues) =>
        names.Where((name, column) => IsWanted(name, column) && holdsValues(column)).Distinct().Count();

    private bool IsWanted(string name, int column) =>
        wanted.Contains(HeaderNames.Key(name))
        || (column == 0 && wanted.Contains(HeaderNames.Key(HeaderNames.Uncommented(name))));
}
