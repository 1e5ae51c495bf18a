namespace GreyWolf;

/// <summary>A descent only nears a bound. This tries the best point with every coordinate that is all but on one put there.</summary>
internal static class BoundSnap
{
    // As a share of the range.
    private const double Near = 1e-9;

    public static IEnumerable<Candidates> Try(UnitCube cube)
    {
        if (!cube.Continuous.Any(i => Snapped(cube, i) != cube.BestCoordinate(i)))
            return [];

        return cube.EvaluateCoordinates(1, Write, winsTies: true);

        void Write(int _, Span<double> coordinates)
        {
            for (int i = 0; i < cube.Dimension; i++)
                coordinates[cube.Free[i]] = cube.Levels[i] == 0 ? Snapped(cube, i) : cube.BestCoordinate(i);
        }
    }

    private static double Snapped(UnitCube cube, int i)
    {
        Axis axis = cube.Axes[i];
        return axis.PositionOf(cube.BestCoordinate(i)) switch
        {
            < Near => axis.Lower,
            > 1 - Near => axis.Upper,
            _ => cube.BestCoordinate(i),
        };
    }
}
