namespace GreyWolf;

/// <summary>
/// Ranks a generation with few evaluations, after lq-CMA-ES (Hansen 2019): the offspring that a quadratic model
/// likes best are evaluated until the model's order agrees with the truth, and its minimum joins the next generation.
/// </summary>
internal sealed class Surrogate(UnitCube cube, CmaDistribution distribution)
{
    private const int MostVariables = 40,
        MostEvaluationsPerVariable = 500,
        MostEvaluations = 5000,
        LeastChecked = 15;
    private const double Agreement = 0.85,
        BestWeight = 20;
    private readonly QuadraticModel model = new(cube.Dimension);
    private readonly List<Sample> archive = [];
    private double[]? minimum;
    private bool isFitted;

    /// <summary>The best of the last generation's real scores.</summary>
    public Score BestOfGeneration { get; private set; }

    /// <summary>A small budget means dear evaluations. The choice never depends on the clock, so that seeds repeat.</summary>
    public static bool Suits(UnitCube cube) =>
        cube.Dimension <= MostVariables
        && cube.Budget <= Math.Min(MostEvaluations, MostEvaluationsPerVariable * cube.Dimension)
        && cube.Space.Constraints.Count == 0
        && cube.Continuous.Length == cube.Dimension;

    /// <summary>Kendall's τ: pairs in the same order less pairs in opposite order, as a share of all pairs.</summary>
    public static double Concordance(double[] a, double[] b)
    {
        int sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            for (int j = 0; j < i; j++)
                sum += a[i].CompareTo(a[j]) * b[i].CompareTo(b[j]);
        }

        return sum / (a.Length * (a.Length - 1) / 2.0);
    }

    /// <summary>Gives every offspring a score: the true ones if all were evaluated, and otherwise the model's.</summary>
    public IEnumerable<Candidates> Rank(Score[] scores)
    {
        if (minimum is not null)
            distribution.Inject(minimum);
        if (isFitted)
            Fit();
        BestOfGeneration = Score.Failed;
        List<int> waiting = [.. Enumerable.Range(0, scores.Length)];
        bool anyFailed = false,
            agrees = false;
        for (
            int wanted = Math.Max(cube.Width, 1 + scores.Length / 50);
            waiting.Count > 0 && !agrees;
            wanted += (wanted + 1) / 2
        )
        {
            if (isFitted)
                waiting = [.. waiting.OrderBy(k => model.Predict(distribution.Normal(k)))];
            int count =
                isFitted && !anyFailed
                    ? Math.Min(waiting.Count, Math.Max(cube.Width, wanted - (scores.Length - waiting.Count)))
                    : waiting.Count;
            Sample[] samples = [.. waiting.Take(count).Select(Position)];
            foreach (Candidates batch in cube.Evaluate(count, (i, point) => Mirror.Fold(samples[i].Position, point)))
                yield return batch;
            for (int i = 0; i < count; i++)
                anyFailed |= !Keep(samples[i], scores[waiting[i]] = cube.Scores[i]);
            waiting.RemoveRange(0, count);
            Fit();
            agrees = isFitted && !anyFailed && Agrees(scores.Length - waiting.Count);
        }

        minimum = isFitted ? Minimum() : null;
        if (waiting.Count == 0)
            yield break;
        double[] predicted = [.. Enumerable.Range(0, scores.Length).Select(k => model.Predict(distribution.Normal(k)))];
        double offset = BestOfGeneration.Value - predicted.Min();
        for (int k = 0; k < scores.Length; k++)
            scores[k] = new Score(predicted[k] + offset, 0);
    }

    private Sample Position(int k)
    {
        var sample = new Sample(new double[cube.Dimension], new double[cube.Dimension]);
        distribution.Position(k, sample.Position);
        return sample;
    }

    private bool Keep(Sample sample, Score score)
    {
        if (score.IsFailed)
            return false;
        if (score.IsBetterThan(BestOfGeneration))
            BestOfGeneration = score;
        archive.Add(sample with { Value = score.Value });
        if (archive.Count > model.Capacity)
            archive.RemoveAt(0);
        return true;
    }

    // In the distribution's coordinates, where even a narrow valley is round.
    private void Fit()
    {
        isFitted = false;
        if (archive.Count < 3)
            return;
        foreach (Sample sample in archive)
        {
            sample.Position.CopyTo(sample.Whitened, 0);
            distribution.Whiten(sample.Whitened);
        }

        Sample[] used = [.. archive.OrderBy(sample => sample.Value).Take(model.Begin(archive.Count))];
        for (int i = 0; i < used.Length; i++)
            model.Add(
                used[i].Whitened,
                used[i].Value - used[0].Value,
                BestWeight - (BestWeight - 1) * i / (used.Length - 1)
            );
        isFitted = model.TryFit();
    }

    private bool Agrees(int evaluated)
    {
        Sample[] latest =
        [
            .. archive.TakeLast(Math.Max(LeastChecked, (int)Math.Min(1.2 * evaluated, 0.75 * distribution.Offspring))),
        ];
        return Concordance(
                [.. latest.Select(sample => sample.Value)],
                [.. latest.Select(sample => model.Predict(sample.Whitened))]
            ) >= Agreement;
    }

    private double[] Minimum()
    {
        double[] z = new double[cube.Dimension],
            position = new double[cube.Dimension];
        model.Minimum(z);
        distribution.Colour(z, position);
        return position;
    }

    private readonly record struct Sample(double[] Position, double[] Whitened, double Value = 0);
}
