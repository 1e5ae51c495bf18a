using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// The directions along which a descent takes its differences, scaled and turned until the objective's curvature is
/// 1 along each. Such differences stay accurate in valleys of any shape.
/// </summary>
internal abstract class SearchDirections
{
    // A full set takes n² numbers.
    private const int MostFull = 400;

    public static SearchDirections Axes(int n) => n <= MostFull ? new Conjugate(n) : new ScaledAxes(n);

    /// <summary>y += length · direction i.</summary>
    public abstract void Offset(int i, double length, Span<double> y);

    /// <summary>The greatest coordinate of direction i, in size.</summary>
    public abstract double MaxNorm(int i);

    public abstract void Scale(int i, double factor);

    /// <summary>move = Σ step[i] · direction i, into a padded row.</summary>
    public abstract void Combine(ReadOnlySpan<double> step, Span<double> move);

    /// <summary>Learns from the last step and the gradients at its ends, then restates the gradient and picks the next step.</summary>
    public abstract void Update(ReadOnlySpan<double> lastGradient, Span<double> gradient, Span<double> step);

    /// <summary>BFGS in product form, which updates the directions themselves (Coope 1989).</summary>
    private sealed class Conjugate : SearchDirections
    {
        // The update is skipped where the step and the gradient's change are nearer to a right angle than this.
        private const double LeastCosine = 1e-8;

        private readonly Matrix directions;
        private readonly double[] move;
        private readonly double[] gradientChange;

        public Conjugate(int n)
        {
            directions = new Matrix(n, n);
            move = new double[directions.Stride];
            gradientChange = new double[n];
            for (int i = 0; i < n; i++)
                directions[i, i] = 1;
        }

        public override void Offset(int i, double length, Span<double> y) =>
            Vectors.AddScaled(length, directions[i], y);

        public override double MaxNorm(int i) => Vectors.Largest(directions[i]);

        public override void Scale(int i, double factor) => Vectors.Scale(factor, directions[i]);

        public override void Combine(ReadOnlySpan<double> step, Span<double> move) => directions.Combine(step, move);

        public override void Update(ReadOnlySpan<double> lastGradient, Span<double> gradient, Span<double> step)
        {
            for (int i = 0; i < gradientChange.Length; i++)
                gradientChange[i] = gradient[i] - lastGradient[i];

            double curvature = Vectors.Dot(step, gradientChange);
            double length = Vectors.Norm(step);
            double slope = Vectors.Dot(step, gradient);
            if (curvature > LeastCosine * length * Vectors.Norm(gradientChange))
            {
                directions.Combine(step, move);
                for (int i = 0; i < gradientChange.Length; i++)
                {
                    // dᵢ += (sᵢ / (√(sᵀy)·‖s‖) − yᵢ / sᵀy) · move, for the step s and the gradient's change y.
                    double share = step[i] / (Math.Sqrt(curvature) * length) - gradientChange[i] / curvature;
                    Vectors.AddScaled(share, move, directions.Padded(i));
                    gradient[i] += share * slope;
                }
            }

            for (int i = 0; i < step.Length; i++)
                step[i] = -gradient[i];
        }
    }

    /// <summary>Scaled axes, with conjugate gradients by Hestenes and Stiefel's rule.</summary>
    private sealed class ScaledAxes(int n) : SearchDirections
    {
        private readonly double[] scales = [.. Enumerable.Repeat(1.0, n)];

        public override void Offset(int i, double length, Span<double> y) => y[i] += length * scales[i];

        public override double MaxNorm(int i) => scales[i];

        public override void Scale(int i, double factor) => scales[i] *= factor;

        public override void Combine(ReadOnlySpan<double> step, Span<double> move)
        {
            for (int i = 0; i < n; i++)
                move[i] = step[i] * scales[i];
        }

        public override void Update(ReadOnlySpan<double> lastGradient, Span<double> gradient, Span<double> step)
        {
            // β = gᵀy / sᵀy, for the step s and the gradient's change y.
            double curvature = Vectors.Dot(step, gradient) - Vectors.Dot(step, lastGradient);
            double alongChange = Vectors.Dot(gradient, gradient) - Vectors.Dot(gradient, lastGradient);
            double beta = curvature > 0 ? Math.Max(0, alongChange / curvature) : 0;
            for (int i = 0; i < n; i++)
                step[i] = beta * step[i] - gradient[i];
        }
    }
}
