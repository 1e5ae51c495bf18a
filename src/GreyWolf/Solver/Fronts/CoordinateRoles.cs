namespace GreyWolf;

/// <summary>Which coordinates of the cube can be moved along a line, and which only from one value to another.</summary>
internal sealed class CoordinateRoles
{
    public CoordinateRoles(UnitCube cube)
    {
        var lattice = new Lattice(cube);
        Scalars = [.. cube.Continuous.Concat(lattice.Scalars).Order()];
        Discrete = lattice.Scalars;
        Graded = [.. Scalars.Where(i => !lattice.IsUnordered(i))];
        Ungraded = [.. Enumerable.Range(0, cube.Dimension).Except(Graded)];
    }

    /// <summary>All but the places of orderings.</summary>
    public int[] Scalars { get; }

    /// <summary>The scalars that have cells.</summary>
    public int[] Discrete { get; }

    /// <summary>Those whose near values are alike: real and whole numbers, and choices of numbers.</summary>
    public int[] Graded { get; }

    /// <summary>Choices of text and the places of orderings.</summary>
    public int[] Ungraded { get; }

    /// <summary>The nearest position in the cube that is the middle of a cell, or any on a continuous axis.</summary>
    public static double Snapped(double position, long levels) =>
        levels == 0
            ? Math.Clamp(position, 0, 1)
            : (Math.Clamp(Math.Floor(position * levels), 0, levels - 1) + 0.5) / levels;

    /// <summary>Where a point lies in a cube. The places of an ordering keep their keys, of which two may share a cell.</summary>
    public void WritePosition(UnitCube cube, FrontPoint point, Span<double> position)
    {
        ReadOnlySpan<Axis> axes = cube.Region;
        for (int i = 0; i < axes.Length; i++)
            position[i] = axes[i].PositionOf(point.Coordinates[cube.Free[i]]);
        foreach (int i in Discrete)
            position[i] = Snapped(position[i], cube.Levels[i]);
    }
}
