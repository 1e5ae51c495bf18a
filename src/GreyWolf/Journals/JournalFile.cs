using Microsoft.Win32.SafeHandles;

namespace GreyWolf;

/// <summary>A file of lines that one run holds, reads in pieces and only ever appends to.</summary>
internal sealed class JournalFile : IDisposable
{
    private const int LongestLine = 64 << 20;
    private readonly SafeFileHandle handle;
    private readonly DiskSync sync;
    private readonly long openedLength;
    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int end;
    private long bufferOffset;
    private bool hasAppended;

    public JournalFile(string path, bool onlyReads = false)
    {
        Path = path;
        try
        {
            handle = onlyReads ? FileHandles.Watch(path) : FileHandles.Hold(path);
            openedLength = RandomAccess.GetLength(handle);
            Length = openedLength;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            handle?.Dispose();
            throw new JournalException(path, WhyNotOpened(path, fault), fault);
        }

        sync = new DiskSync(() => RandomAccess.FlushToDisk(handle));
    }

    public string Path { get; }

    public IOException? SyncFailure => sync.Failure;

    /// <summary>Where the sound part ends. Whatever lies beyond is cut off by the first append, and not before.</summary>
    public long Length { get; set; }

    /// <summary>The offset of the next line to be read.</summary>
    public long Position => bufferOffset + start;

    public void Rewind()
    {
        bufferOffset = 0;
        start = 0;
        end = 0;
    }

    /// <summary>The next line with its line end, if it has one; empty at the end. Valid until the next call.</summary>
    public ReadOnlySpan<byte> ReadLine()
    {
        int length = BufferedLineLength();
        while (length == 0 && Fill())
            length = BufferedLineLength();

        ReadOnlySpan<byte> line = buffer.AsSpan(start, length > 0 ? length : end - start);
        start += line.Length;
        return line;
    }

    /// <summary>Hands whole lines to the operating system, where they outlive this process.</summary>
    public void Append(ReadOnlySpan<byte> lines)
    {
        if (!hasAppended)
        {
            hasAppended = true;
            if (Length < openedLength)
                RandomAccess.SetLength(handle, Length);
            Span<byte> last = [(byte)'\n'];
            if (Length > 0)
                RandomAccess.Read(handle, last, Length - 1);
            if (last[0] != '\n')
                Append("\n"u8);
        }

        try
        {
            RandomAccess.Write(handle, lines, Length);
        }
        catch (ArgumentOutOfRangeException tooLarge)
        {
            throw new IOException("The file has reached the largest size allowed.", tooLarge);
        }

        Length += lines.Length;
        sync.NoteWrite();
    }

    /// <summary>As <see cref="Append"/>, but a write that fails leaves none of its lines.</summary>
    public void AppendOrUndo(ReadOnlySpan<byte> lines)
    {
        long before = Length;
        try
        {
            Append(lines);
        }
        catch (IOException)
        {
            RandomAccess.SetLength(handle, before);
            throw;
        }
    }

    public void Dispose()
    {
        sync.Dispose();
        handle.Dispose();
    }

    private static string WhyNotOpened(string path, Exception fault)
    {
        if (FileHandles.IsHeldElsewhere(fault))
            return "is in use by another run.";
        if (Directory.Exists(path))
            return "is a folder.";
        if (fault is FileNotFoundException)
            return "does not exist.";
        return fault is NotSupportedException
            ? "is a pipe or a terminal, but a file is needed."
            : $"cannot be opened: {fault.Message}";
    }

    // 0 while the buffer holds no line end.
    private int BufferedLineLength() => buffer.AsSpan(start, end - start).IndexOf((byte)'\n') + 1;

    private bool Fill()
    {
        buffer.AsSpan(start, end - start).CopyTo(buffer);
        bufferOffset += start;
        end -= start;
        start = 0;
        if (end >= LongestLine)
            throw new JournalException(
                Path,
                $"has a line of more than {LongestLine >> 20} MB, so it is not a journal."
            );
        if (end == buffer.Length)
            Array.Resize(ref buffer, 2 * end);
        long offset = bufferOffset + end;
        int wanted = (int)Math.Clamp(Length - offset, 0, buffer.Length - end);
        int read = RandomAccess.Read(handle, buffer.AsSpan(end, wanted), offset);
        end += read;
        return read > 0;
    }
}
