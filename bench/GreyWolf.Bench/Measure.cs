using System.Diagnostics;

namespace GreyWolf.Bench;

/// <summary>Timing and printing that all benchmarks share.</summary>
internal static class Measure
{
    /// <summary>The least time of repeated runs: other work on the machine can only add to a time.</summary>
    public static double Milliseconds(Action work, double seconds = 1.5, int leastRuns = 3)
    {
        double least = double.PositiveInfinity;
        var total = Stopwatch.StartNew();
        for (int run = 0; run < leastRuns || total.Elapsed.TotalSeconds < seconds; run++)
        {
            long began = Stopwatch.GetTimestamp();
            work();
            least = Math.Min(least, Stopwatch.GetElapsedTime(began).TotalMilliseconds);
        }

        return least;
    }

    public static long AllocatedBytes(Action work)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        work();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    public static void Header(params string[] columns)
    {
        Row(columns);
        Row([.. columns.Select(_ => "---")]);
    }

    /// <summary>One row of a Markdown table, with numbers to three significant digits.</summary>
    public static void Row(params object[] cells) =>
        Console.WriteLine(
            $"| {string.Join(" | ", cells.Select(cell => cell is double x ? x >= 100 ? $"{x:N0}" : $"{x:G3}" : cell))} |"
        );
}
