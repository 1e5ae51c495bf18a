namespace GreyWolf;

/// <summary>One run of CMA-ES, from a start to convergence.</summary>
internal sealed class CmaRun
{
    public const double WideSigma = 0.2,
        StartMargin = 0.1;

    // Wider than this, the mirrored cube repeats within one deviation and the ranking says nothing.
    private const double WidestDeviation = 0.5,
        FinestDeviation = 1e-15;
    private readonly UnitCube cube;
    private readonly CmaDistribution distribution;
    private readonly Surrogate? surrogate;
    private readonly Score[] scores;
    private readonly int[] order;
    private readonly Settling settling;

    public CmaRun(UnitCube cube, double[] start, double sigma, int offspring)
    {
        this.cube = cube;
        distribution = new CmaDistribution([.. start.Select(Mirror.Unfold)], sigma, offspring);
        surrogate = Surrogate.Suits(cube) ? new Surrogate(cube, distribution) : null;
        (scores, order) = (new Score[offspring], new int[offspring]);
        settling = new Settling(10 + 30 * cube.Dimension / offspring);
    }

    public static int DefaultOffspring(UnitCube cube) => Math.Max(cube.Width, 4 + (int)(3 * Math.Log(cube.Dimension)));

    /// <summary>The population wanted, cut to what is of use, fits in memory, and can converge in the remaining budget.</summary>
    public static int Affordable(UnitCube cube, int wanted) =>
        (int)
            Math.Max(
                DefaultOffspring(cube),
                Math.Min(
                    Math.Min(wanted, Math.Min(20 * cube.Dimension, UnitCube.MostNumbers / cube.Dimension)),
                    cube.Remaining / (40 + 12 * cube.Dimension)
                )
            );

    public IEnumerable<Candidates> Run()
    {
        PointWriter write = Write;
        do
        {
            distribution.Sample(cube.Random);
            foreach (Candidates batch in surrogate?.Rank(scores) ?? cube.Evaluate(scores.Length, write))
                yield return batch;
            if (surrogate is null)
                cube.Scores[..scores.Length].CopyTo(scores);
            Score.Rank(scores, order);
            settling.Add(surrogate?.BestOfGeneration ?? scores[order[0]], scores[order[order.Length / 2]]);
        } while (Adapt() && !settling.IsOver(cube.BestScore));
    }

    private void Write(int k, Span<double> point)
    {
        distribution.Position(k, point);
        Mirror.Fold(point, point);
    }

    private bool Adapt()
    {
        // On a plateau the order is chance, so look farther.
        if (scores[order[0]] == scores[order[order.Length * 7 / 10]])
            distribution.Widen(1.5);
        double widest = 0;
        for (int i = 0; i < cube.Dimension; i++)
        {
            // A discrete coordinate must keep some chance of leaving its cell.
            if (cube.Levels[i] > 0)
                distribution.KeepDeviation(i, Math.Min(0.2, 2.0 / cube.Dimension + 0.1) / cube.Levels[i]);
            widest = Math.Max(widest, distribution.Deviation(i));
        }

        if (!distribution.TryUpdate(order))
            return false;
        if (widest > WidestDeviation)
            distribution.Widen(WidestDeviation / widest);
        return widest > FinestDeviation;
    }
}
