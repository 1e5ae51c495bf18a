using System.Text;
using System.Text.Unicode;

namespace GreyWolf.ProblemFiles;

/// <summary>Reads text however an editor or a spreadsheet saved it. Every line of the result ends in LF.</summary>
public static class TextFile
{
    private const int Megabyte = 1 << 20;

    // UTF-32 comes first, as its little-endian mark begins with that of UTF-16.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    private static Encoding Western => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>Reads UTF-8, UTF-16, UTF-32 or Windows-1252, told apart by content.</summary>
    /// <exception cref="InputException">The file is missing, unreadable, too large or not text.</exception>
    public static string Read(string path, int mostMegabytes)
    {
        string text = Decode(ReadBytes(path, mostMegabytes));
        return text.Contains('\0') ? throw new InputException($"{path}: This is not a text file.") : text;
    }

    internal static string Decode(ReadOnlySpan<byte> bytes) =>
        Normalize((ByMark(bytes) ?? ByContent(bytes) ?? Western).GetString(bytes));

    /// <summary>Text as UTF-8 with LF, in the same array if it is UTF-8 already, so that a large table is held only once.</summary>
    internal static ArraySegment<byte> ToUtf8(ArraySegment<byte> bytes, string? encodingName, out bool isGuessed)
    {
        Encoding? known = ByMark(bytes) ?? (encodingName is null ? ByContent(bytes) : FindEncoding(encodingName));
        isGuessed = known is null;
        if (known?.CodePage != Encoding.UTF8.CodePage)
            bytes = Encoding.Convert(known ?? Western, Encoding.UTF8, bytes.Array!, bytes.Offset, bytes.Count);
        while (bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble))
            bytes = bytes[Encoding.UTF8.Preamble.Length..];
        return bytes[..NormalizeLineEnds(bytes)];
    }

    internal static Encoding? FindEncoding(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    internal static string Normalize(string text) =>
        text.TrimStart('\uFEFF').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    // Returns the new length.
    private static int NormalizeLineEnds(Span<byte> text)
    {
        int length = 0;
        Span<byte> rest = text;
        while (rest.IndexOf((byte)'\r') is >= 0 and var end)
        {
            int next = rest[end..].StartsWith("\r\n"u8) ? end + 2 : end + 1;
            rest[..end].CopyTo(text[length..]);
            length += end;
            text[length++] = (byte)'\n';
            rest = rest[next..];
        }

        rest.CopyTo(text[length..]);
        return length + rest.Length;
    }

    private static Encoding? ByMark(ReadOnlySpan<byte> bytes)
    {
        if (bytes.StartsWith(Encoding.UTF8.Preamble))
            return Encoding.UTF8;
        foreach (Encoding encoding in Marked)
        {
            if (bytes.StartsWith(encoding.Preamble))
                return encoding;
        }

        return null;
    }

    private static Encoding? ByContent(ReadOnlySpan<byte> bytes)
    {
        // Without a mark, UTF-16 shows as a zero byte beside each digit, space and Latin letter.
        int sample = Math.Min(bytes.Length, 4096);
        Span<int> zeros = [0, 0];
        for (int i = 0; i < sample; i++)
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        if (zeros[1] > 4 * zeros[0] + sample / 16)
            return Encoding.Unicode;
        if (zeros[0] > 4 * zeros[1] + sample / 16)
            return Encoding.BigEndianUnicode;
        return Utf8.IsValid(bytes) ? Encoding.UTF8 : null;
    }

    internal static ArraySegment<byte> ReadBytes(string path, int mostMegabytes)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (path.Contains('\0'))
            throw new InputException($"{path}: The name of a file cannot hold a null character.");
        if (path == "")
            throw new InputException("The name of a file is needed, but it is empty.");
        if (Directory.Exists(path))
            throw new InputException($"{path}: This is a folder, but a file is needed.");
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            long length = file.CanSeek ? file.Length : 0;
            RefusePastLimit(length);

            // A pipe has no length, so the limit is checked while reading too.
            using var bytes = new MemoryStream((int)length);
            var chunk = new byte[1 << 16];
            while (file.Read(chunk) is > 0 and var count)
            {
                bytes.Write(chunk, 0, count);
                RefusePastLimit(bytes.Length);
            }

            return new ArraySegment<byte>(bytes.GetBuffer(), 0, (int)bytes.Length);
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"{path}: There is no such file. {SuggestNeighbour(path)}");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: The file cannot be read. {fault.Message}");
        }

        void RefusePastLimit(long length)
        {
            if (length > (long)mostMegabytes * Megabyte)
                throw new InputException($"{path}: The file is larger than the limit of {mostMegabytes} MB.");
        }
    }

    private static string SuggestNeighbour(string path)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        if (!Directory.Exists(folder))
            return "";
        var neighbours = Directory
            .EnumerateFiles(folder, "*" + Path.GetExtension(path), new EnumerationOptions())
            .Take(1000);
        return Names.Suggest(
            Path.GetFileName(path),
            neighbours.Select(file => Path.GetFileName(file)).Order(StringComparer.Ordinal)
        );
    }
}
