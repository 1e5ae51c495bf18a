using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// The points round a centre that give the gradient and the whole Hessian in one batch, along orthogonal axes that turn
/// to the Hessian's own. Wide probes on the same axes give a second opinion, which sees past ripples.
/// </summary>
internal sealed class HessianStencil
{
    // Lengths, as shares of the cube.
    private const double WidestProbe = 0.2;
    private const double NarrowestProbe = 1e-14;
    private const double StepWithoutCurvature = 0.1;

    private const double MostGrowthOfAProbe = 3;
    private const double LongestStepInWideProbes = 10;

    // What a probe should change the value by: a share of the gain at stake, but far more than rounding.
    private const double NarrowShareOfGain = 1e-6;
    private const double WideShareOfGain = 0.1;
    private const double NarrowTimesNoise = 1e4;
    private const double WideTimesNoise = 1e5;

    private readonly int n;
    private readonly (int First, int Second)[] pairs;
    private readonly double[] wide;
    private double[] narrow;
    private Matrix axes;

    public HessianStencil(int n, double firstDifference)
    {
        this.n = n;
        pairs = [.. Enumerable.Range(0, n).SelectMany(i => Enumerable.Range(0, i).Select(j => (i, j)))];
        narrow = [.. Enumerable.Repeat(firstDifference, n)];
        wide = [.. Enumerable.Repeat(2 * firstDifference, n)];
        axes = Identity(n);
        Slopes = new double[n];
        Curvatures = new double[n];
    }

    public int Count => CountFor(n);

    /// <summary>Along each axis, after <see cref="Read"/>.</summary>
    public double[] Slopes { get; }

    /// <summary>Their sizes, since a step must go downhill along an axis that curves down too.</summary>
    public double[] Curvatures { get; }

    /// <summary>To the least of the wide probes' parabola on each axis.</summary>
    public double[] WideStep { get; private set; } = [];

    /// <summary>What the model expects of the undamped step.</summary>
    public double ExpectedGain => Enumerable.Range(0, n).Sum(k => -Slopes[k] * StepAlong(k, damping: 0) / 2);

    /// <summary>Both sides of each axis near and far, and a corner for each pair of axes.</summary>
    public static int CountFor(int n) => 4 * n + n * (n - 1) / 2;

    /// <summary>Moves a copy of the centre to the k-th point.</summary>
    public void Offset(int k, Span<double> position)
    {
        if (k >= 4 * n)
        {
            var (first, second) = pairs[k - 4 * n];
            Vectors.AddScaled(narrow[first], axes[first], position);
            Vectors.AddScaled(narrow[second], axes[second], position);
            return;
        }

        double width = k < 2 * n ? narrow[k % n] : wide[k % n];
        Vectors.AddScaled(k / n % 2 == 0 ? width : -width, axes[k % n], position);
    }

    /// <param name="rises">Each point's value less the centre's; +∞ where the call failed.</param>
    public void Read(double[] rises)
    {
        WideStep = new double[n];
        for (int i = 0; i < n; i++)
            Vectors.AddScaled(wide[i] * StepByParabola(rises[2 * n + i], rises[3 * n + i]), axes[i], WideStep);

        Matrix hessian = Hessian(rises);
        Matrix rotation = Identity(n);
        SymmetricEigen.Diagonalise(hessian, rotation);

        double[] gradient = [.. narrow.Select((width, i) => Difference(rises[i], rises[n + i]) / width)];
        var turned = new Matrix(n, n);
        var turnedWidths = new double[n];
        for (int k = 0; k < n; k++)
        {
            Slopes[k] = Vectors.Dot(rotation[k], gradient);
            Curvatures[k] = Math.Abs(hessian[k, k]);
            axes.Combine(rotation[k], turned.Padded(k));
            turnedWidths[k] = RadiusOfProbes(rotation[k]);
        }

        axes = turned;
        narrow = turnedWidths;
    }

    /// <summary>The step to the model's least, with a multiple of the identity added to its Hessian (Levenberg).</summary>
    public double[] Step(double damping)
    {
        var step = new double[n];
        for (int k = 0; k < n; k++)
            Vectors.AddScaled(StepAlong(k, damping), axes[k], step);
        return step;
    }

    public void Resize(double gainAtStake, double noise)
    {
        double narrowRise = Math.Max(NarrowShareOfGain * gainAtStake, NarrowTimesNoise * noise);
        double wideRise = Math.Max(WideShareOfGain * gainAtStake, WideTimesNoise * noise);
        for (int k = 0; k < n; k++)
        {
            double curvature = Math.Max(Curvatures[k], double.Epsilon);
            double wanted = Math.Min(MostGrowthOfAProbe * narrow[k], Math.Sqrt(narrowRise / curvature));
            narrow[k] = Math.Clamp(wanted, NarrowestProbe, WidestProbe);
            wide[k] = Math.Clamp(Math.Sqrt(wideRise / curvature), NarrowestProbe, 2 * WidestProbe);
        }
    }

    private static Matrix Identity(int n)
    {
        var identity = new Matrix(n, n);
        for (int i = 0; i < n; i++)
            identity[i, i] = 1;
        return identity;
    }

    private static double FiniteOrZero(double value) => double.IsFinite(value) ? value : 0;

    // Central, or from the one side that has a value.
    private static double Difference(double ahead, double behind) =>
        double.IsFinite(ahead + behind) ? (ahead - behind) / 2 : FiniteOrZero(ahead) - FiniteOrZero(behind);

    private static double StepByParabola(double ahead, double behind)
    {
        double slope = (ahead - behind) / 2;
        return FiniteOrZero(-slope / Math.Max(ahead + behind, Math.Abs(slope) / LongestStepInWideProbes));
    }

    private double StepAlong(int k, double damping)
    {
        double leastCurvature = Math.Abs(Slopes[k]) * Vectors.Largest(axes[k]) / StepWithoutCurvature;
        return FiniteOrZero(-Slopes[k] / (Math.Max(Curvatures[k], leastCurvature) + damping));
    }

    private Matrix Hessian(double[] rises)
    {
        var hessian = new Matrix(n, n);
        for (int i = 0; i < n; i++)
            hessian[i, i] = FiniteOrZero((rises[i] + rises[n + i]) / (narrow[i] * narrow[i]));
        foreach (var (index, (i, j)) in pairs.Index())
        {
            hessian[i, j] = FiniteOrZero((rises[4 * n + index] - rises[i] - rises[j]) / (narrow[i] * narrow[j]));
            hessian[j, i] = hessian[i, j];
        }

        return hessian;
    }

    // Of the ellipsoid through the narrow probes, in a direction that is given by its share of each axis.
    private double RadiusOfProbes(ReadOnlySpan<double> shares)
    {
        double sum = 0;
        for (int i = 0; i < n; i++)
            sum += shares[i] * shares[i] / (narrow[i] * narrow[i]);
        return 1 / Math.Sqrt(sum);
    }
}
