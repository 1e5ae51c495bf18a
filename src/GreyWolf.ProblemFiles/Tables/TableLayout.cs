using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>Chooses the table among the blocks of a grid, and says what else the grid holds.</summary>
internal static class TableLayout
{
    private const int MostBlocksNamed = 3;

    /// <summary>The block with the most names in use, and of those the one with the most values.</summary>
    public static InputTable Arrange(Grid grid, TableOptions options, string encodingAdvice = "")
    {
        if (grid.Count == 0)
            throw new InputException($"{grid.Path}: The file is empty, but a header and rows of numbers are needed.");
        grid.DecimalMark = options.DecimalMark;
        List<Block> blocks = new BlockFinder(grid, options).Blocks();
        Block block = blocks.MaxBy(candidate => candidate.Rank)
            ?? throw new InputException(
                $"{grid.Path}: There is no row between first_row and last_row. The file's rows are {grid.Number(0)} to {grid.Number(grid.Count - 1)}."
            );
        RefuseTwin(block, blocks);
        string[] names = NamesOf(block, options);

        var notices = new RowNotices();
        TellOfSurroundings(block, blocks, options, notices);
        List<int> rows = new TableBody(block, names, options, notices).Rows();
        if (rows.Count == 0)
            throw new InputException($"{grid.Path}: There are no rows under the header in row {block.FirstNumber}.");

        string source = options.Columns is null
            ? $"the header in row {block.Header?.Number}"
            : $"the given names and data from row {grid.Number(rows[0])}";
        string reading =
            $"{grid.Path} was read {grid.Origin}, with {source}. first_row or columns can change that.{encodingAdvice}";
        return new InputTable(grid, names, rows, reading, [.. grid.Notices, .. notices.Sentences()]);
    }

    private static void RefuseTwin(Block block, List<Block> blocks)
    {
        if (
            block.Header is null
            || blocks.Find(other => other != block && other.Names.SequenceEqual(block.Names)) is not { } twin
        )
            return;
        int first = Math.Min(block.FirstNumber, twin.FirstNumber);
        int second = Math.Max(block.FirstNumber, twin.FirstNumber);
        throw new InputException(
            $"{block.Grid.Path}: Tables with the same header begin in rows {first} and {second}. Choose one with first_row, or read on through both with first_row and last_row."
        );
    }

    private static string[] NamesOf(Block block, TableOptions options)
    {
        string path = block.Grid.Path;
        if (options.Columns is { } given)
        {
            if (given.Count > Math.Max(block.Width, block.Names.Length))
                throw new InputException(
                    $"{path}: 'columns' names {given.Count}, but read {block.Grid.Origin} the table from row {block.FirstNumber} has {block.Width}."
                );
            return [.. given.Select(name => name.Trim())];
        }

        if (block.Header is null)
            throw new InputException(
                $"{path}: Row {block.FirstNumber} holds numbers, but a header is needed. If it is data, name the columns, as in columns = [\"x\", \"y\"]. "
                    + $"If it is the header, set first_row = {block.FirstNumber}."
            );
        return block.Names;
    }

    private static void TellOfSurroundings(Block block, List<Block> blocks, TableOptions options, RowNotices notices)
    {
        Grid grid = block.Grid;
        int top = block.Header?.Index ?? block.Start;
        if (top > 0 && options.FirstRow is null)
            notices.LeftOut(
                grid.Number(0),
                grid.Number(top - 1),
                $"above the table, which begins in row {block.FirstNumber}{Rivals(blocks.TakeWhile(other => other != block))}"
            );
        if (block.Header is { } header && options.Columns is not null)
            notices.LeftOut(header, "the file's own header, in place of which the given names stand");
        if (block.End < grid.Count && options.LastRow is null)
            notices.LeftOut(
                grid.Number(block.End),
                grid.Number(grid.Count - 1),
                $"under the table, from '{grid[block.End].Quote()}' on. first_row and last_row choose other rows"
            );

        // Another table with as many of the names in use could be the one that is meant.
        string Rivals(IEnumerable<Block> others)
        {
            int[] numbers =
            [
                .. others
                    .Where(other =>
                        other.Match > 0
                        && other.Match == block.Match
                        && other.Header is not null
                        && options.Columns is null
                    )
                    .Select(other => other.FirstNumber)
                    .Take(MostBlocksNamed),
            ];
            return numbers.Length == 0
                ? ""
                : Invariant(
                    $". first_row can choose another with the same names, in row {string.Join(" or ", numbers)}"
                );
        }
    }
}
