using System.Runtime.InteropServices;

namespace GreyWolf.ProblemFiles;

/// <summary>Picks the rows of data from a block. A row goes only for a plain reason; one in doubt stays. Either way the user is told.</summary>
internal sealed class TableBody(Block block, string[] names, TableOptions options, RowNotices notices)
{
    private const int MostUnlabelledSummaries = 3;
    private const int MostRowsOfUnits = 10;
    private const int LongestFooter = 200;
    private const string Summary = "a total or other summary. If it is data, set last_row";
    private const string MaybeSummary = "it may be a total or other summary. If so, set last_row or delete it";

    private readonly Grid grid = block.Grid;
    private readonly TableColumns columns = new(block, names, options.ColumnsInUse);
    private readonly CommentRows comments = new(block.Grid);
    private readonly List<int> rows = new(block.End - block.Start);

    /// <summary>The rows of the grid that are data.</summary>
    public List<int> Rows()
    {
        for (int index = block.Start; index < block.End; index++)
        {
            if (ReasonToPassOver(grid[index]) is { } reason)
                notices.LeftOut(grid[index], reason);
            else
                rows.Add(index);
        }

        DropUnits();
        if (options.LastRow is null)
            DropFooter();
        DropSubtotals();
        if (options.LastRow is null)
            DropUnlabelledSummaries();
        CheckRows();
        return rows;
    }

    private string? ReasonToPassOver(GridRow row)
    {
        if (block.Header is { } header && row.HasSameText(header))
            return "the header again";
        if (BeginsWithData(row))
            return null;
        if (comments.Has(row))
            return "a comment";
        if (columns.Lead(row) == columns.End)
            return "there are only cells beside the table";
        if (row.IsRule && (rows.Count == 0 || row.Index == block.End - 1 || row.Kinds.Contains(CellKind.Word)))
            return "a line";

        // In a single column, a word may be a mistyped number, which must be reported.
        bool isNote =
            row.Values == 0
            && names.Length > 1
            && columns.HasStrayLabel(row)
            && (row.Filled == 1 || (grid.IsSpaced && row.Width != names.Length));
        return isNote ? "a note" : null;
    }

    private void DropUnits()
    {
        if (block.Header is not { } header || options.FirstRow > header.Number)
            return;
        int count = Enumerable.Range(0, Math.Min(MostRowsOfUnits, rows.Count)).TakeWhile(HoldsUnits).Count();
        foreach (int index in rows.Take(count))
            notices.LeftOut(grid[index], "units or other words");
        rows.RemoveRange(0, count);
    }

    // A single word above a number may be a mistyped cell, unless it is plainly a unit. A pure number has the unit 1 or -.
    private bool HoldsUnits(int position)
    {
        GridRow row = grid[rows[position]];
        if (BeginsWithData(row) || columns.OfValues.Any(column => row.IsValue(column) && row.Text(column) != "1"))
            return false;
        int next = rows.FindIndex(position + 1, index => grid[index].Values > 0);
        if (next < 0)
            return false;
        GridRow data = grid[rows[next]];
        int dashes = row.Values == 0 ? columns.OfValues.Count(column => row.Text(column) == "-") : 0;
        return row.WordsOver(data) + dashes > 1 || UnitSpelling.AreUnits(row, data);
    }

    // The footer begins at the first plain break among the odd rows that end the block.
    private void DropFooter()
    {
        int start = rows.Count;
        while (start > 1 && IsOdd(grid[rows[start - 1]]))
            start--;
        int firstOdd = start;
        while (start < rows.Count && !BeginsFooter(start, mayCompute: start - firstOdd < LongestFooter))
            start++;
        foreach (int index in rows.Skip(start))
        {
            GridRow row = grid[index];
            notices.LeftOut(
                row,
                (HasSummaryLabel(row) && row.Values > 0) || grid.SummaryFormulaRows.Contains(row.Number)
                    ? Summary
                    : "a note under the table. If it is data, set last_row"
            );
        }

        rows.RemoveRange(start, rows.Count - start);
    }

    private bool IsOdd(GridRow row)
    {
        if (columns.OfValues.Length == 0 || BeginsWithData(row))
            return false;
        if (grid.SummaryFormulaRows.Contains(row.Number) || HasSummaryLabel(row))
            return true;

        // A word that begins with a digit, such as 12b, is a code or a mistyped number.
        int lead = columns.Lead(row);
        if (!row.IsWord(lead) || (row.Values > 0 && char.IsAsciiDigit((char)row.Bytes(lead)[0])))
            return false;
        return row.Values == 0 || row.Width > names.Length || columns.BreaksPattern(row);
    }

    private bool BeginsFooter(int position, bool mayCompute)
    {
        GridRow row = grid[rows[position]];
        bool isSetOff =
            row.FollowsBlankRow || (row.Index > rows[position - 1] + 1 && !grid[row.Index - 1].HasCommentMark);
        bool mayBeCode = IsInitial(row) && row.Values > 0 && !columns.BreaksPattern(row);
        if ((isSetOff && !mayBeCode) || grid.SummaryFormulaRows.Contains(row.Number))
            return true;
        string label = row.Text(columns.Lead(row));
        if (HasSummaryLabel(row) && SummaryRows.IsTotal(label))
            return true;
        if (columns.HasStrayLabel(row))
        {
            bool isProse = names.Length > 1 && (row.Values == 0 || (grid.IsSpaced && row.Width != names.Length));
            return isProse || HasSummaryLabel(row) || label[^1] is ':' or '=';
        }

        return mayCompute && HasSummaryLabel(row) && HoldsStatistics(row, 0, position);
    }

    // A label counts only as far as the numbers bear it out, for the rows since the last such label.
    private void DropSubtotals()
    {
        int kept = 0;
        int groupStart = 0;
        bool followsSummary = false;
        for (int position = 0; position < rows.Count; position++)
        {
            GridRow row = grid[rows[position]];
            bool hasLabel = HasSummaryLabel(row) && !(options.LastRow is not null && position == rows.Count - 1);
            bool isCandidate = hasLabel && !IsInitial(row);
            if (isCandidate && (HoldsStatistics(row, groupStart, kept) || IsTotalOfRowsBelow(row, position)))
            {
                notices.LeftOut(row, "a total or other summary");
                followsSummary = true;
                continue;
            }

            if (isCandidate)
                notices.Kept(row, MaybeSummary);
            if (followsSummary || hasLabel)
                groupStart = kept;
            followsSummary = false;
            rows[kept++] = rows[position];
        }

        rows.RemoveRange(kept, rows.Count - kept);
    }

    // Amid the rows, a label such as N or SD is more likely a code.
    private bool IsInitial(GridRow row) => row.Bytes(columns.Lead(row)).Length <= 2;

    private bool IsTotalOfRowsBelow(GridRow row, int position) =>
        position == 0 && SummaryRows.IsTotal(row.Text(columns.Lead(row))) && HoldsStatistics(row, 1, rows.Count);

    private void DropUnlabelledSummaries()
    {
        for (int count = Math.Min(MostUnlabelledSummaries, rows.Count - 2); count > 0; count--)
        {
            int start = rows.Count - count;
            Evidence evidence = Weigh(start, start, isUnderSummary: false);
            if (evidence == Evidence.Weak && count == 1)
                notices.Kept(grid[rows[start]], MaybeSummary);
            if (
                evidence != Evidence.Strong
                || Enumerable
                    .Range(start + 1, count - 1)
                    .Any(position => Weigh(position, start, isUnderSummary: true) != Evidence.Strong)
            )
                continue;
            foreach (int index in rows.Skip(start))
                notices.LeftOut(grid[index], Summary);
            rows.RemoveRange(start, count);
            return;
        }
    }

    private Evidence Weigh(int position, int dataEnd, bool isUnderSummary)
    {
        GridRow row = grid[rows[position]];
        if (BeginsWithData(row))
            return Evidence.None;

        GridRow last = grid[rows[dataEnd - 1]];
        bool lacksKey = columns.Lead(row) > columns.Lead(last);
        bool isSetOff = row.FollowsBlankRow && !last.FollowsBlankRow;
        bool hasLabel = Enumerable.Range(0, row.Width).Any(column => SummaryRows.IsTotal(row.Text(column)));
        return SummaryRows.Weigh(
            row,
            grid,
            CollectionsMarshal.AsSpan(rows)[..dataEnd],
            columns.OfValues,
            standsApart: isUnderSummary || lacksKey || isSetOff || hasLabel
        );
    }

    private void CheckRows()
    {
        for (int position = 0; position < rows.Count; position++)
        {
            GridRow row = grid[rows[position]];
            if (position > 0)
                TellOfBlankRows(rows[position - 1], row.Index);
            if (row.Width != names.Length)
                CheckWidth(row);
            if (BeginsWithData(row))
                continue;
            if (row.HasCommentMark)
                notices.Kept(row, "the first sign is taken as part of a label, not as that of a comment");
            else if (columns.HasStrayLabel(row) && !HasSummaryLabel(row))
                notices.Kept(row, "it begins with a word where other rows have a number");
        }
    }

    private void TellOfBlankRows(int previous, int index)
    {
        for (int next = previous + 1; next <= index; next++)
        {
            if (grid.BlankRowsBefore(next) is > 0 and var count)
                notices.LeftOut(
                    grid.Number(next) - count,
                    grid.Number(next) - 1,
                    "empty. What follows is read as data too, unless last_row ends the table"
                );
        }
    }

    // More cells than names may mean that a cell was split, and between spaces fewer cells do not show which is missing.
    private void CheckWidth(GridRow row)
    {
        if (row.Width < names.Length && !grid.IsSpaced)
            return;
        bool isRemark =
            row.IsWord(names.Length) && row.IsValue(names.Length - 1) && columns.HoldsValues(names.Length - 1);
        bool isApart = grid.Separator is null || row.Kind(names.Length) == CellKind.Empty;
        if (row.Width > names.Length && (isRemark || isApart))
        {
            notices.LeftOutBeside(row, names.Length);
            return;
        }

        string cells = row.Width == 1 ? "1 cell" : $"{row.Width} cells";
        string source = options.Columns is null ? $"the header in row {block.Header?.Number}" : "'columns'";
        string advice = grid.IsSpaced
            ? "Between spaces, write NA for a gap and put quotes around a cell that holds a space."
            : "Name every column, and put quotes around a cell that holds the separator.";
        throw new InputException(
            $"{grid.Path}: Row {row.Number} has {cells}, but {source} names {names.Length}. {advice}"
        );
    }

    private bool BeginsWithData(GridRow row) => options.IsDataText?.Invoke(row.Text(columns.Lead(row))) ?? false;

    private bool HasSummaryLabel(GridRow row) => !BeginsWithData(row) && SummaryRows.HasLabel(row, columns.Lead(row));

    private bool HoldsStatistics(GridRow row, int start, int end) =>
        SummaryRows.HoldsStatistics(
            row,
            row.Text(columns.Lead(row)),
            grid,
            CollectionsMarshal.AsSpan(rows)[start..end],
            columns.OfValues
        );
}
