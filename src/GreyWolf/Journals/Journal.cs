using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace GreyWolf;

/// <summary>
/// The record of a problem's evaluations, as JSON Lines. It is read as a stream, so resuming needs no more memory
/// than running. Nothing is written until <see cref="Begin"/>.
/// </summary>
internal sealed partial class Journal : IDisposable
{
    private readonly JournalFile file;
    private readonly ArrayBufferWriter<byte> lines = new();
    private readonly Utf8JsonWriter json;
    private readonly Lock gate = new();
    private JournalHeader? unwritten;
    private long lineNumber;
    private bool isClosed;

    public Journal(string path, SearchSpace space, JournalHeader ours, bool onlyReads = false)
    {
        file = new JournalFile(path, onlyReads);
        Entry = new JournalEntry(space);
        json = new Utf8JsonWriter(
            lines,
            new JsonWriterOptions { SkipValidation = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
        );
        try
        {
            Scan(ours);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The seed of the last part; null for a new journal.</summary>
    public long? Seed { get; private set; }

    /// <summary>The algorithm that the last part names.</summary>
    public string? Algorithm => LastPart?.Algorithm;

    /// <summary>The settings of the last part; null for a new journal.</summary>
    public JournalPart? LastPart { get; private set; }

    /// <summary>The evaluations that were in the file when it was opened.</summary>
    public long Count { get; private set; }

    /// <summary>How many of them came before the last header.</summary>
    public long EarlierCount { get; private set; }

    /// <summary>What <see cref="ReadNext"/> last read.</summary>
    public JournalEntry Entry { get; }

    /// <summary>Why its lines could not be forced to the disk, the last ones on disposal included.</summary>
    public IOException? SyncFailure => file.SyncFailure;

    public void Rewind()
    {
        file.Rewind();
        lineNumber = 0;
        Place = 0;
    }

    public void ReadNext()
    {
        ReadOnlySpan<byte> line = NextEvaluation();
        try
        {
            Entry.Read(line);
        }
        catch (Exception fault) when (IsDamage(fault))
        {
            throw Damaged(fault);
        }
    }

    /// <summary>Starts a new part. In a journal that holds work, its header waits for the first new line.</summary>
    public void Begin(JournalHeader header)
    {
        unwritten = header;
        if (HoldsWork)
            return;
        file.Length = 0;
        try
        {
            WriteHeader();
            file.Append(lines.WrittenSpan);
        }
        catch (IOException fault)
        {
            throw new JournalException(file.Path, $"cannot be written: {fault.Message}", fault);
        }
    }

    /// <summary>Records an evaluation. After a failure to write, or disposal, it records no more.</summary>
    public void Append(
        long number,
        ReadOnlySpan<double> point,
        double value,
        ReadOnlySpan<double> objectives,
        ReadOnlySpan<double> excesses,
        ReadOnlySpan<double> sizes,
        ReadOnlySpan<double> residuals,
        string? failure
    )
    {
        lock (gate)
        {
            if (isClosed)
                return;

            // A failed write may have left half a line, which only the end of a file may hold.
            isClosed = true;
            WriteHeader();
            Entry.Write(json, number, point, value, objectives, excesses, sizes, residuals, failure);
            EndLine();
            file.Append(lines.WrittenSpan);
            isClosed = false;
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            isClosed = true;
            json.Dispose();
            file.Dispose();
        }
    }

    private static bool IsDamage(Exception fault) =>
        fault
            is InvalidDataException
                or JsonException
                or FormatException
                or InvalidOperationException
                or KeyNotFoundException
                or ArgumentException;

    private static bool IsWhole(ReadOnlySpan<byte> line)
    {
        try
        {
            var reader = new Utf8JsonReader(line);
            return reader.Read() && reader.TokenType == JsonTokenType.StartObject && reader.TrySkip();
        }
        catch (JsonException)
        {
            return false;
        }
    }

    // Checks the headers, counts the evaluations and finds a torn end.
    private void Scan(JournalHeader ours)
    {
        string? difference = null;
        for (ReadOnlySpan<byte> line = NextLine(); !line.IsEmpty; line = NextLine())
        {
            bool isHeader = line.StartsWith(JournalHeader.Opening);
            bool isTorn = file.Position == file.Length && !IsWhole(line);
            bool canBeginJournal = isTorn ? JournalHeader.IsTornStart(line) : isHeader;
            if (Seed is null && !canBeginJournal)
                throw new JournalException(
                    file.Path,
                    "is some other kind of file: it does not begin with a journal's header."
                );
            if (isTorn)
                file.Length -= line.Length;
            else if (isHeader)
                difference = ReadHeader(line, ours) ?? difference;
            else if (JournalNote.Opens(line))
                ScanNote(line);
            else
                Count++;
        }

        if (difference is not null && HoldsWork)
            throw new JournalException(
                file.Path,
                $"belongs to another problem: {difference}. Name a new file to start afresh."
            );
        Rewind();
    }

    private string? ReadHeader(ReadOnlySpan<byte> line, JournalHeader ours)
    {
        try
        {
            var (seed, difference) = ours.Read(line);
            Seed = seed;
            LastPart = JournalPart.Read(line);
            EarlierCount = Count;
            return difference;
        }
        catch (NotSupportedException newer)
        {
            throw new JournalException(file.Path, newer.Message);
        }
        catch (Exception fault) when (IsDamage(fault))
        {
            throw Damaged(fault);
        }
    }

    // An editor may have added a byte-order mark or blank lines.
    private ReadOnlySpan<byte> NextLine()
    {
        while (true)
        {
            ReadOnlySpan<byte> line = file.ReadLine();
            lineNumber++;
            if (lineNumber == 1 && line.StartsWith("\uFEFF"u8))
                line = line[3..];
            if (line.IsEmpty || line.ContainsAnyExcept(" \t\r\n"u8))
                return line;
        }
    }

    private JournalException Damaged(Exception fault)
    {
        string reason =
            fault is InvalidDataException ? Names.Shorten(fault.Message, 200) : "it is not a line that a run writes";
        string message = Names.Invariant($"is damaged at line {lineNumber}: {reason}. Mend or delete that line.");
        return new JournalException(file.Path, message, fault);
    }

    private void WriteHeader()
    {
        lines.ResetWrittenCount();
        if (unwritten is null)
            return;
        unwritten.Write(json);
        unwritten = null;
        EndLine();
    }

    private void EndLine()
    {
        json.Flush();
        json.Reset();
        lines.Write("\n"u8);
    }
}
