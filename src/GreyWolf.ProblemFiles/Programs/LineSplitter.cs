using System.Runtime.InteropServices;
using System.Text;

namespace GreyWolf.ProblemFiles;

/// <summary>Cuts a stream into trimmed lines that are not empty. A carriage return ends one too, as progress bars use it.</summary>
internal sealed class LineSplitter(Action<string> onLine)
{
    private const int MostMegabytes = 4;
    private readonly List<byte> pending = [];
    private bool isTooLong;

    public void Add(ReadOnlySpan<byte> chunk)
    {
        for (int end; (end = chunk.IndexOfAny("\n\r"u8)) >= 0; chunk = chunk[(end + 1)..])
        {
            Keep(chunk[..end]);
            EndLine();
        }

        Keep(chunk);
    }

    public void EndLine()
    {
        string line = isTooLong
            ? $"(a line of more than {MostMegabytes} MB)"
            : Encoding.UTF8.GetString(CollectionsMarshal.AsSpan(pending)).TrimStart('\uFEFF').Trim();
        pending.Clear();
        isTooLong = false;
        if (line != "")
            onLine(line);
    }

    private void Keep(ReadOnlySpan<byte> part)
    {
        isTooLong |= pending.Count + part.Length > MostMegabytes << 20;
        if (!isTooLong)
            pending.AddRange(part);
    }
}
