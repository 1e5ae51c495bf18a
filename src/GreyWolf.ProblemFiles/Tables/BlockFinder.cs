namespace GreyWolf.ProblemFiles;

/// <summary>Cuts a grid into blocks. One begins at each row that names the values under it and does not belong to the rows above.</summary>
internal sealed class BlockFinder(Grid grid, TableOptions options)
{
    // How far above its values a header may stand, and how many rows show which columns hold values.
    private const int HeaderReach = 50;
    private const int SampleRows = 200;

    private readonly HashSet<string> wanted = [.. (options.ColumnsInUse ?? []).Select(HeaderNames.Key)];
    private readonly CommentRows comments = new(grid);
    private readonly List<Block> blocks = [];

    /// <summary>The blocks in order; with <see cref="TableOptions.FirstRow"/>, only the one that begins there.</summary>
    public List<Block> Blocks()
    {
        int end = options.LastRow is { } last and < int.MaxValue ? grid.RowFrom(last + 1) : grid.Count;
        int start = grid.RowFrom(options.FirstRow ?? 1);
        if (start >= end)
            return [];
        if (options.FirstRow is not null)
            start = OpenAt(start);
        Scan(start, end);
        if (blocks.Count == 0)
            OpenWithoutValues(start, end);
        foreach (Block block in blocks)
            Describe(block);
        return blocks;
    }

    private void Scan(int start, int end)
    {
        GridRow? previous = null;
        for (int index = start; index < end; index++)
        {
            GridRow row = grid[index];
            int values = row.Values;
            if (values == 0 || comments.Has(row))
                continue;
            Block? open = blocks.Count > 0 ? blocks[^1] : null;
            bool isPinned = options.FirstRow is not null && (previous is null || options.LastRow is not null);
            if (!isPinned && Begin(row, previous, open, start, end) is { } next)
            {
                open?.End = next.Header?.Index ?? next.Start;
                if (options.FirstRow is not null)
                    return;
                blocks.Add(next);
            }

            if (index < blocks[^1].Start)
                continue;
            blocks[^1].Count(row, values);
            previous = row;
        }

        if (blocks.Count > 0)
            blocks[^1].End = end;
    }

    // The block that begins at a row of values, or just above it.
    private Block? Begin(GridRow row, GridRow? previous, Block? open, int start, int end)
    {
        int top = Math.Max(previous?.Index + 1 ?? start, open?.Start ?? start);
        bool followsValues = top == row.Index;
        if (
            followsValues
            && previous?.Width >= row.Width
            && !row.FollowsBlankRow
            && !row.BeginsWithWord
            && previous?.BeginsWithWord == false
        )
            return null;

        GridRow? above = BestHeader(top, row);
        bool isFirstUnderHeader = open is { Values: 0 };
        if (!isFirstUnderHeader && row.Index + 1 < end && IsHeaderWithValues(row, previous, open, above))
            return new Block(grid, row, row.Index + 1);
        if (isFirstUnderHeader)
            return null;
        if (above is { } header && Interrupts(header, row, previous, open))
            return new Block(grid, header, header.Index + 1);
        if (open is null || previous is not { } last)
            return new Block(grid, null, FirstWithGaps(top, row));

        // Without a header, a table begins where settings such as "Gain, 5" end.
        bool mayLackHeader = open.Header is null || (options.Columns is not null && row.FollowsBlankRow);
        bool endsSettings =
            last.BeginsWithWord && (!row.BeginsWithWord || row.FollowsBlankRow && row.Width != last.Width);
        return mayLackHeader && endsSettings ? new Block(grid, null, row.Index) : null;
    }

    // Of the rows of words above a row of values: the one with the names in use, or else the nearest that is no row of units.
    private GridRow? BestHeader(int top, GridRow data)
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

        // The column of row numbers that pandas and R write has no name.
        bool hasNeighbour = data.Kind(row.Width) != CellKind.Empty;
        return row.Filled > 1
            || (
                !hasNeighbour
                && data.Kind(row.FirstFilled) != CellKind.Empty
                && (row.FirstFilled > 0 || data.Values == 1 || data.IsValue(0))
            );
    }

    // Words amid rows of one shape are more likely faulty cells or a comment, unless they are set off as a header is.
    private bool Interrupts(GridRow header, GridRow data, GridRow? previous, Block? open)
    {
        if (open?.Header is not { } current || previous is not { } last)
            return open is null || CountWanted(header, data) > 0 || header.WordsOver(data) > 0 || grid.IsSpaced;
        bool hasTitle = Enumerable
            .Range(last.Index + 1, header.Index - last.Index - 1)
            .Any(index => IsTitle(grid[index], last));
        if (header.HasSameText(current))
            return hasTitle;
        if (CountWanted(header, data) > 0)
            return true;
        bool isSetOff = hasTitle || header.FollowsBlankRow;
        if (data.IsShapedLike(last) && data.Width <= current.Width)
            return isSetOff && !header.HasCommentMark && header.WordsOver(data) > 1;
        return header.WordsOver(data) > 0 || grid.IsSpaced;
    }

    private bool IsTitle(GridRow row, GridRow data) =>
        row.BeginsWithWord && (grid.IsSpaced || row.Filled < data.Filled) && !row.HasCommentMark && !row.IsRule;

    // A header such as "wavelength, 400, 500", or one with a stray number beside it.
    private bool IsHeaderWithValues(GridRow row, GridRow? previous, Block? open, GridRow? above)
    {
        GridRow next = grid[row.Index + 1];
        if (next.Values == 0 && row.Index + 2 < grid.Count && IsUnitsAbove(next, grid[row.Index + 2]))
            next = grid[row.Index + 2];
        if (next.Values == 0 || (grid.IsSpaced && Names(row, next).Length != next.Width))
            return false;
        bool isWider = open?.Header is not { } current || row.Width > current.Width;
        bool isSetOff =
            previous is not { } last || row.FollowsBlankRow || row.Width > last.Width || !row.IsShapedLike(last);
        if (
            !isSetOff
            || (
                open?.Header is { } named
                && previous is { } data
                && CountWanted(named, data) >= Math.Max(1, CountWanted(row, next))
            )
        )
            return false;
        if (above is { } words && (open is null || isWider))
            return CountWanted(row, next) > CountWanted(words, row)
                || (words.Width < row.Filled && CountWanted(words, row) == 0 && row.WordsOver(next) > 0);
        if (CountWanted(row, next) > 0)
            return true;
        bool leadsWithName = row.BeginsWithWord && next.IsValue(row.FirstFilled);
        bool hasMoreValues =
            row.WordsOver(next) > 1 || (leadsWithName && !next.FollowsBlankRow && options.Columns is null);
        return isWider && hasMoreValues && row.Width >= Math.Min(next.Width, next.Values);
    }

    private bool IsUnitsAbove(GridRow row, GridRow data) =>
        !row.FollowsBlankRow && CountWanted(row, data) == 0 && UnitSpelling.AreUnits(row, data);

    // A table without a header may begin with rows of gaps.
    private int FirstWithGaps(int top, GridRow row)
    {
        int first = row.Index;
        while (first > top && !grid[first - 1].Kinds.Contains(CellKind.Word) && !grid[first - 1].IsRule)
            first--;
        return first;
    }

    // The row that the user named is the header, unless it plainly holds data.
    private int OpenAt(int start)
    {
        GridRow row = grid[start];
        GridRow next = grid[Math.Min(start + 1, grid.Count - 1)];
        bool isData = row.Values > 0 || !row.Kinds.Contains(CellKind.Word);
        if (isData && options.Columns is not null)
        {
            blocks.Add(new Block(grid, null, start));
            return start;
        }

        GridRow header = row;
        if (isData && CountWanted(row, next) == 0 && row.WordsOver(next) == 0)
        {
            List<Block> unpinned = new BlockFinder(grid, options with { FirstRow = null }).Blocks();
            header = unpinned.Find(block => block.Start <= start && start < block.End)?.Header ?? row;
        }

        blocks.Add(new Block(grid, header, Math.Max(start, header.Index + 1)));
        return blocks[0].Start;
    }

    private void OpenWithoutValues(int start, int end)
    {
        GridRow[] rows = [.. Enumerable.Range(start, Math.Min(end - start, SampleRows)).Select(index => grid[index])];
        GridRow header = rows.MaxBy(row => (!row.HasCommentMark, row.Filled));
        blocks.Add(new Block(grid, header, header.Index + 1) { End = end });
    }

    private void Describe(Block block)
    {
        if (block.Header is { } header)
            block.Names = HeaderNames.Of(header, block.Values > 0 ? block.Width : header.Width, grid.IsSpaced);
        if (options.Columns is { } given)
        {
            block.Match = block.Width == given.Count || block.Names.Length == given.Count ? 1 : 0;
            return;
        }

        int end = Math.Min(block.End, block.Start + SampleRows);
        block.Match = CountWanted(block.Names, column =>
            Enumerable
                .Range(block.Start, end - block.Start)
                .Any(index => grid[index].Kind(column) is not (CellKind.Empty or CellKind.Word))
        );
    }

    private string[] Names(GridRow header, GridRow data) => HeaderNames.Of(header, data.Width, grid.IsSpaced);

    private int CountWanted(GridRow header, GridRow data) =>
        wanted.Count == 0 ? 0 : CountWanted(Names(header, data), column => !data.IsWord(column));

    private int CountWanted(string[] names, Func<int, bool> holdsValues) =>
        names.Where((name, column) => IsWanted(name, column) && holdsValues(column)).Distinct().Count();

    private bool IsWanted(string name, int column) =>
        wanted.Contains(HeaderNames.Key(name))
        || (column == 0 && wanted.Contains(HeaderNames.Key(HeaderNames.Uncommented(name))));
}
