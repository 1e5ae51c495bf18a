using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>The shape C = A·Aᵀ of a search distribution.</summary>
internal abstract class Covariance
{
    /// <summary>Above this many variables only the diagonal is kept.</summary>
    public const int MostFull = 100;

    public static Covariance Identity(int n) => n <= MostFull ? new Full(n) : new Diagonal(n);

    public abstract ref double Variance(int i);

    /// <summary>y = A·z, into a padded row.</summary>
    public abstract void Colour(ReadOnlySpan<double> z, Span<double> y);

    /// <summary>y ← A⁻¹·y.</summary>
    public abstract void Whiten(Span<double> y);

    /// <summary>C ← keep·C + Σ weights[k]·y·yᵀ, over the rows y of <paramref name="steps"/>.</summary>
    public abstract void Blend(double keep, ReadOnlySpan<double> weights, Matrix steps);

    /// <summary>Brings A up to date. False once C is no longer positive definite.</summary>
    public abstract bool TryFactor();

    // A Cholesky factor serves as well as the symmetric root (Krause, Arbonès and Igel 2016), at a fraction of its cost.
    private sealed class Full : Covariance
    {
        private readonly Matrix c;
        private readonly Matrix lower;
        private readonly Matrix columns;
        private readonly double[] update;
        private double[] factors = [];

        public Full(int n)
        {
            c = new Matrix(n, n);
            lower = new Matrix(n, n);
            columns = new Matrix(n, n);
            update = new double[c.Stride];
            for (int i = 0; i < n; i++)
            {
                c[i, i] = 1;
                lower[i, i] = 1;
                columns[i, i] = 1;
            }
        }

        public override ref double Variance(int i) => ref c[i, i];

        public override void Colour(ReadOnlySpan<double> z, Span<double> y) => columns.Combine(z, y);

        public override void Whiten(Span<double> y) => Cholesky.SolveLower(lower, y);

        public override void Blend(double keep, ReadOnlySpan<double> weights, Matrix steps)
        {
            if (factors.Length != weights.Length)
                factors = new double[weights.Length];
            for (int i = 0; i < c.Rows; i++)
            {
                for (int k = 0; k < factors.Length; k++)
                    factors[k] = weights[k] * steps[k, i];
                steps.Combine(factors, update);
                Vectors.AddScaled(keep, c.Padded(i), update);
                update.CopyTo(c.Padded(i));
            }
        }

        public override bool TryFactor()
        {
            if (!Cholesky.TryFactor(c, c.Rows, lower))
                return false;
            Cholesky.Transpose(lower, columns);
            return true;
        }
    }

    private sealed class Diagonal(int n) : Covariance
    {
        private readonly double[] variances = [.. Enumerable.Repeat(1.0, n)];
        private readonly double[] deviations = [.. Enumerable.Repeat(1.0, n)];

        public override ref double Variance(int i) => ref variances[i];

        public override void Colour(ReadOnlySpan<double> z, Span<double> y)
        {
            for (int i = 0; i < n; i++)
                y[i] = deviations[i] * z[i];
        }

        public override void Whiten(Span<double> y)
        {
            for (int i = 0; i < n; i++)
                y[i] /= deviations[i];
        }

        public override void Blend(double keep, ReadOnlySpan<double> weights, Matrix steps)
        {
            Vectors.Scale(keep, variances);
            for (int k = 0; k < weights.Length; k++)
            {
                ReadOnlySpan<double> y = steps[k];
                for (int i = 0; i < n; i++)
                    variances[i] += weights[k] * y[i] * y[i];
            }
        }

        public override bool TryFactor()
        {
            for (int i = 0; i < n; i++)
                deviations[i] = Math.Sqrt(variances[i]);
            return Array.TrueForAll(deviations, deviation => deviation > 0);
        }
    }
}
