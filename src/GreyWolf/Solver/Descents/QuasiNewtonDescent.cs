using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>A quasi-Newton descent on finite differences, over the continuous coordinates of a problem without constraints.</summary>
internal sealed class QuasiNewtonDescent
{
    private const int MostFailures = 3;
    private const int IterationsPerCentralDifference = 30;
    private const double MostGrowthOfADirection = 3;

    // Lengths, as shares of the cube.
    private const double LongestStep = 0.25;
    private const double ShortestStep = 1e-15;
    private const double StepWithoutCurvature = 0.1;
    private const double WidestDifference = 0.1;
    private const double NarrowestDifference = 1e-14;

    // Gains, as multiples of the value's rounding error.
    private const double LeastGain = 10;
    private const double LeastExpectedGain = 100;
    private const double LeastGainForForwardDifferences = 1e4;

    // What a failure does to the scale of the differences.
    private const double Narrower = 1e-2;
    private const double Wider = 1e4;

    private readonly UnitCube cube;
    private readonly int n;
    private readonly double[] start;
    private readonly SearchDirections directions;
    private readonly LineSearch line = new();

    // In the unfolded cube.
    private readonly double[] position;
    private readonly double[] trial;
    private readonly double[] move;

    // Along the search directions.
    private readonly double[] gradient;
    private readonly double[] lastGradient;
    private readonly double[] step;
    private readonly double[] differences;

    private double value;
    private bool isScaled;
    private bool isCentral = true;

    public QuasiNewtonDescent(UnitCube cube, double[] start, double value)
    {
        this.cube = cube;
        this.start = start;
        this.value = value;
        n = cube.Continuous.Length;
        directions = SearchDirections.Axes(n);
        position = [.. cube.Continuous.Select(i => Mirror.Unfold(start[i]))];
        trial = new double[n];
        move = new double[Lanes.Pad(n)];
        gradient = new double[n];
        lastGradient = new double[n];
        step = new double[n];
        differences = new double[n];
    }

    /// <param name="firstDifference">The width of the first differences. Wide ones see past small ripples and plateaus.</param>
    /// <param name="termination">When to stop short of convergence.</param>
    public IEnumerable<Candidates> Run(double firstDifference, DescentTermination termination)
    {
        Array.Fill(differences, firstDifference);
        PointWriter writeProbe = WriteProbe;
        int failures = 0;
        for (int iteration = 0; failures < MostFailures; iteration++)
        {
            foreach (Candidates batch in cube.Evaluate(isCentral ? 2 * n : n, writeProbe))
                yield return batch;

            ReadDifferences();
            directions.Update(lastGradient, gradient, step);
            gradient.CopyTo(lastGradient, 0);
            directions.Combine(step, move);

            double expectedGain = -Vectors.Dot(gradient, step);
            double noise = cube.Precision * Math.Abs(value);
            double moveLength = Vectors.Largest(move);
            bool hasConverged =
                iteration > 0 && isCentral && (expectedGain < LeastExpectedGain * noise || moveLength < ShortestStep);
            bool isFlat = expectedGain == 0 && isCentral;

            // What is flat within a step or two is a plateau.
            termination.HasConverged = hasConverged && (!isFlat || iteration > 2);
            if (hasConverged || isFlat || !double.IsFinite(expectedGain))
                yield break;

            line.Begin(value, slope: -expectedGain, LongestStep / moveLength);
            for (int tries = 0; expectedGain > 0 && line.Next(tries, closeEnough: 1.0 / (n + 1)) is { } length; tries++)
            {
                foreach (
                    Candidates batch in cube.Evaluate(cube.BatchSize, (k, point) => WriteStep(Spread(length, k), point))
                )
                    yield return batch;
                for (int k = 0; k < cube.BatchSize; k++)
                    line.Add(Spread(length, k), cube.Scores[k].Value);

                // Another round would cost a parallel run half an iteration.
                if (cube.Context.IsParallel && line.BestValue < value)
                    break;
            }

            double gain = TakeBestStep();
            failures = gain > LeastGain * noise ? 0 : failures + 1;
            if (termination.IsOver(value, expectedGain))
                yield break;

            // Central differences cost twice as much, but also measure the curvature.
            isCentral =
                failures > 0
                || cube.BatchSize >= 2 * n
                || gain < LeastGainForForwardDifferences * noise
                || (iteration + 1) % IterationsPerCentralDifference == 0;
            double gainAtStake = failures switch
            {
                0 => gain,
                1 => Narrower * expectedGain, // the differences may have been too wide for the valley
                _ => Wider * expectedGain, // or too narrow to see past ripples
            };
            ChooseDifferences(gainAtStake, noise);
        }
    }

    // Further workers try lengths on both sides of the chosen one, up to 8 times it.
    private double Spread(double length, int k) => length * Math.Pow(8, (k % 2 == 0 ? k : -k - 1.0) / cube.BatchSize);

    private double TakeBestStep()
    {
        double gain = value - line.BestValue;
        Vectors.AddScaled(line.BestLength, move.AsSpan(0, n), position);
        Vectors.Scale(line.BestLength, step);
        value = line.BestValue;
        return gain;
    }

    private void WriteProbe(int k, Span<double> point)
    {
        position.CopyTo(trial, 0);
        directions.Offset(k % n, k < n ? differences[k] : -differences[k - n], trial);
        WriteTrial(point);
    }

    private void WriteStep(double length, Span<double> point)
    {
        for (int i = 0; i < n; i++)
            trial[i] = position[i] + length * move[i];
        WriteTrial(point);
    }

    private void WriteTrial(Span<double> point)
    {
        start.CopyTo(point);
        int[] continuous = cube.Continuous;
        for (int i = 0; i < n; i++)
            point[continuous[i]] = Mirror.Fold(trial[i]);
    }

    private void ReadDifferences()
    {
        for (int i = 0; i < n; i++)
        {
            double h = differences[i];
            double ahead = cube.Scores[i].Value - value;
            double behind = isCentral ? cube.Scores[n + i].Value - value : double.NaN;
            gradient[i] = Slope(ahead, behind, h);
            if (isCentral)
                Rescale(i, curvature: double.IsFinite(ahead + behind) ? (ahead + behind) / (h * h) : 0);
        }

        isScaled = true;
    }

    private double Slope(double ahead, double behind, double h)
    {
        if (double.IsFinite(ahead + behind))
            return (ahead - behind) / (2 * h);

        // With one side only, the directions' curvature of 1 takes out most of the bias.
        double bias = isScaled ? h / 2 : 0;
        if (double.IsFinite(ahead))
            return ahead / h - bias;
        return double.IsFinite(behind) ? bias - behind / h : 0;
    }

    // To a curvature of 1 or, where the curvature is no guide, to a step of moderate length.
    private void Rescale(int i, double curvature)
    {
        double leastCurvature = Math.Abs(gradient[i]) * directions.MaxNorm(i) / StepWithoutCurvature;
        double factor = 1 / Math.Sqrt(Math.Max(curvature, leastCurvature));
        if (isScaled)
            factor = Math.Min(factor, MostGrowthOfADirection);
        if (!(factor > 0 && double.IsFinite(factor)))
            return;

        directions.Scale(i, factor);
        gradient[i] *= factor;
        lastGradient[i] *= factor;
        step[i] /= factor;
    }

    // A probe changes the value by about h², which should be far less than a step's gain, yet far more than rounding.
    private void ChooseDifferences(double gainAtStake, double noise)
    {
        double shareOfGain = isCentral ? 1e-6 : 1e-11;
        double timesNoise = isCentral ? 1e4 : 1e2;
        double h = Math.Sqrt(Math.Max(shareOfGain * gainAtStake, timesNoise * noise));
        for (int i = 0; i < n; i++)
        {
            double length = directions.MaxNorm(i);
            differences[i] = Math.Clamp(h, NarrowestDifference / length, WidestDifference / length);
        }
    }
}
