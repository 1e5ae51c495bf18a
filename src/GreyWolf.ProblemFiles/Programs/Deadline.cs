using System.Diagnostics;

namespace GreyWolf.ProblemFiles;

/// <summary>Bounds waits by a time from now, and by a cancellation.</summary>
internal sealed class Deadline(double seconds, CancellationToken cancellation)
{
    // Processes and threads cannot wait on a token, so they wait in slices.
    private const int SliceMilliseconds = 20;
    private readonly long began = Stopwatch.GetTimestamp();

    /// <summary>Whether the thing waited for happened in time.</summary>
    /// <param name="wait">Waits for at most so many milliseconds, and says whether it has happened.</param>
    public bool Await(Func<int, bool> wait)
    {
        while (true)
        {
            double left = 1000 * (seconds - Stopwatch.GetElapsedTime(began).TotalSeconds);
            if (wait((int)Math.Clamp(Math.Ceiling(left), 0, SliceMilliseconds)))
                return true;
            cancellation.ThrowIfCancellationRequested();
            if (left <= 0)
                return false;
        }
    }
}
