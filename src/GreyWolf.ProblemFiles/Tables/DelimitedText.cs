using System.Text.RegularExpressions;
using Sylvan.Data.Csv;

namespace GreyWolf.ProblemFiles;

/// <summary>Splits CSV and its relatives into cells, by the separator that gives the most rows of one width.</summary>
internal sealed partial class DelimitedText
{
    private const int SampleRows = 200;
    private const int SampleReach = 100_000;
    private const int LongestRow = 1 << 20;
    private const int MostSeparators = 20_000;

    // Commas come last, since the others stand between numbers with decimal commas.
    private const string Separators = "\t;|,";
    private const char NoSeparator = '\u001F';
    private readonly string path;
    private readonly string text;
    private readonly char separator;

    public DelimitedText(string path, string text)
    {
        this.path = path;
        this.text = text;
        RefuseCrowdedLines();
        if (SeparatorLine().Match(text) is { Success: true } declared)
        {
            separator = declared.Groups[1].Value[0];
            this.text = text[declared.Length..];
            return;
        }

        var (best, agreement) = Separators
            .Select(candidate => (candidate, Agreement(candidate)))
            .MaxBy(pair => pair.Item2);
        string[] lines = [.. Sample(NoSeparator).Select(row => row.Text(0))];
        bool areCommasInNumbers =
            best == ','
            && lines is [var first, ..]
            && !first.Contains(',')
            && lines.Skip(1).All(NumberSpelling.IsNumber);
        bool isOneColumn = agreement == 0 || areCommasInNumbers;
        separator = isOneColumn ? NoSeparator : best;
    }

    /// <summary>Whether 1.234 is plainly a fraction: those who write it for a thousand do not separate cells by commas.</summary>
    public bool ImpliesDecimalPoint => separator is ',' or NoSeparator;

    public IEnumerable<SourceRow> Rows() => Split(separator, isFinal: true);

    // The reader's time grows with the square of a row's cells. A spreadsheet may write up to 16,384 empty ones.
    private void RefuseCrowdedLines()
    {
        int number = 0;
        foreach (Range range in text.AsSpan().Split('\n'))
        {
            number++;
            if (text.AsSpan(range) is { Length: > MostSeparators } line && line.CountAny(Separators) > MostSeparators)
                throw new InputException(
                    Names.Invariant(
                        $"{path}: Row {number} has over {MostSeparators:N0} separators, far more than the limit of {TableReader.MostColumns:N0} columns."
                    )
                );
        }
    }

    private IEnumerable<SourceRow> Sample(char delimiter) =>
        Split(delimiter).Take(SampleReach).Where(row => row.Cells.Length > 0).Take(SampleRows);

    private int Agreement(char candidate)
    {
        var (width, rows) = Sample(candidate)
            .CountBy(row => row.Cells.Length)
            .DefaultIfEmpty()
            .MaxBy(count => (count.Value, count.Key));
        return width > 1 ? rows : 0;
    }

    private IEnumerable<SourceRow> Split(char delimiter, bool isFinal = false)
    {
        var options = new CsvDataReaderOptions
        {
            HasHeaders = false,
            Delimiter = delimiter,
            CsvStyle = CsvStyle.Lax,
            MaxBufferSize = LongestRow,
            Comment = '\0',
        };
        int line = 1;
        int position = 0;
        using CsvDataReader reader = Guarded(() => CsvDataReader.Create(new StringReader(text), options));
        while (Guarded(reader.Read))
        {
            // The reader passes over empty lines without counting them.
            string record = reader.GetRawRecordSpan().ToString();
            for (; position < text.Length && text[position] == '\n' && !record.StartsWith('\n'); position++)
                line++;
            if (isFinal && record.AsSpan().TrimEnd().Contains('\n') && record.AsSpan().Count('"') % 2 == 1)
                throw Unreadable();
            var cells = new object[reader.RowFieldCount];
            for (int i = 0; i < cells.Length; i++)
                cells[i] = Unquote(SourceRow.Clean(reader.GetString(i)));
            yield return new SourceRow(line, cells);
            line += record.AsSpan().Count('\n');
            position += record.Length;
        }

        T Guarded<T>(Func<T> read)
        {
            try
            {
                return read();
            }
            catch (CsvFormatException)
            {
                throw Unreadable();
            }
        }

        InputException Unreadable() =>
            new(
                $"{path}: Row {line} opens a quotation mark that is never closed, or is longer than the limit of {LongestRow >> 20} MB."
            );
    }

    // Quotes survive the reader when a space stands before them.
    private static string Unquote(string cell) =>
        cell is ['"', .. var inner, '"'] && !inner.Contains('"') ? inner.Trim() : cell;

    [GeneratedRegex("""\A"?sep=([\t;|, ])"?(?=\n)""", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();
}
