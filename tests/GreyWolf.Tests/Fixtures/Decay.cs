namespace GreyWolf.Tests;

/// <summary>A small fit that tests share: a decay to a level, with fixed scatter.</summary>
internal static class Decay
{
    public static double[] X { get; } = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

    public static double[] Y { get; } = [6.05, 3.98, 2.87, 2.08, 1.71, 1.37, 1.28, 1.12, 1.13, 1.02];

    public static SearchSpace Space { get; } =
        new(Variable.Real("height", 0, 20), Variable.Real("rate", 0, 5), Variable.Real("level", -10, 10));

    public static double Model(double x, double[] p) => p[0] * Math.Exp(-p[1] * x) + p[2];

    public static double[] Residuals(double[] p) => [.. X.Zip(Y, (x, y) => y - Model(x, p))];

    public static Problem Problem(Func<double[], double[]> residuals) => new(Space.WithResiduals(), evaluation =>
        {
            double[] values = residuals([.. evaluation.Point]);
            evaluation.Residuals?.Set(values);
            return values.Sum(value => value * value);
        });

    public static void ExpectSameFit(Result expected, Result actual)
    {
        Expect.SameRun(expected, actual);
        Assert.All(expected.Fit!.StandardErrors, error => Assert.NotNull(error));
        Assert.Equal(expected.Fit.StandardErrors, actual.Fit!.StandardErrors);
        Expect.SameBits(expected.Fit.Residuals, actual.Fit.Residuals);
    }
}
