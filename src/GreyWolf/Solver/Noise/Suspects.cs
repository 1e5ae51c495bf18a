namespace GreyWolf;

/// <summary>Keeps a stretch of a run's points, and finds one whose value its neighbours make hard to believe.</summary>
internal sealed class Suspects(RunContext context)
{
    private const int MostPoints = 128;
    private const int MostNumbers = 4096;
    private const int Neighbours = 5;
    private const double LeastSurprise = 3000;

    // A lucky best point would be a wrong answer, so it is doubted sooner.
    private const double LeastSurpriseOfTheBest = 30;
    private const double LeastRelativeJump = 1e-8;

    // Where neighbours tie, this stands for the endless ratio.
    private const double SurpriseOnAPlateau = 1e6;

    private readonly List<Observation> points = [];

    public bool IsFull => points.Count >= Math.Min(MostPoints, MostNumbers / context.Dimension);

    public void Clear() => points.Clear();

    public void Add(Candidates scored)
    {
        for (int k = 0; k < scored.Count && !IsFull; k++)
        {
            if (!scored.Scores[k].IsFailed)
                points.Add(new([.. scored[k]], scored.Scores[k], [.. scored.Constraints(k)]));
        }
    }

    public Observation? Find()
    {
        if (points.Count <= Neighbours)
            return null;

        Observation best = context.BestObservation();
        double[] surprises = [.. points.Select(Surprise)];
        double most = surprises.Max();
        if (most < SurpriseOnAPlateau && Surprise(best) > LeastSurpriseOfTheBest)
            return best;
        return most > LeastSurprise ? points[Array.IndexOf(surprises, most)] : null;
    }

    // The jump from its neighbours, over what a parabola through their own differences would allow at that distance.
    private double Surprise(Observation point)
    {
        Observation[] others = [.. points.Where(other => !other.Coordinates.AsSpan().SequenceEqual(point.Coordinates))];
        if (others.Length < Neighbours)
            return 0;

        var distances = new double[others.Length];
        for (int k = 0; k < others.Length; k++)
            distances[k] = SquaredDistance(point, others[k]);
        Array.Sort(distances, others);

        double jump = Median(k => Math.Abs(point.Score.Value - others[k].Score.Value));
        if (!(jump > LeastRelativeJump * Math.Abs(point.Score.Value)))
            return 0;

        double usual = Median(k => Math.Abs(others[k].Score.Value - Next(k).Score.Value));
        if (usual == 0)
            return SurpriseOnAPlateau * (1 + Dissent(point, others));

        double farther = distances[Neighbours / 2] / Median(k => SquaredDistance(others[k], Next(k)));
        return jump / usual / Math.Max(1, farther);

        Observation Next(int k) => others[(k + 1) % Neighbours];
    }

    // The more neighbours agree on another value, the less likely a noisy outcome is to come again. Near ones count most.
    private static double Dissent(Observation point, Observation[] nearestFirst)
    {
        double rival = nearestFirst.First(other => other.Score.Value != point.Score.Value).Score.Value;
        return nearestFirst.Select((other, k) => other.Score.Value == rival ? 1.0 / (k + Neighbours) : 0).Sum();
    }

    private static double Median(Func<int, double> ofNeighbour)
    {
        Span<double> values = stackalloc double[Neighbours];
        for (int k = 0; k < Neighbours; k++)
            values[k] = ofNeighbour(k);
        values.Sort();
        return values[Neighbours / 2];
    }

    private double SquaredDistance(Observation a, Observation b)
    {
        ReadOnlySpan<double> lower = context.Lower;
        ReadOnlySpan<double> upper = context.Upper;
        double sum = 0;
        for (int i = 0; i < lower.Length; i++)
        {
            double share =
                upper[i] > lower[i] ? (a.Coordinates[i] / 2 - b.Coordinates[i] / 2) / (upper[i] / 2 - lower[i] / 2) : 0;
            sum += share * share;
        }

        return sum;
    }
}
