using System.Numerics;

namespace GreyWolf.Numerics;

/// <summary>
/// The nearest point of a box that meets a few linear constraints, by Newton's method on the dual. For multipliers λ
/// that point is z(λ) = clamp(z₀ − Aᵀλ), so a step costs only a few passes over the variables.
/// </summary>
internal sealed class BoxProjection(int dimension, int count)
{
    private const int MostNewtonSteps = 60;
    private const int MostLineSteps = 80;
    private const double RelativeTolerance = 1e-14;

    // Keeps the Newton system solvable when every variable of a constraint is on a bound.
    private const double Ridge = 1e-10;

    // Band j is floors[j] ≤ normals[j]·z ≤ ceilings[j], with normals of length 1.
    private readonly Matrix normals = new(count, dimension);
    private readonly double[] lengths = new double[count];
    private readonly double[] floors = new double[count];
    private readonly double[] ceilings = new double[count];

    // Above 0 where a band's ceiling holds the point, and below 0 where its floor does.
    private readonly double[] multipliers = new double[count];
    private readonly double[] residuals = new double[count];
    private readonly double[] newtonStep = new double[count];
    private readonly Matrix gram = new(count, count);
    private readonly List<int> working = [];

    private readonly double[] origin = new double[dimension];
    private readonly double[] unclamped = new double[dimension];
    private readonly double[] clamped = new double[dimension];
    private readonly double[] moved = new double[dimension];
    private readonly double[] kept = new double[dimension];

    // Aᵀ·δ, for the Newton step δ.
    private readonly double[] pull = new double[dimension];

    public double[] Lower { get; } = new double[dimension];

    public double[] Upper { get; } = new double[dimension];

    /// <summary>floor ≤ normal·z ≤ ceiling; either may be infinite.</summary>
    public void SetBand(int j, ReadOnlySpan<double> normal, double floor, double ceiling)
    {
        double length = Vectors.Norm(normal);
        lengths[j] = length > 0 ? length : 1;
        normal.CopyTo(normals[j]);
        Vectors.Scale(1 / lengths[j], normals[j]);
        floors[j] = floor / lengths[j];
        ceilings[j] = ceiling / lengths[j];
    }

    /// <summary>Of band j in the last projection.</summary>
    public double Multiplier(int j) => multipliers[j] / lengths[j];

    /// <summary>Moves z to the nearest such point. False if there is none.</summary>
    public bool TryProject(Span<double> z)
    {
        z.CopyTo(origin);
        Array.Clear(multipliers);
        double originLength = Vectors.Norm(origin);
        for (int iteration = 0; iteration < MostNewtonSteps; iteration++)
        {
            SetPoint(z);
            double tolerance = RelativeTolerance * (originLength + Vectors.Norm(z) + Vectors.Norm(multipliers));
            if (Vectors.Largest(residuals) <= tolerance)
                return true;
            if (!TryFindNewtonStep() || !TryFollowNewtonStep())
                return false;
        }

        return false;
    }

    private void SetPoint(Span<double> z)
    {
        origin.CopyTo(unclamped, 0);
        for (int j = 0; j < count; j++)
            Vectors.AddScaled(-multipliers[j], normals[j], unclamped);
        Clamp(unclamped, clamped);
        clamped.CopyTo(z);

        for (int j = 0; j < count; j++)
        {
            double level = Vectors.Dot(normals[j], z);
            double wanted = multipliers[j] switch
            {
                > 0 => ceilings[j],
                < 0 => floors[j],
                _ => Math.Max(floors[j], Math.Min(ceilings[j], level)),
            };
            residuals[j] = level - wanted;
        }
    }

    private void Clamp(ReadOnlySpan<double> values, Span<double> destination)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= dimension; i += Vector<double>.Count)
            Vector.ClampNative(new Vector<double>(values[i..]), new(Lower, i), new(Upper, i)).CopyTo(destination[i..]);
        for (; i < dimension; i++)
            destination[i] = double.ClampNative(values[i], Lower[i], Upper[i]);
    }

    // kept = source where the point is strictly inside the box, and 0 elsewhere.
    private void KeepWhereFree(ReadOnlySpan<double> point, ReadOnlySpan<double> source)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= dimension; i += Vector<double>.Count)
        {
            var values = new Vector<double>(point[i..]);
            Vector<long> isFree =
                Vector.GreaterThan(values, new Vector<double>(Lower, i))
                & Vector.LessThan(values, new Vector<double>(Upper, i));
            Vector.ConditionalSelect(isFree, new Vector<double>(source[i..]), Vector<double>.Zero).CopyTo(kept, i);
        }

        for (; i < dimension; i++)
            kept[i] = point[i] > Lower[i] && point[i] < Upper[i] ? source[i] : 0;
    }

    // Solves A_F·A_Fᵀ·δ = residuals, over the free variables F and the bands that hold or are broken.
    private bool TryFindNewtonStep()
    {
        working.Clear();
        working.AddRange(Enumerable.Range(0, count).Where(j => multipliers[j] != 0 || residuals[j] != 0));
        while (working.Count > 0)
        {
            for (int a = 0; a < working.Count; a++)
            {
                KeepWhereFree(unclamped, normals[working[a]]);
                for (int b = 0; b <= a; b++)
                    gram[a, b] = Vectors.Dot(kept, normals[working[b]]);
                gram[a, a] += Ridge;
                newtonStep[a] = residuals[working[a]];
            }

            if (!Cholesky.TryFactor(gram, working.Count, gram))
                return false;

            // A band may not begin to pull the wrong way.
            Cholesky.Solve(gram, newtonStep.AsSpan(0, working.Count));
            int wrong = Enumerable.Range(0, working.Count).FirstOrDefault(PullsTheWrongWay, -1);
            if (wrong < 0)
                return true;
            working.RemoveAt(wrong);
        }

        return false;
    }

    private bool PullsTheWrongWay(int slot) =>
        multipliers[working[slot]] == 0 && newtonStep[slot] * residuals[working[slot]] < 0;

    // To the dual's maximum along the step, or to where a multiplier reaches 0. False if the dual has no maximum.
    private bool TryFollowNewtonStep()
    {
        Array.Clear(pull);
        double firstSlope = 0;
        double longest = double.PositiveInfinity;
        int blocking = -1;
        for (int slot = 0; slot < working.Count; slot++)
        {
            int j = working[slot];
            Vectors.AddScaled(newtonStep[slot], normals[j], pull);
            firstSlope += newtonStep[slot] * residuals[j];
            double toZero = -multipliers[j] / newtonStep[slot];
            if (toZero > 0 && toZero < longest)
            {
                longest = toZero;
                blocking = j;
            }
        }

        double length = RootOfSlope(firstSlope, longest);
        if (!double.IsFinite(length))
            return false;

        for (int slot = 0; slot < working.Count; slot++)
            multipliers[working[slot]] += length * newtonStep[slot];
        if (length == longest)
            multipliers[blocking] = 0;
        return true;
    }

    // The slope falls piecewise linearly, so Newton's method in a shrinking bracket finds its root.
    private double RootOfSlope(double firstSlope, double longest)
    {
        const double closeEnough = 1e-3;
        double low = 0;
        double high = double.PositiveInfinity;
        double length = Math.Min(1, longest);
        for (int iteration = 0; iteration < MostLineSteps; iteration++)
        {
            var (change, steepness) = SlopeChange(length);
            double slope = firstSlope + change;
            if (Math.Abs(slope) <= closeEnough * firstSlope || (slope > 0 && length == longest))
                return length;

            if (slope > 0)
                low = length;
            else
                high = length;

            double newton = length + slope / steepness;
            double fallback = double.IsFinite(high) ? (low + high) / 2 : 4 * length;
            length = Math.Min(longest, newton > low && newton < high ? newton : fallback);
        }

        return high;
    }

    private (double Change, double Steepness) SlopeChange(double length)
    {
        unclamped.CopyTo(moved, 0);
        Vectors.AddScaled(-length, pull, moved);
        KeepWhereFree(moved, pull);
        Clamp(moved, moved);
        Vectors.AddScaled(-1, clamped, moved);
        return (Vectors.Dot(pull, moved), Vectors.Dot(kept, kept));
    }
}
