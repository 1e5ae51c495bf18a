namespace GreyWolf.Numerics;

/// <summary>The factor L of a symmetric matrix A = L·Lᵀ, and the systems that it solves.</summary>
internal static class Cholesky
{
    /// <summary>Reads the lower triangle of the leading block; the two matrices may be one. False unless positive definite.</summary>
    public static bool TryFactor(Matrix symmetric, int size, Matrix lower)
    {
        for (int i = 0; i < size; i++)
        {
            Span<double> row = lower[i];
            for (int j = 0; j < i; j++)
                row[j] = (symmetric[i, j] - Vectors.Dot(row[..j], lower[j])) / lower[j, j];
            double pivot = symmetric[i, i] - Vectors.Dot(row[..i], row);
            if (!(pivot > 0 && double.IsFinite(pivot)))
                return false;
            row[i] = Math.Sqrt(pivot);
        }

        return true;
    }

    /// <summary>x ← L⁻¹·x.</summary>
    public static void SolveLower(Matrix lower, Span<double> x)
    {
        for (int i = 0; i < x.Length; i++)
            x[i] = (x[i] - Vectors.Dot(x[..i], lower[i])) / lower[i, i];
    }

    /// <summary>x ← L⁻ᵀ·x.</summary>
    public static void SolveUpper(Matrix lower, Span<double> x)
    {
        for (int i = x.Length - 1; i >= 0; i--)
        {
            x[i] /= lower[i, i];
            Vectors.AddScaled(-x[i], lower[i][..i], x);
        }
    }

    /// <summary>x ← A⁻¹·x.</summary>
    public static void Solve(Matrix lower, Span<double> x)
    {
        SolveLower(lower, x);
        SolveUpper(lower, x);
    }

    /// <summary>Writes L's columns as rows, the form in which <see cref="Matrix.Combine"/> multiplies by L.</summary>
    public static void Transpose(Matrix lower, Matrix columns)
    {
        for (int i = 0; i < columns.Rows; i++)
        {
            for (int j = 0; j < columns.Rows; j++)
                columns[j, i] = j <= i ? lower[i, j] : 0;
        }
    }
}
