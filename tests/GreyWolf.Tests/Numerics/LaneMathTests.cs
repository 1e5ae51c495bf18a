using GreyWolf.Lab;
using GreyWolf.Numerics;

namespace GreyWolf.Tests;

public class LaneMathTests
{
    private static readonly double[] Angles =
    [
        0,
        0.5,
        -0.5,
        1,
        1.5,
        -2.5,
        1e-300,
        1e9 + 0.25,
        .. Widths.Sample(2000, -40, 40),
    ];

    [Fact]
    public void SinPi_MatchesTheLibrary() => Compare<Sine>(Angles, double.SinPi, 2e-15);

    [Fact]
    public void CosPi_MatchesTheLibrary() => Compare<Cosine>(Angles, double.CosPi, 2e-15);

    [Fact]
    public void Log_MatchesTheLibrary() =>
        Compare<Logarithm>([.. Widths.Sample(2000, -23, 1).Select(Math.Exp)], Math.Log, 1e-12);

    [Fact]
    public void NearZero_SineKeepsItsDigitsAndCosineIsOne()
    {
        Expect.Close(Math.PI * 1e-200, LaneMath.SinPi<LanesScalar>(1e-200).Value, 1e-15, 0);
        Assert.Equal(1, LaneMath.CosPi<LanesScalar>(1e-10).Value);
    }

    private static void Compare<TTerm>(double[] x, Func<double, double> twin, double tolerance)
        where TTerm : struct, ITerm =>
        Assert.All(Widths.Agreed<TTerm>(x, x), (value, i) => Expect.Close(twin(x[i]), value, tolerance));

    private readonly struct Sine : ITerm
    {
        static T ITerm.Of<T>(T x, T y) => LaneMath.SinPi(x);
    }

    private readonly struct Cosine : ITerm
    {
        static T ITerm.Of<T>(T x, T y) => LaneMath.CosPi(x);
    }

    private readonly struct Logarithm : ITerm
    {
        static T ITerm.Of<T>(T x, T y) => LaneMath.Log(x);
    }
}
