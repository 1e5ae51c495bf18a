namespace GreyWolf;

/// <summary>
/// A descent for many workers: it measures the whole Hessian in one round and tries many steps in the next. That takes
/// more evaluations than a <see cref="QuasiNewtonDescent"/>, and far fewer rounds.
/// </summary>
/// <param name="cube">A run without constraints.</param>
/// <param name="start">Its discrete coordinates stay as they are.</param>
/// <param name="value">The value at the start.</param>
internal sealed class NewtonDescent(UnitCube cube, double[] start, double value)
{
    private const int MostFailures = 3;
    private const int Dampings = 4;
    private const int MostWindowsPerHessian = 2;

    // Gains, as multiples of the value's rounding error.
    private const double LeastGain = 10;
    private const double LeastExpectedGain = 100;

    // What a failure does to the gain at stake, and so to the probes.
    private const double Narrower = 1e-3;
    private const double Wider = 1e3;

    private static readonly double[] NewtonLengths = [1, 0.5, 2, 0.25, 1.4, 0.7, 4, 0.1];
    private static readonly double[] WideLengths = [1, 0.5];

    // In the unfolded cube.
    private double[] position = [.. cube.Continuous.Select(i => Mirror.Unfold(start[i]))];

    /// <summary>Whether the workers can measure a Hessian in about the time of a gradient.</summary>
    public static bool Suits(UnitCube cube)
    {
        long n = cube.Continuous.Length;
        return cube.Context.IsParallel
            && !cube.IsConstrained
            && n * (n + 3) / 2 <= MostWindowsPerHessian * cube.Context.Window;
    }

    public static long PointsPerIteration(UnitCube cube) =>
        HessianStencil.CountFor(cube.Continuous.Length) + NewtonLengths.Length + WideLengths.Length + Dampings;

    /// <inheritdoc cref="QuasiNewtonDescent.Run"/>
    public IEnumerable<Candidates> Run(double firstDifference, DescentTermination termination)
    {
        var stencil = new HessianStencil(position.Length, firstDifference);
        for (int failures = 0, iteration = 0; failures < MostFailures; iteration++)
        {
            foreach (Candidates batch in cube.Evaluate(stencil.Count, (k, point) => WriteProbe(stencil, k, point)))
                yield return batch;

            stencil.Read([.. Enumerable.Range(0, stencil.Count).Select(k => cube.Scores[k].Value - value)]);
            double expectedGain = stencil.ExpectedGain;
            double noise = cube.Precision * Math.Abs(value);
            if (!(expectedGain > LeastExpectedGain * noise && double.IsFinite(expectedGain)))
            {
                termination.HasConverged = iteration > 0 && expectedGain > 0;
                yield break;
            }

            double[][] trials = [.. Trials(stencil)];
            foreach (Candidates batch in cube.Evaluate(trials.Length, (k, point) => Write(trials[k], point)))
                yield return batch;

            double gain = TakeBest(trials);
            failures = gain > LeastGain * noise ? 0 : failures + 1;
            if (termination.IsOver(value, expectedGain))
                yield break;

            double gainAtStake = failures switch
            {
                0 => gain,
                1 => Narrower * expectedGain,
                _ => Wider * expectedGain,
            };
            stencil.Resize(gainAtStake, noise);
        }
    }

    private IEnumerable<double[]> Trials(HessianStencil stencil)
    {
        double[] newton = stencil.Step(damping: 0);
        foreach (double length in NewtonLengths)
            yield return Moved(length, newton);
        foreach (double length in WideLengths)
            yield return Moved(length, stencil.WideStep);

        // Evenly over the orders of magnitude between the least and the greatest curvature.
        double greatest = stencil.Curvatures.Max();
        double least = stencil.Curvatures.Where(curvature => curvature > 0).DefaultIfEmpty().Min();
        for (int k = 0; k < Dampings && least > 0; k++)
            yield return Moved(1, stencil.Step(least * Math.Pow(greatest / least, (k + 0.5) / Dampings)));
    }

    private double TakeBest(double[][] trials)
    {
        int best = Enumerable.Range(0, trials.Length).MinBy(k => cube.Scores[k].Value);
        double gain = value - cube.Scores[best].Value;
        if (!(gain > 0))
            return 0;

        position = trials[best];
        value = cube.Scores[best].Value;
        return gain;
    }

    private double[] Moved(double length, double[] step) => [.. position.Select((y, i) => y + length * step[i])];

    private void WriteProbe(HessianStencil stencil, int k, Span<double> point)
    {
        double[] probe = [.. position];
        stencil.Offset(k, probe);
        Write(probe, point);
    }

    private void Write(double[] unfolded, Span<double> point)
    {
        start.CopyTo(point);
        for (int i = 0; i < unfolded.Length; i++)
            point[cube.Continuous[i]] = Mirror.Fold(unfolded[i]);
    }
}
