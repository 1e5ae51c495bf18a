using System.Diagnostics;

namespace GreyWolf.Cli;

/// <summary>One line of progress on a terminal, for work that lasts. Any thread may report. Disposal wipes the line.</summary>
internal sealed class ProgressBar(Terminal terminal, string label) : IDisposable
{
    private const int Cells = 20,
        Cyan = 36;
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.08);
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private TimeSpan due = TimeSpan.FromSeconds(0.3);
    private int drawnLength;

    public void Report(long done, long total, string status = "")
    {
        if (!terminal.IsInteractive)
            return;
        lock (gate)
        {
            if (clock.Elapsed < due)
                return;
            due = clock.Elapsed + Interval;
            int filled = (int)Math.Clamp((double)Cells * done / Math.Max(1, total), 0, Cells);
            string bar = new('█', filled);
            string line = Names
                .Invariant($"{Names.Shorten(label, 16)} {bar.PadRight(Cells, '░')} {done:N0}/{total:N0}  {status}")
                .PadRight(drawnLength);

            // A line that wraps cannot be drawn over.
            line = line[..Math.Min(line.Length, terminal.Columns() - 1)];
            drawnLength = line.Length;
            terminal.Draw(
                '\r' + (filled == 0 ? line : line.Replace(bar, terminal.Paint(bar, Cyan), StringComparison.Ordinal))
            );
        }
    }

    /// <summary>Prints a line where the bar was. The next report draws the bar below it.</summary>
    public void Notify(string notice)
    {
        lock (gate)
        {
            Wipe();
            terminal.Error.WriteLine(notice);
        }
    }

    /// <summary>The options of a search that shows itself on this bar.</summary>
    /// <param name="options">The options without the bar.</param>
    /// <param name="objective">The name of the first of several objectives.</param>
    public RunOptions Watch(RunOptions options, string? objective = null) =>
        options with
        {
            Progress = terminal.IsInteractive ? new SearchProgressBar(this, objective) : null,
            Notify = Notify,
        };

    public void Dispose()
    {
        lock (gate)
        {
            Wipe();
            due = TimeSpan.MaxValue;
        }
    }

    private void Wipe()
    {
        // The terminal echoes Ctrl+C after the bar.
        if (drawnLength > 0)
            terminal.Draw($"\r{new string(' ', Math.Min(drawnLength + "^C".Length, terminal.Columns() - 1))}\r");
        drawnLength = 0;
    }
}
