using System.Text;
using System.Text.RegularExpressions;

namespace GreyWolf.ProblemFiles;

/// <summary>Splits CSV and its relatives into cells, by the separator under which the beginning of the file makes the best table.</summary>
internal static partial class DelimitedText
{
    private const int SampleBytes = 1 << 15;
    private const int LongestSampleBytes = 1 << 21;
    private const int SampleGrowth = 8;

    // The first wins a tie. Commas come after those that stand between numbers with decimal commas.
    private static readonly Separator[] Candidates =
    [
        Separator.Tab,
        Separator.Semicolon,
        Separator.Bar,
        Separator.Comma,
        Separator.Spaces,
        Separator.None,
    ];

    /// <summary>Splits UTF-8 text in place.</summary>
    public static Grid Split(string path, ArraySegment<byte> bytes, TableOptions options)
    {
        ReadOnlySpan<byte> text = bytes;
        Match declared = SeparatorLine().Match(Encoding.UTF8.GetString(text[..Math.Min(text.Length, 64)]));
        Separator separator = declared.Success ? (Separator)declared.Groups[1].Value[0] : Choose(path, text, options);
        text = text[declared.Length..];

        Grid grid = NewGrid(path, bytes.Array!, separator);
        int lines = text.Count((byte)'\n') + 1;
        int separators = separator == Separator.Spaces ? 0 : text.Count((byte)separator);
        grid.Reserve(Math.Min(lines, TableReader.MostCells), Math.Min(lines + separators, TableReader.MostCells));
        new TextSplitter(text, grid, isSample: false).Split(firstLine: 1);
        return grid;
    }

    private static Separator Choose(string path, ReadOnlySpan<byte> text, TableOptions options)
    {
        for (int size = SampleBytes; ; size *= SampleGrowth)
        {
            int lineEnd = size < text.Length ? text[size..].IndexOf((byte)'\n') : -1;
            ReadOnlySpan<byte> sample = lineEnd < 0 ? text : text[..(size + lineEnd)];
            List<Reading> readings = [];
            foreach (Separator candidate in Candidates)
            {
                if (candidate is Separator.Spaces or Separator.None || sample.Contains((byte)candidate))
                    readings.Add(Try(path, sample, candidate, options));
            }

            Reading best = readings.MaxBy(reading => (reading.Match, reading.Rows, reading.HasHeader))!;

            // A long preamble may fill the sample.
            bool isSettled =
                2 * best.Rows > sample.Count((byte)'\n') && (best.Match > 0 || options.ColumnsInUse is null);
            if (!isSettled && sample.Length < text.Length && size < LongestSampleBytes)
                continue;
            if (best.Rows == 0)
                return Commonest(sample);

            // Under the header "x y", 1 200 is two numbers.
            Reading spaced = readings.Single(reading => reading.Separator == Separator.Spaces);
            bool isGlued = best.Separator == Separator.None && spaced.HasHeader && spaced.Rows >= best.Rows;
            return isGlued && options.Columns is not [_] ? Separator.Spaces : best.Separator;
        }
    }

    private static Reading Try(string path, ReadOnlySpan<byte> sample, Separator separator, TableOptions options)
    {
        var nothing = new Reading(separator, 0, 0, false);
        Grid grid = NewGrid(path, new byte[sample.Length], separator);
        try
        {
            new TextSplitter(sample, grid, isSample: true).Split(firstLine: 1);
        }
        catch (InputException)
        {
            // Past a limit. If this is the separator after all, splitting the whole file says so.
            return nothing;
        }

        if (new BlockFinder(grid, options).Blocks().MaxBy(block => block.Rank) is not { Values: > 0 } block)
            return nothing;
        bool endsInEmptyColumn =
            separator != Separator.Spaces
            && block.Names.Length > 1
            && (block.Match > 0 || sample.IndexOf([(byte)separator, (byte)'\n']) >= 0);
        if (block.Width == 1 && separator != Separator.None && !endsInEmptyColumn)
            return nothing;
        return new Reading(separator, block.Match, block.FittingRows, block.Header is not null);
    }

    // For text without any values.
    private static Separator Commonest(ReadOnlySpan<byte> sample)
    {
        Separator best = Separator.None;
        int most = 0;
        foreach (Separator candidate in Candidates.Except([Separator.Spaces, Separator.None]))
        {
            int lines = 0;
            foreach (Range line in sample.Split((byte)'\n'))
                lines += sample[line].Contains((byte)candidate) ? 1 : 0;
            if (lines <= most)
                continue;
            best = candidate;
            most = lines;
        }

        return best;
    }

    private static Grid NewGrid(string path, byte[] text, Separator separator) =>
        new(path, text)
        {
            Separator = separator,
            Origin = separator switch
            {
                Separator.Tab => "split at tabs",
                Separator.Semicolon => "split at semicolons",
                Separator.Bar => "split at bars",
                Separator.Comma => "split at commas",
                Separator.Spaces => "split at spaces",
                _ => "as one column",
            },
        };

    [GeneratedRegex("""\A"?sep=([\t;|, ])"?(?=\n)""", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();

    private sealed record Reading(Separator Separator, int Match, int Rows, bool HasHeader);
}
