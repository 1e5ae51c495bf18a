using GreyWolf.Numerics;

namespace GreyWolf.Tests;

public class BoxProjectionTests
{
    [Fact]
    public void ItAgreesWithTheActiveSetMethod_OnRandomProblems()
    {
        var random = new RandomSource(1);
        int feasible = 0;
        for (int trial = 0; trial < 300; trial++)
        {
            int n = 2 + random.NextIndex(12);
            int m = 1 + random.NextIndex(4);
            var dual = new BoxProjection(n, m);
            var activeSet = new Projection(n, 2 * (m + n));
            for (int band = 0; band < m + n; band++)
            {
                double[] normal =
                [
                    .. Enumerable
                        .Range(0, n)
                        .Select(i => band < m ? random.NextNormal() : Convert.ToDouble(i == band - m)),
                ];
                double floor = band < m ? 2 * random.NextNormal() : -1;
                double ceiling = band < m ? floor + random.NextIndex(2) : 1;
                if (band < m)
                    dual.SetBand(band, normal, floor, ceiling);
                normal.CopyTo(activeSet.Normals[2 * band]);
                Vectors.AddScaled(-1, normal, activeSet.Normals[2 * band + 1]);
                activeSet.Limits[2 * band] = ceiling + 1e-12;
                activeSet.Limits[2 * band + 1] = 1e-12 - floor;
            }

            Array.Fill(dual.Lower, -1);
            Array.Fill(dual.Upper, 1);
            double[] point = [.. Enumerable.Range(0, n).Select(_ => 3 * random.NextNormal())];
            double[] expected = [.. point];
            bool exists = activeSet.TryProject(expected);
            Assert.Equal(exists, dual.TryProject(point));
            if (!exists)
                continue;

            feasible++;
            Assert.Equal(expected, point, (a, b) => Math.Abs(a - b) < 1e-8);
        }

        Assert.InRange(feasible, 100, 299);
    }
}
