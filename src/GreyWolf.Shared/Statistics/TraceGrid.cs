using System.Numerics;

namespace GreyWolf;

/// <summary>
/// The counts of evaluations at which a comparison keeps a run's best value: eight to each doubling, to suit a log
/// axis, and at least 48 evenly spaced, to suit a linear one. Steps are powers of two, so the grid of a shorter run
/// holds every count of a longer one's that it reaches.
/// </summary>
internal static class TraceGrid
{
    private const int StepsPerDoubling = 8;
    private const int LeastEvenSteps = 48;

    /// <summary>The counts from 1 to the length of a run, which is the last of them.</summary>
    public static IEnumerable<long> Of(long length)
    {
        for (long count = 1; count < length; count += Step(count, length))
            yield return count;
        yield return length;
    }

    private static long Step(long count, long length)
    {
        long longest = Math.Min(count / StepsPerDoubling, length / LeastEvenSteps);
        return 1L << BitOperations.Log2((ulong)longest);
    }
}
