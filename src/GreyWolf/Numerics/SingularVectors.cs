namespace GreyWolf.Numerics;

/// <summary>The singular value decomposition by one-sided Jacobi rotations (Hestenes, 1958), which keeps small values accurate.</summary>
internal static class SingularVectors
{
    private const int MostSweeps = 40;
    private const double Orthogonal = 1e-15;

    /// <summary>Turns the columns of A into those of AV = UΣ, and returns the columns of V.</summary>
    public static double[][] Rotate(double[][] columns)
    {
        double[][] right = [.. columns.Select(_ => new double[columns.Length])];
        for (int j = 0; j < right.Length; j++)
            right[j][j] = 1;

        bool hasTurned = true;
        for (int sweep = 0; hasTurned && sweep < MostSweeps; sweep++)
        {
            hasTurned = false;
            for (int i = 0; i < columns.Length; i++)
            {
                for (int j = i + 1; j < columns.Length; j++)
                    hasTurned |= TurnPair(columns, right, i, j);
            }
        }

        return right;
    }

    private static bool TurnPair(double[][] columns, double[][] right, int i, int j)
    {
        double first = Vectors.Dot(columns[i], columns[i]);
        double second = Vectors.Dot(columns[j], columns[j]);
        double mixed = Vectors.Dot(columns[i], columns[j]);
        if (!(Math.Abs(mixed) > Orthogonal * Math.Sqrt(first * second)))
            return false;

        double zeta = (second - first) / (2 * mixed);
        double tangent = Math.CopySign(1, zeta) / (Math.Abs(zeta) + Math.Sqrt(1 + zeta * zeta));
        Turn(columns[i], columns[j], tangent);
        Turn(right[i], right[j], tangent);
        return true;
    }

    private static void Turn(double[] x, double[] y, double tangent)
    {
        double cosine = 1 / Math.Sqrt(1 + tangent * tangent);
        for (int k = 0; k < x.Length; k++)
        {
            double before = x[k];
            x[k] = cosine * (before - tangent * y[k]);
            y[k] = cosine * (y[k] + tangent * before);
        }
    }
}
