namespace GreyWolf;

/// <summary>How alike the settings of two trials are.</summary>
internal static class Settings
{
    // Within this share of every range, a trial stands for the one that was asked for.
    private const double NearShare = 0.05 + 1e-9;

    /// <summary>Equal to the last bit.</summary>
    public static IEqualityComparer<double[]> Comparer { get; } =
        EqualityComparer<double[]>.Create(
            (point, other) => point.AsSpan().SequenceEqual(other),
            point => point.Aggregate(0, HashCode.Combine)
        );

    public static bool AreSame(double[] point, double[] other)
    {
        int i = 0;
        while (i < point.Length && Rounding.AreEqual(point[i], other[i]))
            i++;
        return i == point.Length;
    }

    /// <summary>Whether rounding the continuous settings of a point a little could give the other.</summary>
    public static bool CouldRoundTo(SearchSpace space, double[] point, double[] rounded) =>
        AreNear(space, point, rounded)
        && point
            .Index()
            .All(setting =>
                space.Variables[setting.Index].Levels > 0
                    ? setting.Item == rounded[setting.Index]
                    : Rounding.CouldGive(setting.Item, rounded[setting.Index])
            );

    public static bool AreNear(SearchSpace space, double[] point, double[] other)
    {
        int i = 0;
        while (i < point.Length && Gap(space.Variables[i], point[i], other[i]) <= NearShare)
            i++;
        return i == point.Length;
    }

    public static double SquaredDistance(SearchSpace space, double[] point, double[] other) =>
        point.Select((value, i) => Gap(space.Variables[i], value, other[i])).Sum(gap => gap * gap);

    /// <summary>The share of its range that lies between two values. Different choices or items are a whole range apart.</summary>
    public static double Gap(Variable variable, double value, double other)
    {
        if (value == other)
            return 0;
        if (variable.Kind == VariableKind.Choice || variable.Owner is { IsOrdering: true })
            return 1;
        return Math.Abs(variable.Encode(value) / 2 - variable.Encode(other) / 2)
            / (variable.Upper / 2 - variable.Lower / 2);
    }

    public static double[] Coordinates(SearchSpace space, double[] point)
    {
        var coordinates = new double[point.Length];
        space.Encode(point, coordinates);
        return coordinates;
    }
}
