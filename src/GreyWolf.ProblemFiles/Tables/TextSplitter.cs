using System.Text;

namespace GreyWolf.ProblemFiles;

/// <summary>What stands between the cells of a line.</summary>
internal enum Separator : byte
{
    Tab = (byte)'\t',
    Semicolon = (byte)';',
    Bar = (byte)'|',
    Comma = (byte)',',

    /// <summary>Any run of spaces and tabs.</summary>
    Spaces = (byte)' ',

    /// <summary>A line is one cell.</summary>
    None = (byte)'\n',
}

/// <summary>Splits UTF-8 text, whose lines end in LF, into a <see cref="Grid"/>.</summary>
internal ref struct TextSplitter(ReadOnlySpan<byte> text, Grid grid, bool isSample)
{
    private const byte Quote = (byte)'"';
    private const byte LineEnd = (byte)'\n';
    private readonly ReadOnlySpan<byte> text = text;
    private readonly byte separator = (byte)grid.Separator!.Value;
    private readonly bool isSpaced = grid.IsSpaced;
    private int position;
    private int line;
    private int column;
    private int previousWidth;
    private bool hasToldOfLongCell;

    public void Split(int firstLine)
    {
        for (line = firstLine; position < text.Length; line++)
        {
            int number = line;
            int start = position;
            column = 0;
            do
            {
                ReadCell();
                column++;
            } while (position++ < text.Length && text[position - 1] != LineEnd);
            if (position - start > TableReader.LongestRow)
                throw Unreadable(number);
            if (column > 1)
                previousWidth = column;
            grid.EndRow(number, line);
        }
    }

    // Leaves the position at the separator or the end of the line.
    private void ReadCell()
    {
        int start = position;
        while (position < text.Length && (text[position] == ' ' || (isSpaced && text[position] == '\t')))
            position++;
        bool isClose = isSpaced && column > 0 && position == start;
        if (position < text.Length && text[position] == Quote && ReadQuoted())
            return;
        CellKind kind = grid.Add(RestOfCell());
        if (isClose && kind == CellKind.Word)
            grid.MarkClose();
    }

    private ReadOnlySpan<byte> RestOfCell()
    {
        ReadOnlySpan<byte> rest = text[position..];
        int length = isSpaced ? rest.IndexOfAny(separator, (byte)'\t', LineEnd) : rest.IndexOfAny(separator, LineEnd);
        ReadOnlySpan<byte> cell = length < 0 ? rest : rest[..length];
        position += cell.Length;
        return cell;
    }

    // False if the quotation mark is only a character.
    private bool ReadQuoted()
    {
        ReadOnlySpan<byte> rest = text[(position + 1)..];
        int length = QuotedLength(rest);
        ReadOnlySpan<byte> inner = length < 0 ? rest : rest[..length];
        int lineEnds = inner.Count(LineEnd);
        if (length < 0 || lineEnds > 0)
        {
            if (isSpaced || IsDittoMark(rest, isClosed: length >= 0))
                return false;
            if (length < 0)
                return isSample ? false : throw Unreadable(line);
            TellOfLongCell(inner, lineEnds);
        }

        line += lineEnds;
        position += length + 2;
        ReadOnlySpan<byte> after = RestOfCell();
        if (after.IsEmpty && !inner.Contains(Quote))
            grid.Add(inner);
        else
            grid.Add([
                .. Encoding.UTF8.GetBytes(
                    Encoding.UTF8.GetString(inner).Replace("\"\"", "\"", StringComparison.Ordinal)
                ),
                .. after,
            ]);
        return true;
    }

    private static int QuotedLength(ReadOnlySpan<byte> rest)
    {
        int length = 0;
        while (rest[length..].IndexOf(Quote) is >= 0 and var next)
        {
            length += next;
            if (length + 1 == rest.Length || rest[length + 1] != Quote)
                return length;
            length += 2;
        }

        return -1;
    }

    // A mark alone in its cell, where the next line is a row of its own.
    private readonly bool IsDittoMark(ReadOnlySpan<byte> rest, bool isClosed)
    {
        rest = rest.TrimStart((byte)' ');
        if (!rest.IsEmpty && rest[0] != separator && rest[0] != LineEnd)
            return false;
        if (!isClosed)
            return true;
        ReadOnlySpan<byte> nextLine = rest[(rest.IndexOf(LineEnd) + 1)..].TrimStart(LineEnd);
        if (nextLine.IndexOf(LineEnd) is >= 0 and var end)
            nextLine = nextLine[..end];
        return nextLine.Count(separator) + 1 == previousWidth;
    }

    private void TellOfLongCell(ReadOnlySpan<byte> inner, int lineEnds)
    {
        bool mayHoldRows = inner[inner.IndexOf(LineEnd)..].Contains(separator);
        if (!mayHoldRows || hasToldOfLongCell)
            return;
        hasToldOfLongCell = true;
        grid.Notices.Add(
            $"Quotation marks make one row of lines {line} to {line + lineEnds}. If these are rows of their own, remove the marks."
        );
    }

    private readonly InputException Unreadable(int number) =>
        new(
            $"{grid.Path}: Row {number} opens a quotation mark that is never closed, or is longer than the limit of {TableReader.LongestRow >> 20} MB."
        );
}
