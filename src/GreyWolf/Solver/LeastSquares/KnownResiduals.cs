using System.Runtime.InteropServices;

namespace GreyWolf;

/// <summary>The residuals of recent points. Descents from different starts end on the very same ones.</summary>
internal sealed class KnownResiduals
{
    private const int MostNumbers = 2_000_000;
    private const int MostPoints = 20_000;

    private readonly Dictionary<double[], FitPoint> points = new(
        EqualityComparer<double[]>.Create((a, b) => a.AsSpan().SequenceEqual(b), HashOf)
    );
    private long numbers;

    public void Add(FitPoint point)
    {
        numbers += point.Residuals.Length + point.Coordinates.Length;
        if (numbers > MostNumbers || points.Count >= MostPoints)
        {
            points.Clear();
            numbers = 0;
        }
        else
        {
            points[[.. point.Coordinates]] = point;
        }
    }

    /// <summary>Gives a known point its outcome. False if it needs a call.</summary>
    public bool TryAnswer(FitPoint point)
    {
        if (!points.TryGetValue(point.Coordinates, out FitPoint? known))
            return false;

        point.Take(known.Residuals, known.Score);
        return true;
    }

    private static int HashOf(double[] coordinates)
    {
        var hash = new HashCode();
        hash.AddBytes(MemoryMarshal.AsBytes(coordinates.AsSpan()));
        return hash.ToHashCode();
    }
}
