namespace GreyWolf.Numerics;

/// <summary>The eigenvalues and eigenvectors of any symmetric matrix, by cyclic Jacobi rotations.</summary>
internal static class SymmetricEigen
{
    private const int MostSweeps = 12;
    private const double Negligible = 1e-9;

    /// <summary>Turns the matrix until it is diagonal, and the rows of <paramref name="basis"/> with it.</summary>
    public static void Diagonalise(Matrix symmetric, Matrix basis)
    {
        bool hasRotated = true;
        for (int sweep = 0; sweep < MostSweeps && hasRotated; sweep++)
        {
            hasRotated = false;
            for (int i = 1; i < symmetric.Rows; i++)
            {
                for (int j = 0; j < i; j++)
                    hasRotated |= TryRotate(symmetric, basis, i, j);
            }
        }
    }

    private static bool TryRotate(Matrix a, Matrix basis, int i, int j)
    {
        double offDiagonal = a[i, j];
        if (!(Math.Abs(offDiagonal) > Negligible * Math.Sqrt(Math.Abs(a[i, i])) * Math.Sqrt(Math.Abs(a[j, j]))))
            return false;

        var rotation = JacobiRotation.Of(a[i, i], a[j, j], offDiagonal);
        double first = a[i, i] - rotation.Tangent * offDiagonal;
        double second = a[j, j] + rotation.Tangent * offDiagonal;
        rotation.Apply(a[i], a[j]);
        rotation.Apply(basis[i], basis[j]);
        a[i, i] = first;
        a[j, j] = second;
        a[i, j] = 0;
        a[j, i] = 0;
        for (int k = 0; k < a.Rows; k++)
        {
            a[k, i] = a[i, k];
            a[k, j] = a[j, k];
        }

        return true;
    }
}
