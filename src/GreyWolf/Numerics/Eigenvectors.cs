namespace GreyWolf.Numerics;

/// <summary>The principal axes of a covariance matrix, by one-sided Jacobi rotations of its Cholesky factor.</summary>
internal static class Eigenvectors
{
    private const int MostSweeps = 12;
    private const double Orthogonal = 1e-7;

    /// <summary>Writes one unit vector per row and spoils the covariance. False, with the axes untouched, if it is singular.</summary>
    public static bool TryFind(Matrix covariance, Matrix axes)
    {
        int n = axes.Rows;
        if (!Cholesky.TryFactor(covariance, n, covariance))
            return false;
        Cholesky.Transpose(covariance, axes);
        bool rotated = true;
        for (int sweep = 0; sweep < MostSweeps && rotated; sweep++)
        {
            rotated = false;
            for (int i = 0; i < n; i++)
            {
                for (int j = 0; j < i; j++)
                    rotated |= Rotate(axes.Padded(i), axes.Padded(j));
            }
        }

        for (int i = 0; i < n; i++)
            Vectors.Scale(1 / Vectors.Norm(axes[i]), axes[i]);
        return true;
    }

    private static bool Rotate(Span<double> a, Span<double> b)
    {
        double aa = Vectors.Dot(a, a);
        double bb = Vectors.Dot(b, b);
        double ab = Vectors.Dot(a, b);
        if (Math.Abs(ab) <= Orthogonal * Math.Sqrt(aa * bb))
            return false;

        JacobiRotation.Of(aa, bb, ab).Apply(a, b);
        return true;
    }
}
