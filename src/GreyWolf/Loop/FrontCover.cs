using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// What some chosen points cover, and what another would add. With many objectives the volume is estimated along fixed
/// rays from the reference: it is proportional to the mean of the m-th powers of how far they run through it.
/// </summary>
internal sealed class FrontCover
{
    private const int Rays = 1024;

    // The rays see a thousand points at most. This share of the distance from being covered ranks the others.
    private const double ShareOfDistance = 1e-9;

    private readonly FrontScale scale;
    private readonly FrontIndex chosen;

    // For each objective, one over each ray's component. Empty where volumes are exact.
    private readonly double[][] inverseSlopes = [];
    private readonly double[] reached = new double[Rays];
    private readonly double[] lengths = new double[Rays];

    public FrontCover(FrontScale scale)
    {
        this.scale = scale;
        int m = scale.Reference.Length;
        chosen = FrontIndex.Create(m);
        if (m > FrontIndex.MostObjectivesByVolume)
            inverseSlopes = DrawRays(m);
    }

    public void Add(FrontPoint point)
    {
        chosen.Add(point);
        if (inverseSlopes.Length == 0)
            return;

        MeasureLengths(point);
        for (int ray = 0; ray < Rays; ray++)
            reached[ray] = Math.Max(reached[ray], lengths[ray]);
    }

    public double Gain(FrontPoint point)
    {
        double gain = chosen.Gain(point.Objectives, null, scale);
        if (inverseSlopes.Length == 0)
            return gain;

        MeasureLengths(point);
        gain *= ShareOfDistance;
        for (int ray = 0; ray < Rays; ray++)
        {
            if (lengths[ray] > reached[ray])
                gain += Power(lengths[ray]) - Power(reached[ray]);
        }

        return gain;
    }

    // Uniform over the sphere, and the same for every run.
    private static double[][] DrawRays(int m)
    {
        var random = new RandomSource(0);
        double[][] inverses = [.. Enumerable.Range(0, m).Select(_ => new double[Rays])];
        for (int ray = 0; ray < Rays; ray++)
        {
            double[] direction = [.. inverses.Select(_ => Math.Abs(random.NextNormal()))];
            double length = Vectors.Norm(direction);
            for (int j = 0; j < m; j++)
                inverses[j][ray] = length / direction[j];
        }

        return inverses;
    }

    private double Power(double length)
    {
        double power = length;
        for (int j = 1; j < inverseSlopes.Length; j++)
            power *= length;
        return power;
    }

    [MethodImpl(Lanes.Hot)]
    private void MeasureLengths(FrontPoint point)
    {
        double[] shortest = lengths;
        Array.Fill(shortest, double.PositiveInfinity);
        for (int j = 0; j < inverseSlopes.Length; j++)
        {
            double room = scale.ScaledReference - scale.Scaled(j, point.Objectives[j]);
            double[] inverses = inverseSlopes[j];
            for (int ray = 0; ray < shortest.Length; ray++)
                shortest[ray] = double.MinNative(shortest[ray], room * inverses[ray]);
        }
    }
}
