using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>Keeps part of a wolf's step, along the axes or the pack's principal axes, whichever has lately succeeded more.</summary>
internal sealed class Crossover(int n)
{
    private const double LeastProbability = 0.1;

    private readonly BasisRecord plain = new();
    private readonly BasisRecord principal = new();
    private readonly double[] components = new double[n];
    private readonly double[] row = new double[Lanes.Pad(n)];
    private Matrix? axes;
    private Matrix? covariance;
    private bool hasAxes;

    /// <summary>One wolf's choices for one generation.</summary>
    public readonly record struct Choice(bool IsPrincipal, double ScaleFactor, double CrossoverRate);

    public Choice Choose(RandomSource random)
    {
        double shareOfSuccess = principal.SuccessRate / (plain.SuccessRate + principal.SuccessRate + 1e-300);
        double probability = Math.Clamp(shareOfSuccess, LeastProbability, 1 - LeastProbability);
        bool isPrincipal = hasAxes && random.NextDouble() < probability;
        BasisRecord basis = isPrincipal ? principal : plain;
        basis.Tries++;
        var (scaleFactor, crossoverRate) = basis.History.Draw(random);
        return new Choice(isPrincipal, scaleFactor, crossoverRate);
    }

    /// <summary>Binomial crossover: each component of the step is kept with probability CR, and one always.</summary>
    public void Apply(Choice choice, RandomSource random, Span<double> step)
    {
        int forced = random.NextIndex(n);
        for (int i = 0; i < n; i++)
        {
            if (i != forced && random.NextDouble() >= choice.CrossoverRate)
                components[i] = 0;
            else
                components[i] = choice.IsPrincipal ? Vectors.Dot(step, axes![i]) : step[i];
        }

        if (choice.IsPrincipal)
            axes!.Combine(components, row);
        (choice.IsPrincipal ? row : components).AsSpan(0, n).CopyTo(step);
    }

    public void Reward(Choice choice, double weight)
    {
        BasisRecord basis = choice.IsPrincipal ? principal : plain;
        basis.Successes++;
        basis.History.Reward(choice.ScaleFactor, choice.CrossoverRate, weight);
    }

    public void EndGeneration()
    {
        plain.EndGeneration();
        principal.EndGeneration();
    }

    /// <summary>Takes the principal axes of the chosen wolves.</summary>
    public void LearnAxes(Matrix wolves, ReadOnlySpan<int> chosen)
    {
        if (n is < 2 or > Covariance.MostFull)
            return;

        axes ??= new Matrix(n, n);
        covariance ??= new Matrix(n, n);
        double[] mean = components;
        Array.Clear(mean);
        foreach (int wolf in chosen)
            Vectors.AddScaled(1.0 / chosen.Length, wolves[wolf], mean);

        covariance.All.Clear();
        foreach (int wolf in chosen)
        {
            for (int i = 0; i < n; i++)
                row[i] = wolves[wolf, i] - mean[i];
            for (int i = 0; i < n; i++)
                Vectors.AddScaled(row[i], row, covariance.Padded(i));
        }

        // Fewer wolves than variables leave the covariance singular.
        for (int i = 0; i < n; i++)
            covariance[i, i] = covariance[i, i] * (1 + 1e-10) + 1e-40;
        hasAxes |= Eigenvectors.TryFind(covariance, axes);
    }

    /// <summary>How one basis has lately fared.</summary>
    private sealed class BasisRecord
    {
        private const double KeptPerGeneration = 0.9;

        // An unused basis drifts to a success rate of 1 %.
        private const double PriorTries = 0.1;
        private const double PriorSuccesses = 0.001;

        public SuccessHistory History { get; } = new();

        public double Tries { get; set; } = 1;

        public double Successes { get; set; } = 0.1;

        public double SuccessRate => Successes / Tries;

        public void EndGeneration()
        {
            History.EndGeneration();
            Tries = KeptPerGeneration * Tries + PriorTries;
            Successes = KeptPerGeneration * Successes + PriorSuccesses;
        }
    }
}
