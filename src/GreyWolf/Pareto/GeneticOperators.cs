namespace GreyWolf;

/// <summary>
/// Simulated binary crossover (Deb and Agrawal 1995) and polynomial mutation (Deb and Goyal 1996), in the forms that
/// keep to the box, with the settings of the NSGA-II paper. Lengths are taken in halves, which cannot overflow.
/// </summary>
internal static class GeneticOperators
{
    private const double CrossoverChance = 0.9;
    private const double CoordinateChance = 0.5;

    // η + 1, where η = 20 is the distribution index of both operators.
    private const double Exponent = 21;

    /// <summary>Turns copies of two parents into their children.</summary>
    public static void Cross(RunContext context, Span<double> first, Span<double> second)
    {
        RandomSource random = context.Random;
        if (random.NextDouble() >= CrossoverChance)
            return;

        for (int j = 0; j < first.Length; j++)
        {
            double low = Math.Min(first[j], second[j]) / 2;
            double high = Math.Max(first[j], second[j]) / 2;
            if (random.NextDouble() >= CoordinateChance || low == high)
                continue;

            double lower = context.Lower[j];
            double upper = context.Upper[j];
            double gap = high - low;
            double u = random.NextDouble();
            double below = low + high - Spread(u, room: (low - lower / 2) / gap) * gap;
            double above = low + high + Spread(u, room: (upper / 2 - high) / gap) * gap;
            bool swaps = random.NextDouble() < 0.5;
            first[j] = Math.Clamp(swaps ? above : below, lower, upper);
            second[j] = Math.Clamp(swaps ? below : above, lower, upper);
        }
    }

    /// <summary>Moves each of the n coordinates with chance 1/n.</summary>
    public static void Mutate(RunContext context, Span<double> x)
    {
        for (int j = 0; j < x.Length; j++)
        {
            double halfRange = context.Upper[j] / 2 - context.Lower[j] / 2;
            if (context.Random.NextDouble() * x.Length >= 1 || halfRange == 0)
                continue;

            double share = Math.Clamp((x[j] / 2 - context.Lower[j] / 2) / halfRange, 0, 1);
            double u = context.Random.NextDouble();
            double step = u < 0.5 ? -Step(2 * u, room: share) : Step(2 * (1 - u), room: 1 - share);
            x[j] = context.Scale(j, share + step);
        }
    }

    // βq = (uα)^(1/(η+1)) up to uα = 1, then (2 − uα)^(−1/(η+1)), with α = 2 − β^−(η+1) and β = 1 + 2·room.
    private static double Spread(double u, double room)
    {
        double scaled = u * (2 - ToExponent(1 / (1 + 2 * room)));
        return Math.Pow(scaled <= 1 ? scaled : 1 / (2 - scaled), 1 / Exponent);
    }

    // δq = 1 − (v + (1 − v)(1 − room)^(η+1))^(1/(η+1)), which reaches the bound at v = 0.
    private static double Step(double v, double room) => 1 - Math.Pow(v + (1 - v) * ToExponent(1 - room), 1 / Exponent);

    // x^21 = x^16 · x^4 · x.
    private static double ToExponent(double x)
    {
        double fourth = x * x * (x * x);
        double eighth = fourth * fourth;
        return eighth * eighth * fourth * x;
    }
}
