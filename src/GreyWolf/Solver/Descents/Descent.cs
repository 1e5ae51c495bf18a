using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>A quasi-Newton descent on finite differences, over the continuous coordinates of a problem without constraints.</summary>
internal sealed class Descent
{
    private const int MostFailures = 3,
        CentralEvery = 30;

    // As shares of the cube.
    private const double LongestStep = 0.25,
        FlatStep = 0.1,
        WidestOffset = 0.1,
        NarrowestOffset = 1e-14;
    private readonly UnitCube cube;
    private readonly int n;
    private readonly double[] start,
        y,
        trial,
        move,
        gradient,
        before,
        step,
        offsets;
    private readonly Frame frame;
    private readonly LineSearch line = new();
    private double value,
        gain;
    private bool isScaled,
        isCentral = true;

    public Descent(UnitCube cube, double[] start, double value)
    {
        (this.cube, this.start, this.value, n) = (cube, start, value, cube.Continuous.Length);
        y = [.. cube.Continuous.Select(i => Mirror.Unfold(start[i]))];
        (trial, gradient, before, step, offsets) = (
            new double[n],
            new double[n],
            new double[n],
            new double[n],
            new double[n]
        );
        move = new double[Lanes.Pad(n)];
        frame = Frame.Axes(n);
    }

    /// <param name="firstOffset">The width of the first differences. Wide ones see past small ripples and plateaus.</param>
    /// <param name="patience">When to stop short of convergence.</param>
    public IEnumerable<Candidates> Run(double firstOffset, Patience patience)
    {
        Array.Fill(offsets, firstOffset);
        PointWriter writeProbe = WriteProbe;
        for (int iteration = 0, failures = 0; failures < MostFailures; iteration++)
        {
            foreach (Candidates batch in cube.Evaluate(isCentral ? 2 * n : n, writeProbe))
                yield return batch;
            ReadDifferences();
            frame.Learn(before, gradient, step);
            gradient.CopyTo(before, 0);
            double slope = Vectors.Dot(gradient, step),
                noise = cube.Precision * Math.Abs(value);
            frame.Combine(step, move);
            double reach = Vectors.Largest(move);
            bool hasConverged = iteration > 0 && isCentral && (-slope < 100 * noise || reach < 1e-15);
            if (hasConverged || !double.IsFinite(slope) || (slope == 0 && isCentral))
                yield break;

            line.Begin(value, slope, LongestStep / reach);
            for (int tries = 0; slope < 0 && line.Next(tries, 1.0 / (n + 1)) is { } length; tries++)
            {
                foreach (
                    Candidates batch in cube.Evaluate(cube.Width, (k, point) => WriteStep(Spread(length, k), point))
                )
                    yield return batch;
                for (int k = 0; k < cube.Width; k++)
                    line.Add(Spread(length, k), cube.Scores[k].Value);
            }

            double gained = value - line.BestValue;
            Vectors.AddScaled(line.BestLength, move.AsSpan(0, n), y);
            Vectors.Scale(line.BestLength, step);
            value = line.BestValue;
            failures = gained > 10 * noise ? 0 : failures + 1;

            // After a failure, narrow differences are tried, then wide ones.
            gain = failures == 0 ? gained : -slope * (failures == 1 ? 1e-2 : 1e4);
            if (patience.IsOver(value, -slope))
                yield break;

            // Central differences cost twice as much, but also measure the curvature.
            isCentral =
                failures > 0 || cube.Width >= 2 * n || gained < 1e4 * noise || (iteration + 1) % CentralEvery == 0;
            ChooseOffsets(noise);
        }
    }

    // Further workers try lengths on both sides of the chosen one.
    private double Spread(double length, int k) => length * Math.Pow(8, (k % 2 == 0 ? k : -k - 1.0) / cube.Width);

    private void WriteProbe(int k, Span<double> point)
    {
        y.CopyTo(trial, 0);
        frame.Offset(k % n, k < n ? offsets[k] : -offsets[k - n], trial);
        WriteTrial(point);
    }

    private void WriteStep(double length, Span<double> point)
    {
        for (int i = 0; i < n; i++)
            trial[i] = y[i] + length * move[i];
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
            double h = offsets[i],
                ahead = cube.Scores[i].Value - value,
                behind = isCentral ? cube.Scores[n + i].Value - value : double.NaN;
            bool hasBoth = double.IsFinite(ahead + behind);

            // With one side only, the frame's curvature of 1 takes out most of the bias.
            double bias = isScaled ? h / 2 : 0;
            gradient[i] =
                hasBoth ? (ahead - behind) / (2 * h)
                : double.IsFinite(ahead) ? ahead / h - bias
                : double.IsFinite(behind) ? bias - behind / h
                : 0;
            if (!isCentral)
                continue;

            // Where the curvature is no guide, the direction is scaled to give a step of moderate length.
            double curvature = hasBoth ? (ahead + behind) / (h * h) : 0,
                reach = frame.Reach(i);
            double factor = 1 / Math.Sqrt(Math.Max(curvature, Math.Abs(gradient[i]) * reach / FlatStep));
            if (isScaled)
                factor = Math.Min(factor, 3);
            if (!(factor > 0 && double.IsFinite(factor)))
                continue;
            frame.Stretch(i, factor);
            (gradient[i], before[i], step[i]) = (gradient[i] * factor, before[i] * factor, step[i] / factor);
        }

        isScaled = true;
    }

    // A probe should change the value far less than a step does, yet far more than rounding.
    private void ChooseOffsets(double noise)
    {
        double h = Math.Sqrt(Math.Max((isCentral ? 1e-6 : 1e-11) * gain, (isCentral ? 1e4 : 1e2) * noise));
        for (int i = 0; i < n; i++)
            offsets[i] = Math.Clamp(h, NarrowestOffset / frame.Reach(i), WidestOffset / frame.Reach(i));
    }
}
