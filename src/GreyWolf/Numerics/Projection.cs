namespace GreyWolf.Numerics;

/// <summary>
/// The nearest point that meets linear inequalities, by the dual active-set method of Goldfarb and Idnani 1983.
/// Any convex quadratic programme takes this form after a change of variables.
/// </summary>
internal sealed class Projection(int dimension, int count)
{
    private const double Met = 1e-14,
        Dependent = 1e-20;
    private readonly List<int> active = [];

    // Active normal k is Σ triangle[k, j]·basis[j] for j ≤ k.
    private readonly Matrix basis = new(dimension + 1, dimension),
        triangle = new(dimension + 1, dimension + 1);
    private readonly double[] shares = new double[dimension + 1],
        lengths = new double[count];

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
        double slack = Met * Vectors.Norm(z);
        for (int round = 0; round < 5 * (count + dimension); round++)
        {
            int worst = -1;
            double farthest = Math.Max(slack, Met * Vectors.Norm(z));
            for (int i = 0; i < count; i++)
            {
                double distance = (Vectors.Dot(Normals[i], z) - Limits[i]) / lengths[i];
                if (distance > farthest && !active.Contains(i))
                    (worst, farthest) = (i, distance);
            }

            if (worst < 0)
                return double.IsFinite(farthest);
            if (!TryActivate(worst, z))
                return false;
        }

        return false;
    }

    private bool TryActivate(int added, Span<double> z)
    {
        while (true)
        {
            // The new normal is a mix of the active ones, in these shares, plus a rest orthogonal to them.
            int k = active.Count,
                blocking = -1;
            double rest = Orthogonalise(k, added);
            triangle[k][..k].CopyTo(shares);
            Cholesky.SolveUpper(triangle, shares.AsSpan(0, k));
            bool isFree = k < dimension && rest * rest > Dependent * lengths[added] * lengths[added];
            double step = isFree
                ? (Vectors.Dot(Normals[added], z) - Limits[added]) / (rest * rest)
                : double.PositiveInfinity;
            for (int j = 0; j < k; j++)
            {
                if (shares[j] > 0 && Multipliers[active[j]] / shares[j] < step)
                    (step, blocking) = (Multipliers[active[j]] / shares[j], j);
            }

            if (!double.IsFinite(step))
                return false;
            if (isFree)
                Vectors.AddScaled(-step * rest, basis[k], z);
            for (int j = 0; j < k; j++)
                Multipliers[active[j]] -= step * shares[j];
            Multipliers[added] += step;
            if (blocking < 0)
            {
                active.Add(added);
                return true;
            }

            Multipliers[active[blocking]] = 0;
            active.RemoveAt(blocking);
            for (int j = blocking; j < active.Count; j++)
                Orthogonalise(j, active[j]);
        }
    }

    // Gram–Schmidt, twice over, since normals may be nearly dependent.
    private double Orthogonalise(int slot, int inequality)
    {
        Span<double> rest = basis[slot];
        Normals[inequality].CopyTo(rest);
        triangle[slot].Clear();
        for (int step = 0; step < 2 * slot; step++)
        {
            double part = Vectors.Dot(rest, basis[step % slot]);
            triangle[slot, step % slot] += part;
            Vectors.AddScaled(-part, basis[step % slot], rest);
        }

        double length = triangle[slot, slot] = Vectors.Norm(rest);
        if (length > 0)
            Vectors.Scale(1 / length, rest);
        return length;
    }
}
