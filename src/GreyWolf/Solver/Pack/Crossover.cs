using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>Keeps part of a wolf's step, along the axes or the pack's principal axes, whichever has lately succeeded more.</summary>
internal sealed class Crossover(int n)
{
    private const double Memory = 0.9,
        LeastShare = 0.1;
    private readonly SuccessHistory[] histories = [new(), new()];
    private readonly double[] tries = [1, 1],
        successes = [0.1, 0.1],
        parts = new double[n],
        row = new double[Lanes.Pad(n)];
    private Matrix? axes,
        covariance;
    private bool hasAxes;

    /// <summary>One wolf's choices for one generation.</summary>
    public readonly record struct Choice(int Basis, double Factor, double Rate);

    public Choice Choose(RandomSource random)
    {
        double plain = successes[0] / tries[0],
            principal = successes[1] / tries[1];
        int basis =
            hasAxes
            && random.NextDouble() < Math.Clamp(principal / (plain + principal + 1e-300), LeastShare, 1 - LeastShare)
                ? 1
                : 0;
        var (factor, rate) = histories[basis].Draw(random);
        tries[basis]++;
        return new Choice(basis, factor, rate);
    }

    public void Apply(Choice choice, RandomSource random, Span<double> step)
    {
        int forced = random.NextIndex(n);
        for (int i = 0; i < n; i++)
            parts[i] =
                i != forced && random.NextDouble() >= choice.Rate ? 0
                : choice.Basis == 0 ? step[i]
                : Vectors.Dot(step, axes![i]);
        if (choice.Basis == 1)
            axes!.Combine(parts, row);
        (choice.Basis == 0 ? parts : row).AsSpan(0, n).CopyTo(step);
    }

    public void Reward(Choice choice, double weight)
    {
        successes[choice.Basis]++;
        histories[choice.Basis].Reward(choice.Factor, choice.Rate, weight);
    }

    public void EndGeneration()
    {
        for (int basis = 0; basis < 2; basis++)
        {
            histories[basis].EndGeneration();
            (tries[basis], successes[basis]) = (Memory * tries[basis] + 0.1, Memory * successes[basis] + 0.001);
        }
    }

    /// <summary>Takes the principal axes of the chosen wolves.</summary>
    public void Learn(Matrix wolves, ReadOnlySpan<int> chosen)
    {
        if (n is < 2 or > Covariance.MostFull)
            return;
        (axes, covariance) = (axes ?? new Matrix(n, n), covariance ?? new Matrix(n, n));
        Array.Clear(parts);
        foreach (int wolf in chosen)
            Vectors.AddScaled(1.0 / chosen.Length, wolves[wolf], parts);
        covariance.All.Clear();
        foreach (int wolf in chosen)
        {
            for (int i = 0; i < n; i++)
                row[i] = wolves[wolf, i] - parts[i];
            for (int i = 0; i < n; i++)
                Vectors.AddScaled(row[i], row, covariance.Padded(i));
        }

        // Fewer wolves than variables leave the covariance singular.
        for (int i = 0; i < n; i++)
            covariance[i, i] = covariance[i, i] * (1 + 1e-10) + 1e-40;
        hasAxes |= Eigenvectors.TryFind(covariance, axes);
    }
}
