using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>How a descent takes its slopes.</summary>
/// <param name="RelativeStep">The step, as a share of each parameter's size.</param>
/// <param name="IsCentral">Whether it is taken to both sides.</param>
internal readonly record struct Differences(double RelativeStep, bool IsCentral)
{
    public static Differences Fine => new(3e-8, IsCentral: false);

    public static Differences Central => new(1e-5, IsCentral: true);

    /// <summary>For residuals with few digits, such as a program prints.</summary>
    public static Differences Coarse => new(1e-3, IsCentral: false);

    /// <summary>Two points for a slope of the second order: one to each side, or both to one side near a bound.</summary>
    public static FitPoint[] Pair(FitPoint centre, Parameter parameter, double length)
    {
        double far = parameter.StepInside(centre, 2 * length);
        double opposite = parameter.Of(centre) - far / 2;
        bool hasRoom = opposite >= parameter.Lower && opposite <= parameter.Upper;
        return [centre.Moved(parameter, far / 2), centre.Moved(parameter, hasRoom ? -far / 2 : far)];
    }

    /// <summary>The slope at the centre of the parabola through it and a pair; of a line, if one of them failed.</summary>
    public static double[] Slope(FitPoint centre, Parameter parameter, FitPoint first, FitPoint second)
    {
        double a = parameter.Of(first) - parameter.Of(centre);
        double b = parameter.Of(second) - parameter.Of(centre);
        if (first.IsFailed || second.IsFailed || a == b)
            return (first.IsFailed ? second : first).SlopeFrom(centre, parameter);

        double[] slope = first.SlopeFrom(centre, parameter);
        Vectors.Scale(b / (b - a), slope);
        Vectors.AddScaled(-a / (b - a), second.SlopeFrom(centre, parameter), slope);
        return slope;
    }
}
