namespace GreyWolf;

/// <summary>Varies the best points, where no model suits: with an ordering, many variables, or very many pending points.</summary>
internal sealed class Breeder(SearchSpace space, RandomSource random)
{
    // A parent's rank is the count times a uniform number to this power, so the best few are drawn most.
    private const double SelectionPressure = 6;
    private const double SmallestStep = 0.01;
    private const double LargestStep = 0.3;
    private const double MeanChanges = 3;

    /// <summary>The search coordinates of a child, which may be outside the box.</summary>
    /// <param name="ranked">Points, the best first.</param>
    public double[] Breed(double[][] ranked)
    {
        double[] child = Parent(ranked);
        double[] other = Parent(ranked);
        double[] third = Parent(ranked);
        double size = LargestStep * Math.Pow(SmallestStep / LargestStep, random.NextDouble());
        double pull = random.NextDouble();
        double chance = random.NextDouble() * MeanChanges / space.Dimension;
        int forced = random.NextIndex(space.Dimension);
        foreach (VariableBlock block in space.Blocks)
        {
            int end = block.First + block.Count;
            if (block.Variable.IsOrdering)
            {
                if (forced >= block.First && forced < end)
                    Reorder(child.AsSpan(block.First, block.Count));
                continue;
            }

            for (int i = block.First; i < end; i++)
            {
                // Differences between good points follow the valley that they lie in.
                if (space.Variables[i].Labels.Count == 0)
                    child[i] += pull * (other[i] / 2 - third[i] / 2);
                if (i == forced || random.NextDouble() < chance)
                    child[i] = Move(space.Variables[i], child[i], size);
            }
        }

        return child;
    }

    private double[] Parent(double[][] ranked) =>
        Settings.Coordinates(space, ranked[(int)(ranked.Length * Math.Pow(random.NextDouble(), SelectionPressure))]);

    private double Move(Variable variable, double coordinate, double size)
    {
        if (variable.Labels.Count > 0)
            return random.NextIndex(variable.Labels.Count);
        double step = 2 * size * random.NextNormal() * (variable.Upper / 2 - variable.Lower / 2);
        return coordinate + Math.CopySign(Math.Max(Math.Abs(step), variable.Step), step);
    }

    // Reverses a stretch, or moves one of its ends to the other.
    private void Reorder(Span<double> items)
    {
        if (items.Length < 2)
            return;
        int from = random.NextIndex(items.Length);
        int to = random.NextOther(items.Length, from);
        Span<double> stretch = items[Math.Min(from, to)..(Math.Max(from, to) + 1)];
        stretch.Reverse();
        if (random.NextDouble() < 0.5)
            (from < to ? stretch[..^1] : stretch[1..]).Reverse();
    }
}
