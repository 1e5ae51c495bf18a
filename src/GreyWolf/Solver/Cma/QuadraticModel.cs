using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// A weighted least-squares fit that is linear, then diagonal, then fully quadratic as points accumulate.
/// Its terms are 1, each zᵢ, each zᵢ², and each zᵢ·zⱼ, in that order.
/// </summary>
internal sealed class QuadraticModel
{
    // A full model has n²/2 terms, and its fit takes their cube.
    private const int MostFull = 20;

    // From this many variables on, a full model is quicker to fit through its moments.
    private const int LeastForMoments = 6;
    private const int LeastCapacity = 15;
    private const double PointsPerTerm = 1.1;
    private const double ShareOfPointsUsed = 0.75;
    private const double Ridge = 1e-13;
    private const double RidgeIfUnderdetermined = 1e-8;

    private readonly int n;
    private readonly Matrix columns;
    private readonly Matrix gram;
    private readonly Matrix hessian;
    private readonly double[] coefficients;
    private readonly double[] features;
    private readonly double[] columnScales;
    private readonly double[] targets;
    private MomentFit? moments;
    private int terms;
    private int rows;

    public QuadraticModel(int n)
    {
        this.n = n;
        int mostTerms = n <= MostFull ? FullTerms : DiagonalTerms;
        Capacity = Math.Max(2 * mostTerms, LeastCapacity);
        int mostColumns = n < LeastForMoments ? FullTerms : DiagonalTerms;
        columns = new Matrix(mostColumns, Capacity);
        gram = new Matrix(mostColumns, mostColumns);
        hessian = new Matrix(n, n);
        coefficients = new double[mostTerms];
        features = new double[mostTerms];
        columnScales = new double[mostColumns];
        targets = new double[Capacity];
    }

    /// <summary>The most points that one fit uses.</summary>
    public int Capacity { get; }

    private int LinearTerms => n + 1;

    private int DiagonalTerms => 2 * n + 1;

    private int FullTerms => (n + 1) * (n + 2) / 2;

    private MomentFit? MomentsInUse => terms > columns.Rows ? moments ??= new MomentFit(n) : null;

    /// <summary>Picks the richest form that the points can carry, and says how many of the best of them to add.</summary>
    public int Begin(int available)
    {
        if (n <= MostFull && available >= PointsPerTerm * FullTerms)
            terms = FullTerms;
        else if (available >= PointsPerTerm * DiagonalTerms)
            terms = DiagonalTerms;
        else
            terms = LinearTerms;

        rows = 0;
        MomentsInUse?.Clear();
        return Math.Min(available, (int)Math.Max(PointsPerTerm * terms + 1, ShareOfPointsUsed * available));
    }

    public void Add(ReadOnlySpan<double> z, double value, double weight)
    {
        if (MomentsInUse is { } fit)
            fit.Add(z, value, weight);
        else
            AddToColumns(z, value, weight);
        rows++;
    }

    public bool TryFit()
    {
        double ridge = rows > terms ? Ridge : RidgeIfUnderdetermined;
        bool isSolved = MomentsInUse?.TrySolve(ridge, coefficients) ?? TrySolveColumns(ridge);
        return isSolved && double.IsFinite(Vectors.Norm(coefficients.AsSpan(0, terms)));
    }

    public double Predict(ReadOnlySpan<double> z)
    {
        Expand(z);
        return Vectors.Dot(coefficients.AsSpan(0, terms), features);
    }

    /// <summary>The model's minimum, or a long step downhill where it has none.</summary>
    public void Minimum(Span<double> z)
    {
        int crossTerm = DiagonalTerms;
        for (int i = 0; i < n; i++)
        {
            z[i] = -coefficients[1 + i];
            hessian[i, i] = terms > LinearTerms ? 2 * coefficients[LinearTerms + i] : 0;
            for (int j = 0; j < i; j++)
                hessian[i, j] = terms > DiagonalTerms ? coefficients[crossTerm++] : 0;
        }

        if (Cholesky.TryFactor(hessian, n, hessian))
            Cholesky.Solve(hessian, z);
        else
            Vectors.Scale(Math.Sqrt(n) / Vectors.Norm(z), z);
    }

    private void AddToColumns(ReadOnlySpan<double> z, double value, double weight)
    {
        Expand(z);
        for (int t = 0; t < terms; t++)
            columns[t, rows] = weight * features[t];
        targets[rows] = weight * value;
    }

    private bool TrySolveColumns(double ridge)
    {
        for (int t = 0; t < terms; t++)
        {
            // Columns of equal length keep the normal equations as well conditioned as they can be.
            Span<double> column = columns.Padded(t)[..Lanes.Pad(rows)];
            column[rows..].Clear();
            columnScales[t] = 1 / Vectors.Norm(column);
            Vectors.Scale(columnScales[t], column);

            for (int u = 0; u <= t; u++)
                gram[t, u] = Vectors.Dot(column, columns.Padded(u));
            gram[t, t] += ridge;
            coefficients[t] = Vectors.Dot(column[..rows], targets);
        }

        if (!Cholesky.TryFactor(gram, terms, gram))
            return false;

        Cholesky.Solve(gram, coefficients.AsSpan(0, terms));
        for (int t = 0; t < terms; t++)
            coefficients[t] *= columnScales[t];
        return true;
    }

    private void Expand(ReadOnlySpan<double> z)
    {
        features[0] = 1;
        int crossTerm = DiagonalTerms;
        for (int i = 0; i < n; i++)
        {
            features[1 + i] = z[i];
            features[LinearTerms + i] = z[i] * z[i];
            for (int j = 0; j < i && terms > DiagonalTerms; j++)
                features[crossTerm++] = z[i] * z[j];
        }
    }
}
