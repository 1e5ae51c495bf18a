using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>A scored point in the unit cube, with each discrete coordinate at the middle of its cell.</summary>
internal sealed record KnownPoint(double[] Position, Score Score, double[] Excesses)
{
    /// <summary>The positions, the best first.</summary>
    public static double[][] Ranked(IEnumerable<KnownPoint> points) =>
        [
            .. points
                .OrderBy(point => point.Score.Violation)
                .ThenBy(point => point.Score.Value)
                .Select(point => point.Position),
        ];
}

/// <summary>The part of a run's <see cref="History"/> that lies in the region that the cube now spans.</summary>
internal sealed class KnownPoints(UnitCube cube, History history)
{
    // Nearer than this, two positions differ by little more than the rounding of their coordinates.
    private const double SamePosition = 1e-10;
    private const double ClusterWidth = 0.02;

    private readonly List<KnownPoint> scored = [];
    private readonly List<double[]> taken = [];
    private List<double[]> pending = [];
    private int read;

    public IReadOnlyList<KnownPoint> Scored => scored;

    /// <summary>The positions under evaluation, as of the last <see cref="Update"/>.</summary>
    public IReadOnlyList<double[]> Pending => pending;

    /// <summary>Null while every call has failed.</summary>
    public KnownPoint? Best { get; private set; }

    /// <summary>Reads what has been scored since the last call, and what is pending now.</summary>
    public void Update()
    {
        pending = [.. history.Pending.Select(PositionOf).OfType<double[]>()];
        for (; read < history.Observations.Count; read++)
        {
            Observation observation = history.Observations[read];
            if (PositionOf(observation.Coordinates) is not { } position)
                continue;

            var point = new KnownPoint(position, observation.Score, observation.Excesses);
            scored.Add(point);
            if (!IsAmong(taken, position))
                Reserve(position);
            if (point.Score.IsBetterThan(Best?.Score ?? Score.Failed))
                Best = point;
        }
    }

    /// <summary>
    /// Keeps only the best point of each tight cluster in <see cref="Scored"/>. A descent's differences would otherwise
    /// fill the model, and tell it nothing of the wider landscape.
    /// </summary>
    public void Thin()
    {
        HashSet<double[]> kept = [];
        foreach (double[] position in KnownPoint.Ranked(scored))
        {
            if (!kept.Any(other => AreWithin(ClusterWidth, position, other)))
                kept.Add(position);
        }

        scored.RemoveAll(point => !kept.Contains(point.Position));
    }

    /// <summary>Marks a point as known before it has a score.</summary>
    public void Reserve(double[] position) => taken.Add(position);

    public bool Contains(double[] position) => IsAmong(taken, position) || IsPending(position);

    public bool IsPending(double[] position) => IsAmong(pending, position);

    public static bool AreSame(double[] position, double[] other) => AreWithin(SamePosition, position, other);

    private static bool IsAmong(List<double[]> others, double[] position) =>
        others.Exists(other => AreSame(position, other));

    [MethodImpl(Lanes.Hot)]
    private static bool AreWithin(double distance, double[] position, double[] other)
    {
        int i = 0;
        while (i < position.Length && Math.Abs(position[i] - other[i]) < distance)
            i++;
        return i == position.Length;
    }

    /// <summary>The nearest position in the cube that is the middle of a cell, or on a continuous coordinate.</summary>
    public double Snap(int coordinate, double position)
    {
        long levels = cube.Levels[coordinate];
        return levels == 0
            ? Math.Clamp(position, 0, 1)
            : (Math.Clamp(Math.Floor(position * levels), 0, levels - 1) + 0.5) / levels;
    }

    private double[]? PositionOf(double[] coordinates)
    {
        var position = new double[cube.Dimension];
        for (int i = 0; i < position.Length; i++)
        {
            Axis axis = cube.Axes[i];
            double coordinate = coordinates[cube.Free[i]];
            position[i] = Snap(i, axis.PositionOf(coordinate));
            if (coordinate < axis.Lower || coordinate > axis.Upper || double.IsNaN(position[i]))
                return null;
        }

        return position;
    }
}
