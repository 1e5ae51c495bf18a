using System.Text.Json;

namespace GreyWolf;

// The lines that experiments add.
internal sealed partial class Journal
{
    private readonly HashSet<long> withdrawn = [];
    private bool hasNotes;

    /// <summary>The place of <see cref="Entry"/> among the evaluation lines, from 1, withdrawn ones included.</summary>
    public long Place { get; private set; }

    /// <summary>The evaluation lines that were in the file when it was opened, withdrawn ones included.</summary>
    public long LastPlace => Count + withdrawn.Count;

    private bool HoldsWork => Count > 0 || hasNotes;

    /// <summary>Reads every note, with the point of one that has any.</summary>
    public List<(JournalNote Note, double[] Point)> ReadNotes()
    {
        List<(JournalNote, double[])> notes = [];
        Rewind();
        for (ReadOnlySpan<byte> line = NextLine(); !line.IsEmpty; line = NextLine())
        {
            if (!JournalNote.Opens(line))
                continue;
            try
            {
                JournalNote note = JournalNote.Read(line);
                notes.Add((note, note.Kind == JournalNote.Asked ? Entry.ReadAskedPoint(line) : []));
            }
            catch (Exception fault) when (IsDamage(fault))
            {
                throw Damaged(fault);
            }
        }

        Rewind();
        return notes;
    }

    /// <summary>Adds lines in one write, after the header if that is due. If it fails, none of them is kept.</summary>
    public void AppendAll(IEnumerable<Action<Utf8JsonWriter>> writers)
    {
        WriteHeader();
        foreach (Action<Utf8JsonWriter> write in writers)
        {
            write(json);
            EndLine();
        }

        if (lines.WrittenCount == 0)
            return;
        try
        {
            file.AppendOrUndo(lines.WrittenSpan);
        }
        catch (IOException fault)
        {
            throw new JournalException(file.Path, $"cannot be written: {fault.Message}", fault);
        }
    }

    private void ScanNote(ReadOnlySpan<byte> line)
    {
        hasNotes = true;
        try
        {
            JournalNote note = JournalNote.Read(line);
            if (note.Kind != JournalNote.Withdrawn)
                return;
            if (note.Number < 1 || note.Number > LastPlace || !withdrawn.Add(note.Number))
                throw new InvalidDataException("it withdraws an evaluation that is not there");
            Count--;
        }
        catch (Exception fault) when (IsDamage(fault))
        {
            throw Damaged(fault);
        }
    }

    private ReadOnlySpan<byte> NextEvaluation()
    {
        while (true)
        {
            ReadOnlySpan<byte> line = NextLine();
            if (line.StartsWith(JournalHeader.Opening) || (hasNotes && JournalNote.Opens(line)))
                continue;
            Place++;
            if (!withdrawn.Contains(Place))
                return line;
        }
    }
}
