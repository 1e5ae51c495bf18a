namespace GreyWolf.ProblemFiles;

/// <summary>Cuts a grid into blocks. One begins at each row that names the values under it and does not belong to the rows above.</summary>
internal sealed class BlockFinder(Grid grid, TableOptions options)
{
    // How many rows show which columns hold values.
    private const int SampleRows = 200;

    private readonly HeaderChoice headers = new(grid, options.ColumnsInUse ?? []);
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
        if (top == row.Index && previous is { } before && PlainlyContinues(row, before))
            return null;
        if (open is { Values: 0 })
            return null;

        GridRow? above = headers.Best(top, row);
        if (above is { } words && IsKnownData(words))
            above = null;
        if (row.Index + 1 < end && !IsKnownData(row) && IsHeaderWithValues(row, previous, open, above))
            return new Block(grid, row, row.Index + 1);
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

    private bool IsKnownData(GridRow row) =>
        options.IsDataText is { } isData
        && isData(row.Text(row.FirstFilled))
        && headers.CountWanted(HeaderNames.Of(row, row.Width, grid.IsSpaced), _ => true) == 0;

    private static bool PlainlyContinues(GridRow row, GridRow previous) =>
        row.Width <= previous.Width && !row.FollowsBlankRow && !row.BeginsWithWord && !previous.BeginsWithWord;

    // Words amid rows of one shape are more likely faulty cells or a comment, unless they are set off as a header is.
    private bool Interrupts(GridRow header, GridRow data, GridRow? previous, Block? open)
    {
        if (open?.Header is not { } current || previous is not { } last)
            return open is null || headers.CountWanted(header, data) > 0 || header.WordsOver(data) > 0 || grid.IsSpaced;
        bool hasTitle = Enumerable
            .Range(last.Index + 1, header.Index - last.Index - 1)
            .Any(index => IsTitle(grid[index], last));
        if (header.HasSameText(current))
            return hasTitle;
        if (headers.CountWanted(header, data) > 0)
            return true;
        if (header.Filled == 1 && (header.HasCommentMark || data.Filled > 2))
            return false;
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
        if (next.Values == 0 || (grid.IsSpaced && headers.Names(row, next).Length != next.Width))
            return false;
        bool isWider = open?.Header is not { } current || row.Width > current.Width;
        bool isSetOff =
            previous is not { } last || row.FollowsBlankRow || row.Width > last.Width || !row.IsShapedLike(last);
        int namedSoFar = open?.Header is { } named && previous is { } data ? headers.CountWanted(named, data) : 0;
        if (!isSetOff || namedSoFar >= Math.Max(1, headers.CountWanted(row, next)))
            return false;
        if (above is { } words && (open is null || isWider))
            return headers.CountWanted(row, next) > headers.CountWanted(words, row)
                || (words.Width < row.Filled && headers.CountWanted(words, row) == 0 && row.WordsOver(next) > 0);
        if (headers.CountWanted(row, next) > 0)
            return true;
        bool leadsWithName = row.BeginsWithWord && next.IsValue(row.FirstFilled);
        bool hasMoreValues =
            row.WordsOver(next) > 1 || (leadsWithName && !next.FollowsBlankRow && options.Columns is null);
        return isWider && hasMoreValues && row.Width >= Math.Min(next.Width, next.Values);
    }

    private bool IsUnitsAbove(GridRow row, GridRow data) =>
        !row.FollowsBlankRow && headers.CountWanted(row, data) == 0 && UnitSpelling.AreUnits(row, data);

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
        if (isData && headers.CountWanted(row, next) == 0 && row.WordsOver(next) == 0)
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
        block.Match = headers.CountWanted(block.Names, column =>
            Enumerable
                .Range(block.Start, end - block.Start)
                .Any(index => grid[index].Kind(column) is not (CellKind.Empty or CellKind.Word))
        );
    }
}
