using GreyWolf.Numerics;

namespace GreyWolf.Tests;

/// <summary>Runs a formula at each vector width, whichever of them the processor accelerates.</summary>
internal static class Widths
{
    /// <summary>The formula over x and y, after asserting that the three widths give the same bits.</summary>
    public static double[] Agreed<TTerm>(double[] x, double[] y)
        where TTerm : struct, Lab.ITerm
    {
        double[] scalar = Map<TTerm, LanesScalar>(x, y);
        Expect.SameBits(scalar, Map<TTerm, LanesVector>(x, y));
        Expect.SameBits(scalar, Map<TTerm, Lanes512>(x, y));
        return scalar;
    }

    public static double[] Sample(int count, double min, double max, long seed = 1)
    {
        var random = new RandomSource(seed);
        return [.. Enumerable.Range(0, count).Select(_ => min + (max - min) * random.NextDouble())];
    }

    private static double[] Map<TTerm, T>(double[] x, double[] y)
        where TTerm : struct, Lab.ITerm
        where T : unmanaged, ILanes<T>
    {
        Assert.True(x.Length % Lanes.Width == 0 && y.Length == x.Length, "Lanes are loaded without bounds checks.");
        var values = new double[x.Length];
        for (int i = 0; i < x.Length; i += T.Count)
            T.Store(TTerm.Of(T.Load(ref x[0], i), T.Load(ref y[0], i)), ref values[0], i);
        return values;
    }
}
