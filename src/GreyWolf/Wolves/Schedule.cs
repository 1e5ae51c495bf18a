using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>How the step size a of a grey wolf run changes with its progress τ.</summary>
public abstract class Schedule
{
    /// <summary>a = 2 − 2τ (gwo).</summary>
    public static Schedule Linear { get; } = new Curve("linear", t => 2 - 2 * t);

    /// <summary>a = 2 − 2r + 0.1n, with r uniform and n normal, drawn per wolf and coordinate (egwo).</summary>
    public static Schedule Random { get; } = new RandomSchedule();

    /// <summary>a = 2 − exp(10(τ − ½)) up to τ = ½, then exp(−10(τ − ½)) (hgwo).</summary>
    /// <remarks>The paper's equation 14 as printed leaves [0, 2]; this is the curve that its text describes.</remarks>
    public static Schedule Sigmoid { get; } =
        new Curve("sigmoid", t => t <= 0.5 ? 2 - Math.Exp(10 * (t - 0.5)) : Math.Exp(-10 * (t - 0.5)));

    /// <summary>a = 2 − 2√τ (msgwo).</summary>
    public static Schedule Root { get; } = new Curve("root", t => 2 - 2 * Math.Sqrt(t));

    /// <summary>a = 2√(1 − τ²) (fwgwo).</summary>
    public static Schedule Circle { get; } = new Curve("circle", t => 2 * Math.Sqrt(1 - t * t));

    /// <summary>a = 2(1 − τ²) (migwo).</summary>
    internal static Schedule Parabola { get; } = new Curve("parabola", t => 2 * (1 - t * t));

    /// <summary>The name in an algorithm's settings.</summary>
    public virtual string Name => GetType().Name;

    /// <summary>a at a progress from 0 to 1; for <see cref="Random"/>, its mean.</summary>
    public abstract double At(double progress);

    /// <summary>Values of a as a run would use them at a progress. Only <see cref="Random"/> gives unequal ones.</summary>
    public double[] Draw(double progress, int count, RandomSource random)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentNullException.ThrowIfNull(random);
        var padded = new double[Lanes.Pad(count)];
        if (this is RandomSchedule)
            RandomSchedule.Fill(random, padded);
        else
            Array.Fill(padded, At(progress));
        return padded[..count];
    }

    private sealed class Curve(string name, Func<double, double> formula) : Schedule
    {
        public override string Name => name;

        public override double At(double progress) => formula(progress);
    }
}

/// <summary>Long, Cai, Jiao and Wu 2019, with σ = 0.1.</summary>
internal sealed class RandomSchedule : Schedule
{
    public override string Name => "random";

    public static void Fill(RandomSource random, Span<double> destination) =>
        random.Fill(default(Formula), destination);

    public override double At(double progress) => 1;

    private readonly struct Formula : IRandomFormula
    {
        [MethodImpl(Lanes.Inline)]
        public T At<T>(int index, ref LaneRandom<T> random)
            where T : unmanaged, ILanes<T>
        {
            random.NextCoefficients(out _, out T doubled);
            return 2 - doubled + 0.1 * random.NextNormal();
        }
    }
}
