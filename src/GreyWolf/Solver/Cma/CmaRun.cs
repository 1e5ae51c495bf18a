namespace GreyWolf;

/// <summary>One run of CMA-ES, from a start to convergence.</summary>
internal sealed class CmaRun
{
    public const double WideSigma = 0.2;
    public const double StartMargin = 0.1;

    // Wider than this, the mirrored cube repeats within one deviation and the ranking says nothing.
    private const double WidestDeviation = 0.5;
    private const double FinestDeviation = 1e-15;
    private const double WideningOnAPlateau = 1.5;
    private const int MostPopulationPerVariable = 20;

    private readonly UnitCube cube;
    private readonly CmaDistribution distribution;
    private readonly Surrogate? surrogate;
    private readonly Score[] scores;
    private readonly int[] order;
    private readonly CmaTermination termination;

    public CmaRun(UnitCube cube, double[] start, double sigma, int populationSize)
    {
        this.cube = cube;
        distribution = new CmaDistribution([.. start.Select(Mirror.Unfold)], sigma, populationSize);
        surrogate = Surrogate.Suits(cube) ? new Surrogate(cube, distribution) : null;
        scores = new Score[populationSize];
        order = new int[populationSize];

        // The window of the tutorial's TolFun: 10 + 30·n / λ generations.
        termination = new CmaTermination(window: 10 + 30 * cube.Dimension / populationSize);
    }

    /// <summary>λ = 4 + ⌊3·ln n⌋: Hansen's tutorial, equation 48.</summary>
    public static int DefaultPopulationSize(UnitCube cube) =>
        Math.Max(cube.BatchSize, 4 + (int)(3 * Math.Log(cube.Dimension)));

    /// <summary>The population wanted, cut to what is of use, fits in memory, and can converge in the remaining budget.</summary>
    public static int AffordablePopulationSize(UnitCube cube, int wanted)
    {
        int useful = Math.Min(wanted, MostPopulationPerVariable * cube.Dimension);
        int fitsInMemory = UnitCube.MostNumbers / cube.Dimension;
        int generationsToConverge = 40 + 12 * cube.Dimension;
        long affordable = Math.Min(Math.Min(useful, fitsInMemory), cube.Remaining / generationsToConverge);
        return (int)Math.Max(DefaultPopulationSize(cube), affordable);
    }

    public IEnumerable<Candidates> Run()
    {
        PointWriter writeOffspring = WriteOffspring;
        do
        {
            distribution.Sample(cube.Random);
            foreach (Candidates batch in surrogate?.Rank(scores) ?? cube.Evaluate(scores.Length, writeOffspring))
                yield return batch;
            for (int k = 0; surrogate is null && k < scores.Length; k++)
                scores[k] = cube.ChargedScore(k);

            Score.Rank(scores, order);
            Score best = surrogate?.BestOfGeneration ?? scores[order[0]];
            Score median = scores[order[order.Length / 2]];
            termination.Add(best, median);
        } while (TryAdapt() && !termination.IsOver(cube.BestScore));
    }

    private void WriteOffspring(int k, Span<double> point)
    {
        distribution.Position(k, point);
        Mirror.Fold(point, point);
    }

    private bool TryAdapt()
    {
        // Where the best 70 % tie the order is chance, so look farther.
        bool isPlateau = scores[order[0]] == scores[order[order.Length * 7 / 10]];
        if (isPlateau)
            distribution.ScaleSigma(WideningOnAPlateau);

        // A discrete coordinate must keep some chance of leaving its cell.
        double leastDeviationInCells = Math.Min(0.2, 2.0 / cube.Dimension + 0.1);
        double widest = 0;
        for (int i = 0; i < cube.Dimension; i++)
        {
            if (cube.Levels[i] > 0)
                distribution.KeepDeviation(i, leastDeviationInCells / cube.Levels[i]);
            widest = Math.Max(widest, distribution.Deviation(i));
        }

        if (!distribution.TryUpdate(order))
            return false;
        if (widest > WidestDeviation)
            distribution.ScaleSigma(WidestDeviation / widest);
        return widest > FinestDeviation;
    }
}
