namespace GreyWolf.Numerics;

/// <summary>
/// The nearest point that meets linear inequalities, by the dual active-set method of Goldfarb and Idnani 1983.
/// Any convex quadratic programme takes this form after a change of variables.
/// </summary>
internal sealed class Projection(int dimension, int count)
{
    private const double RelativeTolerance = 1e-14;

    // A normal depends on the active ones when less than this share of its square is orthogonal to them.
    private const double Dependent = 1e-20;

    private readonly List<int> active = [];

    // Active normal k is Σ triangle[k, j]·basis[j] for j ≤ k.
    private readonly Matrix basis = new(dimension + 1, dimension);
    private readonly Matrix triangle = new(dimension + 1, dimension + 1);
    private readonly double[] shares = new double[dimension + 1];
    private readonly double[] lengths = new double[count];

    /// <summary>Inequality i is Normals[i]·z ≤ Limits[i].</summary>
    public Matrix Normals { get; } = new(count, dimension);

    public double[] Limits { get; } = new double[count];

    public double[] Multipliers { get; } = new double[count];

    /// <summary>Moves z to the nearest point that meets every inequality. False if there is none.</summary>
    public bool TryProject(Span<double> z)
    {
        active.Clear();
        Array.Clear(Multipliers);
        for (int i = 0; i < count; i++)
            lengths[i] = Vectors.Norm(Normals[i]);

        double firstTolerance = RelativeTolerance * Vectors.Norm(z);
        for (int round = 0; round < 5 * (count + dimension); round++)
        {
            double tolerance = Math.Max(firstTolerance, RelativeTolerance * Vectors.Norm(z));
            if (MostViolated(z, tolerance) is not { } violated)
                return double.IsFinite(tolerance);
            if (!TryActivate(violated, z))
                return false;
        }

        return false;
    }

    private double Excess(int inequality, ReadOnlySpan<double> z) =>
        Vectors.Dot(Normals[inequality], z) - Limits[inequality];

    private int? MostViolated(ReadOnlySpan<double> z, double tolerance)
    {
        int? worst = null;
        double farthest = tolerance;
        for (int i = 0; i < count; i++)
        {
            double distance = Excess(i, z) / lengths[i];
            if (distance > farthest && !active.Contains(i))
            {
                worst = i;
                farthest = distance;
            }
        }

        return worst;
    }

    private bool TryActivate(int added, Span<double> z)
    {
        while (true)
        {
            // The new normal is a mix of the active ones, in these shares, plus a rest orthogonal to them.
            int k = active.Count;
            double rest = Orthogonalise(k, added);
            triangle[k][..k].CopyTo(shares);
            Cholesky.SolveUpper(triangle, shares.AsSpan(0, k));

            // The full step meets the new inequality, unless an active multiplier reaches 0 first.
            bool isIndependent = k < dimension && rest * rest > Dependent * lengths[added] * lengths[added];
            double step = isIndependent ? Excess(added, z) / (rest * rest) : double.PositiveInfinity;
            int blocking = -1;
            for (int j = 0; j < k; j++)
            {
                if (shares[j] > 0 && Multipliers[active[j]] / shares[j] < step)
                {
                    step = Multipliers[active[j]] / shares[j];
                    blocking = j;
                }
            }

            if (!double.IsFinite(step))
                return false;
            if (isIndependent)
                Vectors.AddScaled(-step * rest, basis[k], z);
            for (int j = 0; j < k; j++)
                Multipliers[active[j]] -= step * shares[j];
            Multipliers[added] += step;
            if (blocking < 0)
            {
                active.Add(added);
                return true;
            }

            Deactivate(blocking);
        }
    }

    private void Deactivate(int slot)
    {
        Multipliers[active[slot]] = 0;
        active.RemoveAt(slot);
        for (int j = slot; j < active.Count; j++)
            Orthogonalise(j, active[j]);
    }

    // Gram–Schmidt, twice over, since normals may be nearly dependent.
    private double Orthogonalise(int slot, int inequality)
    {
        Span<double> rest = basis[slot];
        Normals[inequality].CopyTo(rest);
        triangle[slot].Clear();
        for (int pass = 0; pass < 2; pass++)
        {
            for (int j = 0; j < slot; j++)
            {
                double part = Vectors.Dot(rest, basis[j]);
                triangle[slot, j] += part;
                Vectors.AddScaled(-part, basis[j], rest);
            }
        }

        double length = Vectors.Norm(rest);
        triangle[slot, slot] = length;
        if (length > 0)
            Vectors.Scale(1 / length, rest);
        return length;
    }
}
