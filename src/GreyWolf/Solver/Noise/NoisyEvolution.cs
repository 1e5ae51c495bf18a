namespace GreyWolf;

/// <summary>
/// CMA-ES for noise. Its population grows with the budget, its step widens whenever noise decides the ranking, and its
/// answer is an average of its means, which is far steadier than any point that it has tried.
/// </summary>
internal sealed class NoisyEvolution
{
    private const double PopulationPerRootOfBudget = 0.5;
    private const int OffspringPerRepeat = 12;
    private const double MostNoiseInRanks = 0.7;
    private const double Widening = 1.08;
    private const double RepeatsRemembered = 8;
    private const double WidestDeviation = 0.3;
    private const double FinestDeviation = 1e-14;
    private const double LeastDeviationInCells = 0.35;
    private const double AveragedShare = 0.3;
    private const int MostKept = 600;

    private readonly Trials trials;
    private readonly UnitCube cube;
    private readonly CmaDistribution distribution;
    private readonly List<double[]> means;
    private readonly List<Trial> recent = [];

    // How far apart in rank two draws of one point are, where 1 is as far as two different points.
    private double noiseInRanks = 0.5;

    public NoisyEvolution(Trials trials, double[] start, double sigma)
    {
        this.trials = trials;
        cube = trials.Cube;
        double wanted = Math.Min(
            PopulationPerRootOfBudget * Math.Sqrt(cube.Remaining),
            UnitCube.MostNumbers / cube.Dimension
        );
        int population = Math.Max(CmaRun.DefaultPopulationSize(cube), (int)wanted);
        distribution = new CmaDistribution([.. start.Select(Mirror.Unfold)], sigma, population);
        means = [start];
    }

    public IReadOnlyList<Trial> Recent => recent;

    public double[] LastMean => means[^1];

    /// <summary>The average of the last generations' means.</summary>
    public double[] SteadyMean => Centroid.Of(trials, means[(int)((1 - AveragedShare) * means.Count)..]);

    /// <param name="reserve">The evaluations to leave.</param>
    /// <param name="isOver">Asked before each generation.</param>
    public IEnumerable<Candidates> Run(long reserve, Func<bool> isOver)
    {
        int population = distribution.PopulationSize;
        int repeats = Math.Max(1, population / OffspringPerRepeat);
        while (cube.Remaining - reserve >= population + repeats && !isOver())
        {
            distribution.Sample(cube.Random);
            Trial[] drawn = [.. Enumerable.Range(0, population + repeats).Select(k => Offspring(k % population))];
            foreach (Candidates batch in trials.Measure(drawn))
                yield return batch;

            if (!TryAdapt(drawn, cube.Scores[..drawn.Length].ToArray()))
                yield break;
            foreach (Candidates batch in trials.IsInterimDue ? trials.NominateInterim(LastMean, reserve) : [])
                yield return batch;
        }
    }

    private Trial Offspring(int k)
    {
        var position = new double[cube.Dimension];
        distribution.Position(k, position);
        Mirror.Fold(position, position);
        return trials.At(position);
    }

    private bool TryAdapt(Trial[] drawn, Score[] scores)
    {
        int population = distribution.PopulationSize;
        var order = new int[population];
        Score.Rank(scores.AsSpan(0, population), order);
        means.Add(Centroid.Of(trials, [.. order.Take(population / 2).Select(k => drawn[k].Position)]));
        recent.AddRange(drawn);
        recent.RemoveRange(0, Math.Max(0, recent.Count - Math.Min(MostKept, UnitCube.MostNumbers / cube.Dimension)));
        GaugeNoise(scores);

        bool isPlateau = scores[order[0]] == scores[order[population * 9 / 10]];
        if (isPlateau || noiseInRanks > MostNoiseInRanks)
            distribution.ScaleSigma(Widening);
        for (int i = 0; i < cube.Dimension; i++)
        {
            if (cube.Levels[i] > 0)
                distribution.KeepDeviation(i, LeastDeviationInCells / cube.Levels[i]);
        }

        if (!distribution.TryUpdate(order))
            return false;
        double widest = Enumerable.Range(0, cube.Dimension).Max(distribution.Deviation);
        if (widest > WidestDeviation)
            distribution.ScaleSigma(WidestDeviation / widest);
        return widest > FinestDeviation;
    }

    // Two different points lie a third of the ranks apart, on average.
    private void GaugeNoise(Score[] scores)
    {
        int population = distribution.PopulationSize;
        for (int k = population; k < scores.Length; k++)
        {
            double distance = Math.Abs(MidRank(scores[k]) - MidRank(scores[k - population])) / (scores.Length / 3.0);
            noiseInRanks += (distance - noiseInRanks) / Math.Max(RepeatsRemembered, scores.Length - population);
        }

        double MidRank(Score score) =>
            scores.Count(other => other.IsBetterThan(score)) + scores.Count(other => other == score) / 2.0;
    }
}
