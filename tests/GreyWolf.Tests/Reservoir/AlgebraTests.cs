using System.Numerics;
using System.Runtime.Intrinsics;
using GreyWolf.Numerics;
using GreyWolf.Reservoir;
using MathNet.Numerics.LinearAlgebra.Double;

namespace GreyWolf.Tests.Reservoir;

public sealed class AlgebraTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(24, 128)]
    [InlineData(53, 37)]
    public void Products_MatchAPlainLoopAtEveryWidth(int columns, int count)
    {
        int size = RowBlock.Pad(columns);
        double[][] rows = [.. Enumerable.Range(0, count).Select(row => Widths.Sample(size, -1, 1, row))];
        (int I, int J)[] upper =
        [
            .. from i in Enumerable.Range(0, columns) from j in Enumerable.Range(i, columns - i) select (i, j),
        ];
        double[] plain =
        [
            .. upper.Select(at => rows.Aggregate(0.0, (sum, row) => Math.FusedMultiplyAdd(row[at.I], row[at.J], sum))),
        ];

        Expect.SameBits(plain, Products((block, sums) => block.MoveProductsTo<Fused512, Vector512<double>>(sums, 0)));
        Expect.SameBits(plain, Products((block, sums) => block.MoveProductsTo<FusedVector, Vector<double>>(sums, 0)));

        IEnumerable<double> Products(Action<RowBlock, GreyWolf.Numerics.Matrix> move)
        {
            var (block, sums) = (new RowBlock(columns), new GreyWolf.Numerics.Matrix(size, size));
            foreach (double[] row in rows)
                block.Add(row);
            move(block, sums);
            return upper.Select(at => sums[at.I, at.J]);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(23)]
    [InlineData(24)]
    [InlineData(48)]
    [InlineData(77)]
    public void Ridge_MatchesADenseSolveAsRowsArrive(int features)
    {
        double[][] rows = [.. Enumerable.Range(0, 300).Select(row => Widths.Sample(features, -1, 1, row))];
        double[] targets = Widths.Sample(300, -1, 1, -1);
        var equations = new NormalEquations(features);
        for (int count = 1; count <= rows.Length; count++)
        {
            equations.Add(rows[count - 1], targets[count - 1]);
            foreach (double ridge in count % 150 == 0 ? [0, 2.5] : Array.Empty<double>())
            {
                var x = DenseMatrix.OfRowArrays(rows[..count]);
                var penalty = DenseMatrix.CreateDiagonal(features, features, i => i == 0 ? 0 : ridge);
                var expected = (x.TransposeThisAndMultiply(x) + penalty).Solve(
                    x.TransposeThisAndMultiply(new DenseVector(targets[..count]))
                );
                Assert.Equal(expected, equations.Solve(ridge, default)!, (a, b) => Math.Abs(a - b) < 1e-11);
            }
        }
    }

    [Fact]
    public void Tanh_MatchesTheLibrary()
    {
        double[] x =
        [
            .. Widths.Sample(4000, -25, 25),
            .. Widths.Sample(4000, -1, 1),
            0,
            1e-300,
            -1e-9,
            0.1733,
            20,
            1e300,
            -1e300,
            double.PositiveInfinity,
        ];

        Assert.All(x.Zip(Widths.Agreed<Tanh>(x, x)), pair =>
            Expect.Close(Math.Tanh(pair.First), pair.Second, 2e-15, floor: 0)
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(120)]
    public void Recurrence_HasTheRadiusAskedFor(int units)
    {
        Recurrence recurrence = Recurrence.Draw(units, 0.9, new RandomSource(units));
        var dense = new DenseMatrix(units);
        foreach (var (link, offset) in recurrence.Offsets.Index())
        {
            for (int i = 0; i < units; i++)
                dense[i, (i + offset) % units] = recurrence.Diagonals[link, i];
        }

        Assert.Equal(0.9, dense.Evd().EigenValues.Max(value => value.Magnitude), 0.01);
    }

    [Fact]
    public void Run_FollowsTheStateEquation()
    {
        const int units = 21;
        double[][] columns = [Widths.Sample(30, 0, 9), Widths.Sample(30, -1, 1, 2)];
        FixedLayers layers = FixedLayers.Draw(
            new NetworkSettings
            {
                Units = units,
                Leak = 0.3,
                SpectralRadius = 0.9,
                Washout = 0,
            },
            [.. columns.Select(Scaling.Of)]
        );
        var run = new ReservoirRun(layers, columns, default);
        var state = new double[units];
        for (int row = 0; row < 30; row++)
        {
            double[] known = [1, .. columns.Select((column, i) => layers.Scalings[i].Apply(column[row]))],
                last = state;
            state =
            [
                .. last.Select(
                    (old, unit) =>
                        0.7 * old
                        + 0.3
                            * Math.Tanh(
                                known.Select((u, i) => u * layers.InputWeights[i, unit]).Sum()
                                    + layers
                                        .Recurrence.Offsets.Select(
                                            (offset, link) =>
                                                layers.Recurrence.Diagonals[link, unit] * last[(unit + offset) % units]
                                        )
                                        .Sum()
                            )
                ),
            ];
            Assert.Equal(known.Concat(state), run.Step(row).ToArray(), (a, b) => Math.Abs(a - b) < 1e-13);
        }
    }

    private readonly struct Tanh : GreyWolf.Lab.ITerm
    {
        public static T Of<T>(T x, T y)
            where T : unmanaged, ILanes<T> => Activation.Tanh(x);
    }
}
