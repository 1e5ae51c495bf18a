namespace GreyWolf;

/// <summary>
/// Ranks a generation with few evaluations, after lq-CMA-ES (Hansen 2019): the offspring that a quadratic model
/// likes best are evaluated until the model's order agrees with the truth, and its minimum joins the next generation.
/// </summary>
internal sealed class Surrogate(UnitCube cube, CmaDistribution distribution)
{
    private const int MostVariables = 40;
    private const int MostEvaluationsPerVariable = 500;
    private const int MostEvaluations = 5000;

    private const int LeastPointsToFit = 3;
    private const int LeastPointsToCheck = 15;
    private const double LeastKendallTau = 0.85;

    // The weights of the fit fall linearly from this, for the best point, to 1.
    private const double BestWeight = 20;

    private readonly QuadraticModel model = new(cube.Dimension);
    private readonly List<Sample> archive = [];

    // The archive by value, and by age among equals.
    private readonly List<Sample> bestFirst = [];
    private double[]? minimum;
    private bool isFitted;

    /// <summary>The best of the last generation's real scores.</summary>
    public Score BestOfGeneration { get; private set; }

    /// <summary>A small budget means dear evaluations. The choice never depends on the clock, so that seeds repeat.</summary>
    public static bool Suits(UnitCube cube) =>
        cube.Dimension <= MostVariables
        && cube.Budget <= Math.Min(MostEvaluations, MostEvaluationsPerVariable * cube.Dimension)
        && !cube.IsConstrained
        && cube.IsAllContinuous;

    /// <summary>Pairs in the same order less pairs in opposite order, as a share of all pairs.</summary>
    public static double KendallTau(double[] a, double[] b)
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
        archive.ForEach(Whiten);
        if (isFitted)
            Fit();

        BestOfGeneration = Score.Failed;
        List<int> waiting = [.. Enumerable.Range(0, scores.Length)];
        bool anyFailed = false;

        // 2 % of the offspring are evaluated first, and half as many again each time that the model is found wrong.
        int wanted = Math.Max(cube.BatchSize, 1 + scores.Length / 50);
        while (waiting.Count > 0)
        {
            if (isFitted)
                waiting = [.. waiting.OrderBy(Predict)];

            int evaluated = scores.Length - waiting.Count;
            int count =
                isFitted && !anyFailed
                    ? Math.Min(waiting.Count, Math.Max(cube.BatchSize, wanted - evaluated))
                    : waiting.Count;
            Sample[] samples = [.. waiting.Take(count).Select(SampleOf)];
            foreach (Candidates batch in cube.Evaluate(count, (i, point) => Mirror.Fold(samples[i].Position, point)))
                yield return batch;

            for (int i = 0; i < count; i++)
            {
                scores[waiting[i]] = cube.Scores[i];
                anyFailed |= cube.Scores[i].IsFailed;
                Archive(samples[i], cube.Scores[i]);
            }

            waiting.RemoveRange(0, count);
            Fit();
            if (isFitted && !anyFailed && AgreesWithTruth(evaluated + count))
                break;

            wanted += (wanted + 1) / 2;
        }

        minimum = isFitted ? Minimum() : null;
        if (waiting.Count > 0)
            ScoreByModel(scores);
    }

    private double Predict(int offspring) => model.Predict(distribution.Normal(offspring));

    private void ScoreByModel(Score[] scores)
    {
        double[] predicted = [.. Enumerable.Range(0, scores.Length).Select(Predict)];
        double offset = BestOfGeneration.Value - predicted.Min();
        for (int k = 0; k < scores.Length; k++)
            scores[k] = new Score(predicted[k] + offset, 0);
    }

    private Sample SampleOf(int offspring)
    {
        var sample = new Sample(cube.Dimension);
        distribution.Position(offspring, sample.Position);
        return sample;
    }

    private void Archive(Sample sample, Score score)
    {
        if (score.IsFailed)
            return;
        if (score.IsBetterThan(BestOfGeneration))
            BestOfGeneration = score;

        sample.Value = score.Value;
        Whiten(sample);
        archive.Add(sample);
        bestFirst.Insert(bestFirst.FindLastIndex(other => other.Value <= sample.Value) + 1, sample);
        if (archive.Count <= model.Capacity)
            return;

        bestFirst.Remove(archive[0]);
        archive.RemoveAt(0);
    }

    // The model is in the distribution's coordinates, where even a narrow valley is round. They change each generation.
    private void Whiten(Sample sample)
    {
        sample.Position.CopyTo(sample.Whitened, 0);
        distribution.Whiten(sample.Whitened);
    }

    private void Fit()
    {
        isFitted = false;
        if (archive.Count < LeastPointsToFit)
            return;

        int count = model.Begin(archive.Count);
        for (int i = 0; i < count; i++)
        {
            double weight = BestWeight - (BestWeight - 1) * i / (count - 1);
            model.Add(bestFirst[i].Whitened, bestFirst[i].Value - bestFirst[0].Value, weight);
        }

        isFitted = model.TryFit();
    }

    private bool AgreesWithTruth(int evaluated)
    {
        int recent = (int)Math.Min(1.2 * evaluated, 0.75 * distribution.PopulationSize);
        Sample[] latest = [.. archive.TakeLast(Math.Max(LeastPointsToCheck, recent))];
        double[] truth = [.. latest.Select(sample => sample.Value)];
        double[] predicted = [.. latest.Select(sample => model.Predict(sample.Whitened))];
        return KendallTau(truth, predicted) >= LeastKendallTau;
    }

    private double[] Minimum()
    {
        var whitened = new double[cube.Dimension];
        model.Minimum(whitened);
        var position = new double[cube.Dimension];
        distribution.Colour(whitened, position);
        return position;
    }

    private sealed class Sample(int dimension)
    {
        public double[] Position { get; } = new double[dimension];

        public double[] Whitened { get; } = new double[dimension];

        public double Value { get; set; }
    }
}
