using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>Finds the header and the data among titles, comments and footnotes.</summary>
internal static class TableLayout
{
    private const int SampleRows = 200;

    public static InputTable Arrange(string path, List<SourceRow> rows, bool impliesDecimalPoint, List<string> notices)
    {
        if (rows.Count == 0)
            throw new InputException($"{path}: The file is empty, but a header and rows of numbers are needed.");
        int width = UsualWidth(rows);
        int top = FindHeader(rows, width);
        SourceRow header = rows[top];
        bool hasNoWords = header.Cells.All(cell => cell is "" || NumberSpelling.IsNumber(cell));
        bool looksLikeData = header.HasNumber && top + 1 < rows.Count && HaveSameKinds(header, rows[top + 1]);
        if (hasNoWords || looksLikeData)
            throw new InputException(
                $"{path}: Row {header.Number} holds numbers, but a header is needed. Add a first row that names the columns."
            );

        // Some programs repeat the header on every page.
        List<SourceRow> data =
        [
            .. rows.Skip(top + 1).Where(row => !IsComment(row) && !row.Cells.SequenceEqual(header.Cells)),
        ];
        DropUnits(data, notices);
        DropFooter(data, width, notices);
        if (data.Count == 0)
            throw new InputException($"{path}: There are no rows under the header in row {header.Number}.");
        if (data.FindIndex(row => row.Cells.Length > header.Cells.Length) is >= 0 and var wide)
        {
            throw new InputException(
                $"{path}: Row {data[wide].Number} has {data[wide].Cells.Length} cells, but the header in row {header.Number} names {header.Cells.Length}. "
                    + "Name every column, and put quotes around a cell that holds the separator."
            );
        }

        return new InputTable(path, header, data, impliesDecimalPoint, notices);
    }

    private static int UsualWidth(List<SourceRow> rows)
    {
        var sample = rows.Take(SampleRows).Where(row => row.HasNumber).DefaultIfEmpty(rows[0]);
        return sample.CountBy(row => row.Filled).MaxBy(count => (count.Value, count.Key)).Key;
    }

    // The header is the first row as wide as the data, unless that is a title: one set off from another row of words.
    private static int FindHeader(List<SourceRow> rows, int width)
    {
        int top = Math.Max(0, rows.FindIndex(IsWide));
        for (int next = top + 1; next < rows.Count - 1 && !(rows[next].HasNumber && IsWide(rows[next])); next++)
        {
            bool isSetOff =
                width == 1 || rows[next].Number > rows[next - 1].Number + 1 || rows[next].Filled > rows[top].Filled;
            if (
                isSetOff
                && IsWide(rows[next])
                && rows[next + 1].HasNumber
                && !NumberSpelling.IsMissing(rows[next].Cells[^1])
            )
                top = next;
        }

        return top;

        // The column of row numbers that pandas and R write has no name.
        bool IsWide(SourceRow row) =>
            !IsComment(row) && row.Filled >= (row.Cells.Length > row.Filled ? width - 1 : width);
    }

    private static bool HaveSameKinds(SourceRow first, SourceRow second) =>
        first.Cells.Select(NumberSpelling.IsNumber).SequenceEqual(second.Cells.Select(NumberSpelling.IsNumber));

    private static bool IsComment(SourceRow row) => row.Cells is [string and ['#', ' ', ..]];

    // A single word above a number may be a mistyped cell, which must be reported.
    private static void DropUnits(List<SourceRow> data, List<string> notices)
    {
        if (data is not [{ HasNumber: false } first, var second, ..])
            return;
        var wordsAboveNumbers = first.Cells.Where(
            (cell, column) => !NumberSpelling.IsMissing(cell) && NumberSpelling.IsNumber(second[column])
        );
        if (wordsAboveNumbers.Count() < 2)
            return;
        notices.Add(
            $"Left out row {first.Number}, which holds units or other words: '{Shorten(string.Join(", ", first.Cells))}'."
        );
        data.RemoveAt(0);
    }

    private static void DropFooter(List<SourceRow> data, int width, List<string> notices)
    {
        int end = data.Count;
        while (end > 0 && data[end - 1].Filled < Math.Max(2, width) && !data[end - 1].HasNumber)
            end--;

        // Words that follow the data with no gap may be a row with missing cells, which must be reported.
        while (end > 0 && end < data.Count && data[end].Number == data[end - 1].Number + 1)
            end++;
        if (
            end > 0
            && data[end - 1].Cells.First(cell => cell is not "") is string label
            && InputTable.Key(label).TrimEnd(':') is "TOTAL" or "TOTALS" or "GRANDTOTAL" or "SUM"
        )
            end--;
        if (end == 0 || end == data.Count)
            return;
        notices.Add(
            $"Left out the total or note from row {data[end].Number} on: '{Shorten($"{data[end].Cells.First(cell => cell is not "")}")}'."
        );
        data.RemoveRange(end, data.Count - end);
    }
}
