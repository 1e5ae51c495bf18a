using GreyWolf.Lab;
using GreyWolf.Numerics;
using static GreyWolf.Lab.ClassicTerms;

namespace GreyWolf.Tests;

public class KernelTests
{
    public static TheoryData<int> Lengths => [1, 2, 7, 8, 9, 15, 16, 17, 30, 101];

    [Theory, MemberData(nameof(Lengths))]
    public void Dot_SumsEightLanesThenTheRest(int length)
    {
        double[] x = Widths.Sample(length, -3, 3),
            y = Widths.Sample(length, -3, 3, 2),
            s = new double[8];
        int whole = length / 8 * 8;
        for (int i = 0; i < whole; i++)
            s[i % 8] += x[i] * y[i];
        double sum = ((s[0] + s[1]) + (s[2] + s[3])) + ((s[4] + s[5]) + (s[6] + s[7]));
        for (int i = whole; i < length; i++)
            sum += x[i] * y[i];
        Assert.Equal(sum, Vectors.Dot(x, y));
        Expect.Close(Math.Sqrt(x.Sum(value => value * value)), Vectors.Norm(x));
    }

    [Theory, MemberData(nameof(Lengths))]
    public void AddScaled_ChangesOnlyTheLengthOfX(int length)
    {
        double[] x = Widths.Sample(length, -3, 3),
            y = Widths.Sample(length + 8, -3, 3, 2);
        double[] expected = [.. y.Select((value, i) => i < length ? value + 0.3 * x[i] : value)];
        Vectors.AddScaled(0.3, x, y);
        Expect.SameBits(expected, y);
    }

    [Theory, MemberData(nameof(Lengths))]
    public void Scale_ChangesOnlyTheLengthOfX(int length)
    {
        double[] x = Widths.Sample(length, -3, 3);
        double[] y = Widths.Sample(length + 8, -3, 3, 2);
        double[] expected = [.. y.Select((value, i) => i < length ? 0.3 * x[i] : value)];
        Vectors.Scale(0.3, x, y);
        Expect.SameBits(expected, y);
    }

    [Fact]
    public void LesserAndGreater_TakeTheSecondOfZerosAndNaNs_AtEveryWidth()
    {
        double[] x = [1, 2, double.NaN, 1, 0.0, -0.0, double.NegativeInfinity, double.PositiveInfinity];
        double[] y = [2, 1, 1, double.NaN, -0.0, 0.0, 3, 3];
        Expect.SameBits(x.Zip(y, (a, b) => a < b ? a : b), Widths.Agreed<Lesser>(x, y));
        Expect.SameBits(x.Zip(y, (a, b) => a > b ? a : b), Widths.Agreed<Greater>(x, y));
    }

    [Theory, InlineData(8), InlineData(9), InlineData(16), InlineData(30), InlineData(101)]
    public void SumOfTerms_HasTheSameBitsAtEveryWidth(int length)
    {
        double[] x = Widths.Sample(length, -3, 3);
        Expect.Close(x.Sum(value => value * value), Sum<LanesScalar>());
        Assert.Equal(Sum<LanesScalar>(), Sum<LanesVector>());
        Assert.Equal(Sum<LanesScalar>(), Sum<Lanes512>());

        double Sum<T>()
            where T : unmanaged, ILanes<T>
        {
            var kernel = new Terms.Kernel<Square, Terms.Add>(x.AsSpan(), x.AsSpan(), length);
            kernel.Run<T>();
            return kernel.Total;
        }
    }

    [Theory, MemberData(nameof(Lengths))]
    public void Clamp_MovesIntoTheBox_AndNaNToTheLowerBound(int length)
    {
        var context = new RunContext(
            new SearchSpace(Enumerable.Range(0, length).Select(j => Variable.Real($"x{j}", -1 - j, 2 + j))),
            1,
            1,
            4
        );
        double[][] rows =
        [
            Widths.Sample(length, -2 * length, 2 * length),
            .. new[] { double.NaN, double.PositiveInfinity, double.NegativeInfinity }.Select(v =>
                Enumerable.Repeat(v, length).ToArray()
            ),
        ];
        Candidates points = context.CreateCandidates(rows.Length);
        for (int i = 0; i < rows.Length; i++)
            rows[i].CopyTo(points[i]);
        context.Clamp(points);
        Assert.All(rows, (row, i) =>
            Expect.SameBits(
                row.Select((v, j) => double.IsNaN(v) ? -1 - j : Math.Clamp(v, -1 - j, 2 + j)),
                points[i].ToArray()
            )
        );
    }

    [Theory, MemberData(nameof(Lengths))]
    public void Folds_TakeEachTermOnce(int length)
    {
        double[] x = Widths.Sample(length, -3, 3),
            y = Widths.Sample(length, 1, 2, 2);
        Expect.Close(x.Sum(v => v * v), Terms.Sum<Square>(x));
        Expect.Close(x.Zip(y, (v, w) => w * v * v).Sum(), Terms.Sum<WeightedSquare>(x, y));
        Expect.Close(x.Zip(x.Skip(1), (v, next) => next * v * v).Sum(), Terms.SumOfPairs<WeightedSquare>(x));
        Expect.Close(x.Aggregate(1.0, (product, v) => product * Math.Abs(v)), Terms.Product<Absolute>(x, x), floor: 0);
        Assert.Equal(x.Max(Math.Abs), Terms.Max<Absolute>(x));
    }

    [Fact]
    public void EveryTerm_HasTheSameBitsAtEveryWidth()
    {
        double[] x = Widths.Sample(64, -20, 20),
            y = [.. Widths.Sample(64, 1, 30, 2).Select(Math.Floor)];
        Type[] terms = [.. typeof(ClassicTerms).GetNestedTypes().Where(typeof(ITerm).IsAssignableFrom)];
        Assert.NotEmpty(terms);
        foreach (Type term in terms)
        {
            var agreed = typeof(Widths)
                .GetMethod(nameof(Widths.Agreed))!
                .MakeGenericMethod(term)
                .CreateDelegate<Func<double[], double[], double[]>>();
            Assert.DoesNotContain(double.NaN, agreed(x, y));
        }
    }

    private readonly struct Lesser : ITerm
    {
        static T ITerm.Of<T>(T x, T y) => T.Lesser(x, y);
    }

    private readonly struct Greater : ITerm
    {
        static T ITerm.Of<T>(T x, T y) => T.Greater(x, y);
    }
}
