using System.Text;

namespace GreyWolf.Cli;

/// <summary>
/// Passes text on with a space for each control character but tabs and line ends. So nothing that a file or a program
/// holds can move a terminal's cursor or give it orders, whichever message quotes it.
/// </summary>
internal sealed class PlainTextWriter(TextWriter destination) : TextWriter(destination.FormatProvider)
{
    public override Encoding Encoding => destination.Encoding;

    public override void Write(char value) => destination.Write(Plain([value]));

    public override void Write(char[] buffer, int index, int count) =>
        destination.Write(Plain(buffer.AsSpan(index, count)));

    public override void Write(string? value) => destination.Write(Plain(value));

    public override void WriteLine() => destination.WriteLine();

    // In one call, so that the lines of two threads do not mingle.
    public override void WriteLine(string? value) => destination.WriteLine(Plain(value));

    public override void Flush() => destination.Flush();

    private static string Plain(ReadOnlySpan<char> text)
    {
        char[] plain = text.ToArray();
        for (int i = 0; i < text.Length; i++)
        {
            if (char.IsControl(text[i]) && text[i..] is not (['\t' or '\n', ..] or ['\r', '\n', ..]))
                plain[i] = ' ';
        }

        return new string(plain);
    }
}
