using System.Runtime.CompilerServices;

namespace GreyWolf.Numerics;

/// <summary>The factor U of A = Uᵀ·U, four rows at a time: for hundreds of rows, where <see cref="Cholesky"/> is slow.</summary>
internal static class BlockCholesky
{
    /// <summary>Room for a symmetric matrix, in whole tiles.</summary>
    public static Matrix Create(int size) => new(size + OuterProducts.Height, OuterProducts.Pad(size));

    /// <summary>Turns the upper triangle into U, and spoils the lower one. False unless positive definite.</summary>
    [MethodImpl(Lanes.Hot)]
    public static bool TryFactor(Matrix upper, int size)
    {
        for (int first = 0; first < size; first += OuterProducts.Height)
        {
            OuterProducts.Add(-1, upper, ..first, [first, first + 1, first + 2, first + 3], first..size, upper, first);

            // Whole vectors are quicker than the triangle's exact edge.
            Range tail = (first & -Lanes.Width)..Lanes.Pad(size);
            for (int i = first; i < Math.Min(size, first + OuterProducts.Height); i++)
            {
                Span<double> row = upper[i][tail];
                for (int k = first; k < i; k++)
                    Vectors.AddScaled(-upper[k, i], upper[k][tail], row);

                double pivot = upper[i, i];
                if (!(pivot > 0 && double.IsFinite(pivot)))
                    return false;
                Vectors.Scale(1 / Math.Sqrt(pivot), row);
            }
        }

        return true;
    }

    /// <summary>x ← A⁻¹·x.</summary>
    public static void Solve(Matrix upper, Span<double> x)
    {
        for (int i = 0; i < x.Length; i++)
        {
            x[i] /= upper[i, i];
            Vectors.AddScaled(-x[i], upper[i][(i + 1)..x.Length], x[(i + 1)..]);
        }

        for (int i = x.Length - 1; i >= 0; i--)
            x[i] = (x[i] - Vectors.Dot(x[(i + 1)..], upper[i][(i + 1)..])) / upper[i, i];
    }
}
