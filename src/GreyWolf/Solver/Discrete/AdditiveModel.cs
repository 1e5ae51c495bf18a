namespace GreyWolf;

/// <summary>What moving one coordinate alone does to each response: a slope, or else a table by level.</summary>
/// <param name="Slopes">The change of each response per level, or per side of the cube.</param>
/// <param name="Table">The change of each response at each level; null at a level that failed.</param>
internal sealed record AxisEffects(double[]? Slopes, double[]?[]? Table)
{
    public bool Moves(int response) =>
        Slopes is not null ? Slopes[response] != 0 : Table?.Any(row => row is not null && row[response] != 0) == true;
}

/// <summary>
/// The responses, which are each constraint's excess and then the value, as sums of one effect per coordinate.
/// </summary>
/// <param name="Centre">The state that the effects were measured from.</param>
/// <param name="AtCentre">The responses there.</param>
/// <param name="Axes">Each coordinate's effects; null where they are not known.</param>
internal sealed record AdditiveModel(double[] Centre, double[] AtCentre, AxisEffects?[] Axes)
{
    /// <summary>Which responses were predicted rightly at points far from the centre.</summary>
    public bool[] IsAdditive { get; } = new bool[AtCentre.Length];

    /// <summary>The index of the value among the responses, and so the number of constraints.</summary>
    public int Objective => AtCentre.Length - 1;

    public bool IsExact => IsAdditive.All(isAdditive => isAdditive);

    /// <summary>The change of a response when coordinate i goes from the centre to a level; 0 where not known.</summary>
    public double Effect(int i, double level, int response) =>
        Axes[i] switch
        {
            { Slopes: { } slopes } => slopes[response] * (level - Centre[i]),
            { Table: { } table } => table[(int)level]?[response] ?? 0,
            _ => 0,
        };
}
