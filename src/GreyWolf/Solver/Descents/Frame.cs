using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// The directions along which a descent takes its differences, scaled and turned until the objective's curvature is
/// 1 along each. Differences in such a frame stay accurate in valleys of any shape.
/// </summary>
internal abstract class Frame
{
    // A full frame takes n² numbers.
    private const int MostFull = 400;

    public static Frame Axes(int n) => n <= MostFull ? new Conjugate(n) : new Scaled(n);

    /// <summary>y += length · direction i.</summary>
    public abstract void Offset(int i, double length, Span<double> y);

    /// <summary>The greatest coordinate of direction i, in size.</summary>
    public abstract double Reach(int i);

    public abstract void Stretch(int i, double factor);

    /// <summary>move = Σ step[i] · direction i, into a padded row.</summary>
    public abstract void Combine(ReadOnlySpan<double> step, Span<double> move);

    /// <summary>Learns from the last step and the gradients at its ends, then restates the gradient and picks the next step.</summary>
    public abstract void Learn(ReadOnlySpan<double> before, Span<double> gradient, Span<double> step);

    /// <summary>BFGS in product form, which updates the directions themselves (Coope 1989).</summary>
    private sealed class Conjugate : Frame
    {
        private readonly Matrix directions;
        private readonly double[] move,
            change;

        public Conjugate(int n)
        {
            directions = new Matrix(n, n);
            (move, change) = (new double[directions.Stride], new double[n]);
            for (int i = 0; i < n; i++)
                directions[i, i] = 1;
        }

        public override void Offset(int i, double length, Span<double> y) =>
            Vectors.AddScaled(length, directions[i], y);

        public override double Reach(int i) => Vectors.Largest(directions[i]);

        public override void Stretch(int i, double factor) => Vectors.Scale(factor, directions[i]);

        public override void Combine(ReadOnlySpan<double> step, Span<double> move) => directions.Combine(step, move);

        public override void Learn(ReadOnlySpan<double> before, Span<double> gradient, Span<double> step)
        {
            for (int i = 0; i < change.Length; i++)
                change[i] = gradient[i] - before[i];
            double curvature = Vectors.Dot(step, change),
                length = Vectors.Norm(step),
                slope = Vectors.Dot(step, gradient);
            if (curvature > 1e-8 * length * Vectors.Norm(change))
            {
                directions.Combine(step, move);
                for (int i = 0; i < change.Length; i++)
                {
                    double share = step[i] / (Math.Sqrt(curvature) * length) - change[i] / curvature;
                    Vectors.AddScaled(share, move, directions.Padded(i));
                    gradient[i] += share * slope;
                }
            }

            for (int i = 0; i < step.Length; i++)
                step[i] = -gradient[i];
        }
    }

    /// <summary>Scaled axes, with conjugate gradients by Hestenes and Stiefel's rule.</summary>
    private sealed class Scaled(int n) : Frame
    {
        private readonly double[] scales = [.. Enumerable.Repeat(1.0, n)];

        public override void Offset(int i, double length, Span<double> y) => y[i] += length * scales[i];

        public override double Reach(int i) => scales[i];

        public override void Stretch(int i, double factor) => scales[i] *= factor;

        public override void Combine(ReadOnlySpan<double> step, Span<double> move)
        {
            for (int i = 0; i < n; i++)
                move[i] = step[i] * scales[i];
        }

        public override void Learn(ReadOnlySpan<double> before, Span<double> gradient, Span<double> step)
        {
            double curvature = Vectors.Dot(step, gradient) - Vectors.Dot(step, before);
            double momentum =
                curvature > 0
                    ? Math.Max(0, (Vectors.Dot(gradient, gradient) - Vectors.Dot(gradient, before)) / curvature)
                    : 0;
            for (int i = 0; i < n; i++)
                step[i] = momentum * step[i] - gradient[i];
        }
    }
}
