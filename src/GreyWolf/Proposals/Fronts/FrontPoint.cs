using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>A feasible point that nothing dominated when it was found.</summary>
/// <param name="number">The evaluation that gave it.</param>
/// <param name="objectives">Its values, with the signs that make lower better.</param>
internal sealed class FrontPoint(long number, double[] objectives)
{
    public long Number => number;

    public double[] Objectives => objectives;

    /// <summary>As the algorithm sees it.</summary>
    public double[] Coordinates { get; set; } = [];

    /// <summary>As the objective saw it.</summary>
    public double[] Point { get; set; } = [];

    public double[] Excesses { get; set; } = [];

    public double[] Sizes { get; set; } = [];

    /// <summary>Whether it has left the archive: dominated, or thinned out.</summary>
    public bool HasLeft { get; set; }

    /// <summary>Whether the first values are at least as good as the second in every objective.</summary>
    [MethodImpl(Lanes.Inline)]
    public static bool Covers(ReadOnlySpan<double> better, ReadOnlySpan<double> worse)
    {
        for (int j = 0; j < better.Length; j++)
        {
            if (better[j] > worse[j])
                return false;
        }

        return true;
    }
}
