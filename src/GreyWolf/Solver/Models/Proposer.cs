namespace GreyWolf;

/// <summary>
/// Finds a new point of great promise near a centre: the best of random points and of steps of all sizes, refined
/// by ever smaller steps.
/// </summary>
internal sealed class Proposer(UnitCube cube, KnownPoints known, Acquisition acquisition, int[] choiceCounts)
{
    private const int FirstCandidates = 128;
    private const int CandidatesPerRefinement = 32;
    private const int CandidatesAlongValleys = 64;
    private const int GoodPerVariable = 3;
    private const int Refinements = 5;
    private const double SmallestFirstStep = 0.01;
    private const double Shrinkage = 0.7;
    private const double MostStretch = 4;
    private const double FinestShareOfTheWay = 1e-3;

    private readonly double[] reaches = new double[cube.Dimension];
    private double[] centre = [];
    private double[]? best;
    private double bestPromise;

    /// <summary>Null if every candidate is a known point.</summary>
    public double[]? Propose(double[] around, double radius)
    {
        centre = around;
        best = null;
        bestPromise = double.NegativeInfinity;
        SetReaches(radius);
        Consider(FirstCandidates / 4, () => Step(centre, size: 0.5, share: 1));
        Consider(3 * FirstCandidates / 4, () => Step(centre, 0.5 * RandomScale(SmallestFirstStep), RandomShare()));
        double[][] good = [.. KnownPoint.Ranked(known.Scored).Take(GoodPerVariable * cube.Dimension)];
        Consider(CandidatesAlongValleys, () => StepAlong(good));
        for (int round = 0; round < Refinements && best is { } from; round++)
        {
            double distance = from.Select((position, i) => Math.Abs(position - centre[i]) / reaches[i]).Max();
            double size = Math.Min(1, distance) * 0.5 * Math.Pow(Shrinkage, round);
            Consider(CandidatesPerRefinement, () => Step(from, size * RandomScale(0.1), RandomShare()));
        }

        return best;
    }

    // The region is longer where the objective changes slowly, and always holds a discrete coordinate's neighbours.
    private void SetReaches(double radius)
    {
        double typical = Math.Exp(acquisition.Lengths.Average(Math.Log));
        for (int i = 0; i < reaches.Length; i++)
        {
            double stretch = Math.Clamp(acquisition.Lengths[i] / typical, 1 / MostStretch, MostStretch);
            double cell = cube.Levels[i] > 0 ? 1.0 / cube.Levels[i] : 0;
            reaches[i] = Math.Clamp(radius * stretch, cell, 1);
        }
    }

    private void Consider(int count, Func<double[]> draw)
    {
        var candidates = new double[count][];
        for (int k = 0; k < count; k++)
            candidates[k] = Allowed(draw());

        double[] promises = acquisition.LogPromises(candidates);
        for (int k = 0; k < count; k++)
        {
            if (promises[k] <= bestPromise || known.Contains(candidates[k]))
                continue;
            best = candidates[k];
            bestPromise = promises[k];
        }
    }

    // A point that breaks a precondition is drawn back towards the centre, as far as the boundary.
    private double[] Allowed(double[] point)
    {
        if (cube.Allows(point))
            return point;

        double[] inside = centre;
        double share = 0;
        for (double step = 0.5; step > FinestShareOfTheWay; step /= 2)
        {
            double[] trial = [.. centre.Select((from, i) => known.Snap(i, from + (share + step) * (point[i] - from)))];
            if (!cube.Allows(trial))
                continue;
            inside = trial;
            share += step;
        }

        return inside;
    }

    // Log-uniform from the least up to 1.
    private double RandomScale(double least) => Math.Pow(least, cube.Random.NextDouble());

    private double RandomShare() => cube.Random.NextDouble();

    // Moves one coordinate, and each of the others with the given chance.
    private double[] Step(double[] from, double size, double share)
    {
        double[] point = [.. from];
        int forced = cube.Random.NextIndex(point.Length);
        for (int i = 0; i < point.Length; i++)
        {
            if (i == forced || cube.Random.NextDouble() < share)
                point[i] = known.Snap(i, Move(i, point[i], size, mustMove: i == forced));
        }

        return point;
    }

    // Differences between good points follow the valley that they lie in.
    private double[] StepAlong(double[][] good)
    {
        double[] point = [.. centre];
        double size = RandomScale(0.1);
        for (int difference = 0; difference < 2; difference++)
        {
            double[] from = good[cube.Random.NextIndex(good.Length)];
            double[] to = good[cube.Random.NextIndex(good.Length)];
            for (int i = 0; i < point.Length; i++)
                point[i] += choiceCounts[i] > 0 ? 0 : size * (to[i] - from[i]);
        }

        for (int i = 0; i < point.Length; i++)
            point[i] = known.Snap(i, point[i]);
        return point;
    }

    private double Move(int i, double position, double size, bool mustMove)
    {
        if (choiceCounts[i] > 0)
            return mustMove || cube.Random.NextDouble() < size ? cube.Random.NextDouble() : position;

        // Triangular, with a deviation of about 0.8.
        double step = 2 * (cube.Random.NextDouble() - cube.Random.NextDouble()) * size * reaches[i];
        if (mustMove && cube.Levels[i] > 0)
            step = Math.CopySign(Math.Max(Math.Abs(step), 1.0 / cube.Levels[i]), step);
        return Math.Clamp(position + step, centre[i] - reaches[i], centre[i] + reaches[i]);
    }
}
