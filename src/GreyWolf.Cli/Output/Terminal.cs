namespace GreyWolf.Cli;

/// <summary>Where a command writes.</summary>
/// <param name="Out">For results.</param>
/// <param name="Error">For progress, notices and errors.</param>
/// <param name="IsInteractive">Whether a person is watching <paramref name="Error"/>.</param>
/// <param name="IsColored">Whether <paramref name="Error"/> may have colours.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsInteractive = false, bool IsColored = false)
{
    private const int UsualWidth = 80;
    private readonly TextWriter screen = Error;

    /// <summary>For results. It lets no control code through.</summary>
    public TextWriter Out { get; } = new PlainTextWriter(Out);

    /// <summary>For progress, notices and errors. It lets no control code through.</summary>
    public TextWriter Error { get; } = new PlainTextWriter(Error);

    /// <summary>The width of a line, asked each time since a window can be resized.</summary>
    public Func<int> Columns { get; init; } = () => UsualWidth;

    /// <summary>Cancelled when a signal is about to end the process, with no time to dispose of anything.</summary>
    public CancellationToken Abandonment { get; init; }

    public static Terminal OfProcess()
    {
        bool isInteractive = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

        // The old Windows console prints colour codes as text.
        bool knowsColors = !OperatingSystem.IsWindows() || Environment.GetEnvironmentVariable("WT_SESSION") is not null;
        bool isColored =
            isInteractive && knowsColors && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        return new Terminal(Console.Out, Console.Error, isInteractive, isColored)
        {
            Columns = () => Console.WindowWidth is > 0 and var width ? width : UsualWidth,
        };
    }

    public void Complain(string message)
    {
        Draw(Paint("error:", 31));
        Error.WriteLine($" {message}");
    }

    /// <summary>Writes the tool's own colours and cursor moves where <see cref="Error"/> goes. Never for a user's text.</summary>
    public void Draw(string text) => screen.Write(text);

    /// <summary>Text for <see cref="Draw"/> in an ANSI colour, where colours are wanted.</summary>
    public string Paint(string text, int color) => IsColored ? $"\e[{color}m{text}\e[0m" : text;
}
