namespace GreyWolf;

/// <summary>Signs in a run's history that the objective is no smooth formula.</summary>
internal static class Breaks
{
    // Symmetry or a variable without effect gives equal values too, but not to points that differ in everything.
    private const double LeastDistance = 1e-3;

    /// <summary>Whether a call has failed, or points far apart have had the same value.</summary>
    public static bool AreSeen(UnitCube cube, History history) =>
        history.Observations.Any(point => point.Score.IsFailed)
        || history
            .Observations.GroupBy(point => point.Score.Value)
            .Any(tied => tied.Any(point => AreApart(cube, point, tied.First())));

    private static bool AreApart(UnitCube cube, Observation a, Observation b) =>
        cube
            .Free.Index()
            .All(pair =>
                Math.Abs(a.Coordinates[pair.Item] - b.Coordinates[pair.Item])
                > LeastDistance * cube.Axes[pair.Index].HalfRange
            );
}
