namespace GreyWolf.ProblemFiles;

/// <summary>The columns of a block that make the table, as against cells that stand beside it past an empty column.</summary>
internal sealed class TableColumns
{
    private readonly bool[] holdsValues;
    private readonly bool[] isUnbroken;

    public TableColumns(Block block, string[] names, IReadOnlyCollection<string>? namesInUse)
    {
        int[] values = new int[names.Length];
        int[] words = new int[names.Length];
        int[] runs = new int[names.Length];
        ReadOnlySpan<CellKind> previous = [];
        for (int index = block.Start; index < block.End; index++)
        {
            GridRow row = block.Grid[index];
            if (row.Values == 0 || (row.HasCommentMark && row.Width > names.Length))
                continue;
            ReadOnlySpan<CellKind> kinds = row.Kinds;
            for (int column = 0; column < Math.Min(kinds.Length, names.Length); column++)
            {
                values[column] += kinds[column] >= CellKind.Date ? 1 : 0;
                words[column] += kinds[column] == CellKind.Word ? 1 : 0;
                bool continuesRun = column < previous.Length && previous[column] >= CellKind.Date;
                runs[column] += kinds[column] >= CellKind.Date && !continuesRun ? 1 : 0;
            }

            if (!row.HasCommentMark)
                previous = kinds;
        }

        // A footer may be longer than a short table, so the first row has a say too.
        GridRow first = block.Grid[Math.Min(block.Start, block.Grid.Count - 1)];
        holdsValues =
        [
            .. values.Select((count, column) => count > words[column] || (count > 1 && first.IsValue(column))),
        ];

        isUnbroken = [.. runs.Select((count, column) => count == 1 && values[column] > 1)];

        List<int[]> groups = Groups(names.Length, column => names[column] != "" || values[column] + words[column] > 0);
        HashSet<string> wanted = [.. (namesInUse ?? []).Select(HeaderNames.Key)];
        List<int[]> chosen = groups.FindAll(group =>
            group.Any(column => wanted.Contains(HeaderNames.Key(names[column])))
        );
        if (chosen.Count == 0)
            chosen = groups.FindAll(group => group.Any(column => names[column] != ""));
        First = chosen.Count == 0 ? 0 : chosen[0][0];
        End = chosen.Count == 0 ? names.Length : chosen[^1][^1] + 1;
        OfValues = [.. Enumerable.Range(First, End - First).Where(HoldsValues)];
    }

    public int First { get; }

    public int End { get; }

    /// <summary>The columns that hold mostly values.</summary>
    public int[] OfValues { get; }

    public bool HoldsValues(int column) => column < holdsValues.Length && holdsValues[column];

    /// <summary>The first of the table's columns that a row fills, or <see cref="End"/>.</summary>
    public int Lead(GridRow row)
    {
        int column = First;
        while (column < End && row.Kind(column) == CellKind.Empty)
            column++;
        return column;
    }

    /// <summary>Whether a row begins with a word where the others have a value.</summary>
    public bool HasStrayLabel(GridRow row) => row.IsWord(Lead(row)) && HoldsValues(Lead(row));

    /// <summary>Whether a row lacks a value in a column whose values otherwise follow one another without a break.</summary>
    public bool BreaksPattern(GridRow row) => OfValues.Any(column => isUnbroken[column] && !row.IsValue(column));

    private static List<int[]> Groups(int count, Func<int, bool> isFilled)
    {
        List<int[]> groups = [];
        for (int column = 0; column < count; column++)
        {
            int[] group = [.. Enumerable.Range(column, count - column).TakeWhile(isFilled)];
            if (group.Length > 0)
                groups.Add(group);
            column += group.Length;
        }

        return groups;
    }
}
