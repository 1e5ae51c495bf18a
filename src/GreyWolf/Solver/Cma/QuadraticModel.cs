using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>A weighted least-squares fit that is linear, then diagonal, then fully quadratic as points accumulate.</summary>
internal sealed class QuadraticModel
{
    // A full model has n²/2 terms, and its fit takes their cube.
    private const int MostFull = 20;
    private const double Ridge = 1e-13,
        PointsPerTerm = 1.1;
    private readonly int n;
    private readonly Matrix columns,
        gram,
        hessian;
    private readonly double[] coefficients,
        features,
        targets,
        scales;
    private int terms,
        rows;

    public QuadraticModel(int n)
    {
        this.n = n;
        int most = n <= MostFull ? FullTerms : DiagonalTerms;
        Capacity = Math.Max(2 * most, 15);
        (columns, gram, hessian) = (new Matrix(most, Capacity), new Matrix(most, most), new Matrix(n, n));
        (coefficients, features, scales, targets) = (
            new double[most],
            new double[most],
            new double[most],
            new double[Capacity]
        );
    }

    /// <summary>The most points that one fit uses.</summary>
    public int Capacity { get; }

    private int DiagonalTerms => 2 * n + 1;

    private int FullTerms => (n + 1) * (n + 2) / 2;

    /// <summary>Picks the richest form that the points can carry, and says how many of the best of them to add.</summary>
    public int Begin(int available)
    {
        terms =
            n <= MostFull && available >= PointsPerTerm * FullTerms ? FullTerms
            : available >= PointsPerTerm * DiagonalTerms ? DiagonalTerms
            : n + 1;
        rows = 0;
        return Math.Min(available, (int)Math.Max(PointsPerTerm * terms + 1, 0.75 * available));
    }

    public void Add(ReadOnlySpan<double> z, double value, double weight)
    {
        Expand(z);
        for (int t = 0; t < terms; t++)
            columns[t, rows] = weight * features[t];
        targets[rows++] = weight * value;
    }

    public bool TryFit()
    {
        // Columns of equal length keep the normal equations as well conditioned as they can be.
        for (int t = 0; t < terms; t++)
        {
            Span<double> column = columns.Padded(t)[..Lanes.Pad(rows)];
            column[rows..].Clear();
            Vectors.Scale(scales[t] = 1 / Vectors.Norm(column), column);
            for (int u = 0; u <= t; u++)
                gram[t, u] = Vectors.Dot(column, columns.Padded(u));
            gram[t, t] += rows > terms ? Ridge : 1e-8;
            coefficients[t] = Vectors.Dot(column[..rows], targets);
        }

        if (!Cholesky.TryFactor(gram, terms, gram))
            return false;
        Cholesky.Solve(gram, coefficients.AsSpan(0, terms));
        for (int t = 0; t < terms; t++)
            coefficients[t] *= scales[t];
        return double.IsFinite(Vectors.Norm(coefficients.AsSpan(0, terms)));
    }

    public double Predict(ReadOnlySpan<double> z)
    {
        Expand(z);
        return Vectors.Dot(coefficients.AsSpan(0, terms), features);
    }

    /// <summary>The model's minimum, or a long step downhill where it has none.</summary>
    public void Minimum(Span<double> z)
    {
        for (int i = 0, cross = DiagonalTerms; i < n; i++)
        {
            z[i] = -coefficients[1 + i];
            hessian[i, i] = terms > n + 1 ? 2 * coefficients[1 + n + i] : 0;
            for (int j = 0; j < i; j++)
                hessian[i, j] = terms > DiagonalTerms ? coefficients[cross++] : 0;
        }

        if (Cholesky.TryFactor(hessian, n, hessian))
            Cholesky.Solve(hessian, z);
        else
            Vectors.Scale(Math.Sqrt(n) / Vectors.Norm(z), z);
    }

    private void Expand(ReadOnlySpan<double> z)
    {
        features[0] = 1;
        for (int i = 0, cross = DiagonalTerms; i < n; i++)
        {
            (features[1 + i], features[1 + n + i]) = (z[i], z[i] * z[i]);
            for (int j = 0; j < i && terms > DiagonalTerms; j++)
                features[cross++] = z[i] * z[j];
        }
    }
}
