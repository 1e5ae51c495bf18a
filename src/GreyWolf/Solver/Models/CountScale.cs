namespace GreyWolf;

/// <summary>
/// Bends the axes of counts, such as trees or layers, towards their logarithm: the step from 1 to 2 usually changes
/// more than that from 50 to 51.
/// </summary>
internal sealed class CountScale(UnitCube cube)
{
    private const double MostRatio = 30;

    // The ratio of each count's greatest value to its least; 1 for any other variable.
    private readonly double[] ratios =
    [
        .. Enumerable
            .Range(0, cube.Dimension)
            .Select(cube.VariableAt)
            .Select(variable => IsCount(variable) ? Math.Min(MostRatio, variable.Max / variable.Min) : 1),
    ];

    public double[] Map(double[] point)
    {
        double[] mapped = [.. point];
        for (int i = 0; i < mapped.Length; i++)
        {
            if (ratios[i] > 1)
                mapped[i] = Math.Log(1 + (ratios[i] - 1) * point[i]) / Math.Log(ratios[i]);
        }

        return mapped;
    }

    private static bool IsCount(Variable variable) => variable.Kind == VariableKind.Integer && variable.Min > 0;
}
