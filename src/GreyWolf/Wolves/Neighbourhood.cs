using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>Finds the wolves near a wolf. It keeps no table of distances, which would grow with the pack's square.</summary>
internal sealed class Neighbourhood(Candidates wolves)
{
    private readonly int[] members = new int[wolves.Count];

    // For each wolf, and last for the rim, the lanes' parts of a squared distance.
    private readonly Matrix parts = new(wolves.Count + 1, Lanes.Width);

    /// <summary>The wolves that are no further from a wolf than the padded point <paramref name="rim"/>, itself included.</summary>
    public ReadOnlySpan<int> Of(int wolf, ReadOnlySpan<double> rim)
    {
        var kernel = new DistanceKernel(wolves.Points, wolves[wolf], rim, parts.All);
        Lanes.Run(ref kernel);

        ReadOnlySpan<LaneValues> distances = MemoryMarshal.Cast<double, LaneValues>(parts.All);
        double radius = distances[^1].Sum();
        int count = 0;
        for (int i = 0; i < members.Length; i++)
        {
            // Written first and counted after, since a branch here cannot be predicted.
            members[count] = i;
            count += distances[i].Sum() <= radius | i == wolf ? 1 : 0;
        }

        return members.AsSpan(0, count);
    }

    private readonly ref struct DistanceKernel(Matrix points, Row centre, Row rim, Row parts) : IKernel
    {
        private readonly Row centre = centre;
        private readonly Row rim = rim;
        private readonly Row parts = parts;

        [MethodImpl(Lanes.Hot)]
        public void Run<T>(int lane)
            where T : unmanaged, ILanes<T>
        {
            int width = points.Stride;
            for (int i = 0; i <= points.Rows; i++)
            {
                Row point = i < points.Rows ? points[i] : rim;
                T sum = 0;
                for (int j = lane; j < width; j += Lanes.Width)
                {
                    T gap = point.At<T>(j) - centre.At<T>(j);
                    sum += gap * gap;
                }

                parts.Set(i * Lanes.Width + lane, sum);
            }
        }
    }
}
