namespace GreyWolf.Numerics;

/// <summary>The smaller of the two plane rotations that make a symmetric 2 × 2 matrix diagonal.</summary>
internal readonly record struct JacobiRotation(double Tangent)
{
    public static JacobiRotation Of(double first, double second, double offDiagonal)
    {
        double zeta = (second - first) / (2 * offDiagonal);
        return new(Math.CopySign(1, zeta) / (Math.Abs(zeta) + Math.Sqrt(1 + zeta * zeta)));
    }

    public void Apply(Span<double> a, Span<double> b)
    {
        double cosine = 1 / Math.Sqrt(1 + Tangent * Tangent);
        double sine = cosine * Tangent;
        for (int k = 0; k < a.Length; k++)
        {
            double turned = cosine * a[k] - sine * b[k];
            b[k] = sine * a[k] + cosine * b[k];
            a[k] = turned;
        }
    }
}
