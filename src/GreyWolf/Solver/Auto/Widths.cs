namespace GreyWolf;

/// <summary>
/// How wide the stages of <c>auto</c> make their batches in a parallel run, where several share the workers. Tuned on
/// BBOB with a simulated clock, on instances other than those reported.
/// </summary>
internal static class Widths
{
    /// <summary>The part of the evaluations that one search can expect.</summary>
    public const double ShareOfOneSearch = 1.0 / 3;

    private const int MostStepsOfALine = 8;
    private const int MostStepsIfConstrained = 2;
    private const double ShareOfWindowForAxes = 0.55;
    private const int PopulationsPerTrustRegion = 2;
    private const int GrowersPerWindow = 8;
    private const int LeastPointsPerAxis = 2;
    private const int MostPointsPerAxis = 8;
    private const double ModelsPerWindow = 3;

    /// <summary>Steps along one line say nearly the same, so a descent leaves most workers to others.</summary>
    public static void ForDescents(UnitCube cube) =>
        Use(cube, Math.Min(cube.Context.Population, cube.IsConstrained ? MostStepsIfConstrained : MostStepsOfALine));

    public static void For(StagePlan row, UnitCube cube)
    {
        if (row.IsDescent)
            ForDescents(cube);
        else
            ForPopulations(cube);
    }

    public static void ForPopulations(UnitCube cube) => Use(cube, cube.Context.Population);

    public static void ForGrowers(UnitCube cube) => Use(cube, Math.Max(1, cube.Context.Window / GrowersPerWindow));

    /// <summary>The lead's next batch waits behind those of the spares, so theirs are kept short.</summary>
    public static void KeepOutOfTheWay(UnitCube cube) => cube.LimitBatches(cube.Context.Window);

    /// <summary>Each round should renew much of the model.</summary>
    public static void ForTrustRegions(UnitCube cube) => Use(cube, PopulationsPerTrustRegion * cube.Context.Population);

    /// <summary>Whether a spare can search the axes beside the lead. With a point an axis in a round, it would be too slow.</summary>
    public static bool HasRoomForAxes(UnitCube cube) =>
        cube.Context.IsParallel && ShareOfWindowForAxes * cube.Context.Window >= LeastPointsPerAxis * cube.Dimension;

    public static void ForAxes(UnitCube cube) =>
        Use(cube, Math.Min((int)(ShareOfWindowForAxes * cube.Context.Window), MostPointsPerAxis * cube.Dimension));

    /// <summary>A model proposes a part of the window at a time, so that each part learns from the one before.</summary>
    public static void ForModels(UnitCube cube) => Use(cube, (int)Math.Ceiling(cube.Context.Window / ModelsPerWindow));

    private static void Use(UnitCube cube, int width)
    {
        if (cube.Context.IsParallel)
            cube.BatchSize = width;
    }
}
