using System.Text;

namespace GreyWolf.ProblemFiles;

/// <summary>The end of what a program wrote to one stream, in bounded memory.</summary>
internal sealed class StreamTail
{
    private const int MostBytes = 16 << 10;
    private readonly Lock gate = new();
    private readonly List<byte> bytes = [];
    private bool isCut;

    public void Add(ReadOnlySpan<byte> chunk)
    {
        lock (gate)
        {
            bytes.AddRange(chunk);
            if (bytes.Count <= MostBytes)
                return;
            bytes.RemoveRange(0, bytes.Count - MostBytes);
            isCut = true;
        }
    }

    public void Clear()
    {
        lock (gate)
        {
            bytes.Clear();
            isCut = false;
        }
    }

    /// <summary>The last few lines as one, for a message.</summary>
    public string Ending()
    {
        const int lines = 4;
        const int characters = 400;
        string text = string.Join(
            " | ",
            ToString()
                .Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .TakeLast(lines)
        );
        return Names.Shorten(
            text.Length > characters ? "…" + string.Concat(text[^characters..].EnumerateRunes()) : text,
            int.MaxValue
        );
    }

    public override string ToString()
    {
        lock (gate)
            return (isCut ? "…" : "") + Encoding.UTF8.GetString([.. bytes]);
    }
}
