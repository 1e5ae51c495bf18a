using System.Text.RegularExpressions;
using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>Turns the cells of one column into numbers, or says which cell cannot be one.</summary>
internal sealed partial class ColumnReader(Grid grid, IReadOnlyList<string> names, List<int> rows, int column)
{
    private readonly int[] counts = CountKinds(grid, rows, column);

    /// <summary>What the user should know about the numbers that were read.</summary>
    public List<string> Notices { get; } = [];

    public int NumberCount => counts[(int)CellKind.Whole..].Sum();

    public int GapCount => Count(CellKind.Empty) + Count(CellKind.Missing);

    private string Name => Shorten(names[column]);

    public double[] Numbers()
    {
        if (Count(CellKind.Date) > NumberCount)
            return Days();
        if (Count(CellKind.Duration) > NumberCount)
            return Seconds();
        char? mark = DecimalMark();
        string sign = NumberSpelling.UnitSign(grid[rows[0]].Text(column));
        double[] numbers = new double[rows.Count];
        for (int i = 0; i < numbers.Length; i++)
        {
            GridRow row = grid[rows[i]];
            double? plain =
                sign == "" && mark is { } known && row.Kind(column) >= CellKind.Whole
                    ? NumberSpelling.ReadPlain(row.Bytes(column), known)
                    : null;
            numbers[i] = plain ?? ReadWithSign(row, mark, sign);
        }

        if (sign == "%")
            Notices.Add($"Column '{Name}' is in per cent, so 50% is read as 0.5.");
        return numbers;
    }

    /// <summary>A number where a cell plainly holds one, and otherwise its text.</summary>
    public object[] Values()
    {
        char? mark = DecimalMark();
        return [.. rows.Select(index => Value(grid[index], mark))];
    }

    private static int[] CountKinds(Grid grid, List<int> rows, int column)
    {
        int[] counts = new int[(int)CellKind.Stored + 1];
        foreach (int index in rows)
            counts[(int)grid[index].Kind(column)]++;
        return counts;
    }

    private int Count(CellKind kind) => counts[(int)kind];

    private IEnumerable<string> Texts(CellKind kind) =>
        rows.Select(index => grid[index]).Where(row => row.Kind(column) == kind).Select(row => row.Text(column));

    // A code such as 007, or one with more digits than a double keeps, is copied as it stands.
    private object Value(GridRow row, char? mark)
    {
        string text = row.Text(column);
        bool isCode = row.Kind(column) != CellKind.Stored && text.All(char.IsAsciiDigit);
        return isCode || NumberSpelling.UnitSign(text) != "" ? text : Read(row, mark) ?? (object)text;
    }

    private double? Read(GridRow row, char? mark) =>
        row.Kind(column) switch
        {
            CellKind.Stored or CellKind.Whole => NumberSpelling.Read(row.Bytes(column), '.'),
            >= CellKind.Whole when mark is { } known => NumberSpelling.Read(row.Bytes(column), known),
            _ => null,
        };

    private double ReadWithSign(GridRow row, char? mark, string sign)
    {
        double number = Read(row, mark) ?? throw Refuse(row, Fault(row, mark));
        string own = NumberSpelling.UnitSign(row.Text(column));
        if (own == sign || number == 0)
            return number;
        throw Refuse(
            row,
            $"holds '{Shorten(row.Text(column))}', but row {grid.Number(rows[0])} holds '{Shorten(grid[rows[0]].Text(column))}'. Give all its cells the same unit."
        );
    }

    private double[] Seconds()
    {
        string[] texts = AllOf(CellKind.Duration, "a time such as 1:30:00");
        string reading = texts.Any(TimeSpelling.IsHoursAndMinutes)
            ? " 1:30 is taken as hours and minutes; for minutes and seconds, write 0:01:30."
            : "";
        Notices.Add($"Column '{Name}' holds durations or times of day, which are read as seconds.{reading}");
        return [.. texts.Select(TimeSpelling.Seconds)];
    }

    private double[] Days()
    {
        string[] texts = AllOf(CellKind.Date, "a date");
        TimeSpan?[] dayFirst = [.. texts.Select(text => TimeSpelling.Moment(text, dayFirst: true))];
        TimeSpan?[] monthFirst = [.. texts.Select(text => TimeSpelling.Moment(text, dayFirst: false))];
        int differing = Enumerable.Range(0, texts.Length).FirstOrDefault(i => dayFirst[i] != monthFirst[i], -1);
        if (differing >= 0 && dayFirst.Contains(null) == monthFirst.Contains(null))
            throw Refuse(
                grid[rows[differing]],
                $"holds '{texts[differing]}', and the column does not show whether the day or the month comes first. Write dates as 2024-01-31."
            );
        TimeSpan?[] moments = dayFirst.Contains(null) ? monthFirst : dayFirst;
        Notices.Add($"Column '{Name}' holds dates, which are read as days since {texts[0]}.");
        return [.. moments.Select(moment => (moment - moments[0])!.Value.TotalDays)];
    }

    private string[] AllOf(CellKind kind, string needed)
    {
        if (rows.FindIndex(index => grid[index].Kind(column) != kind) is not (>= 0 and var odd))
            return [.. Texts(kind)];
        throw Refuse(grid[rows[odd]], Fault(grid[rows[odd]], null, needed));
    }

    private string Fault(GridRow row, char? mark, string needed = "a number")
    {
        const string skip = "missing = \"skip\"";
        string text = Shorten(row.Text(column));
        return row.Kind(column) switch
        {
            CellKind.Empty => $"is empty, but {needed} is needed. Fill it in, or leave out such rows with {skip}.",
            CellKind.Missing when text == CellSpelling.NotCalculated =>
                "holds a formula whose result was not saved. Open the workbook in a spreadsheet program and save it, so that it is calculated.",
            CellKind.Missing when CellSpelling.IsError(text) =>
                $"holds the error {text}, but {needed} is needed. Mend its formula, or leave out such rows with {skip}.",
            CellKind.Missing => $"holds '{text}', but {needed} is needed. Leave out such rows with {skip}.",
            var kind when kind < CellKind.Whole || needed != "a number" => $"holds '{text}', but {needed} is needed.",
            _ when mark is not null => $"holds '{text}', but most of the column has the decimal mark '{mark}'.",
            _ =>
                $"holds '{text}', where the mark may set off decimals or thousands. Set decimal = \".\" or decimal = \",\" to say which is the decimal mark.",
        };
    }

    private InputException Refuse(GridRow row, string fault) =>
        new($"{grid.Path}: Row {row.Number}, column '{Name}' {fault}");

    // The column's own cells decide, then the other columns of numbers, then the kind of file.
    private char? DecimalMark()
    {
        if ((grid.DecimalMark ?? ProvenMark()) is { } own)
            return own;
        if (Count(CellKind.Ambiguous) == 0)
            return '.';
        var witnesses = Enumerable
            .Range(0, names.Count)
            .Select(other => new ColumnReader(grid, names, rows, other))
            .Where(other => other.IsWitness())
            .ToArray();
        if (witnesses.Select(witness => witness.ProvenMark()).Distinct().ToArray() is [{ } shown])
        {
            if (Texts(CellKind.Ambiguous).FirstOrDefault(text => !text.Contains(shown)) is { } grouped)
                Notices.Add(
                    $"In column '{Name}', {grouped} is read as thousands, since column '{witnesses[0].Name}' has the decimal mark '{shown}'. The key decimal can change that."
                );
            return shown;
        }

        // Those who write 1.234 for a thousand do not separate cells by commas or spaces.
        bool impliesPoint = grid.Separator is Separator.Comma or Separator.Spaces or Separator.None;
        return impliesPoint && !Texts(CellKind.Ambiguous).Any(text => text.Contains(',')) ? '.' : null;
    }

    private char? ProvenMark()
    {
        if (Count(CellKind.Point) + Count(CellKind.Comma) == 0)
            return null;
        return Count(CellKind.Point) >= Count(CellKind.Comma) ? '.' : ',';
    }

    // Plainly a column of numbers: no words, one mark, and neither days such as 01.02 nor lists such as "3,4" among commas.
    private bool IsWitness()
    {
        if (
            ProvenMark() is not { } mark
            || NumberCount + GapCount < rows.Count
            || Count(CellKind.Point) * (long)Count(CellKind.Comma) > 0
        )
            return false;
        CellKind kind = mark == '.' ? CellKind.Point : CellKind.Comma;
        if (Count(kind) == NumberCount && Texts(kind).All(text => DayAndMonth().IsMatch(text)))
            return false;
        return !(mark == ',' && grid.Separator == Separator.Comma && Count(CellKind.Whole) >= Count(kind));
    }

    [GeneratedRegex(
        @"\A(?:(?:0?[1-9]|[12][0-9]|3[01])\.(?:0[1-9]|1[0-2])\.?|(?:0?[1-9]|1[0-2])\.(?:19|20)[0-9]{2}|(?:19|20)[0-9]{2}\.(?:0[1-9]|1[0-2])|0[0-9]\.[0-9]{2})\z"
    )]
    private static partial Regex DayAndMonth();
}
