namespace GreyWolf;

/// <summary>Starts and sizes the default solver's runs of CMA-ES and the pack. The numbers were tuned with its plan.</summary>
internal sealed class GlobalSearches(UnitCube cube)
{
    private const double PackShareOfRemaining = 0.4;
    private const int LeastPackPerVariable = 100;
    private const int LeastPackPerVariableIfFew = 500;
    private const int MostPackPerVariable = 3000;

    // The descents have done what a small population would, so the first is as large as the budget allows.
    private const int FirstPopulationOverDefault = 8;
    private const double FirstPopulationOfAffordable = 0.6;

    // Half of the usual: a large population widens it where that pays, and is less often misled by the mirrored bounds.
    private const double SigmaOfALargePopulation = 0.1;
    private const double WidestLocalSigma = 0.05;

    private int populationSize;
    private int cmaRuns;

    public IEnumerable<Candidates> Pack()
    {
        int n = cube.Dimension;
        int leastPerVariable = n <= AutoPlan.FewVariables ? LeastPackPerVariableIfFew : LeastPackPerVariable;
        long wanted = (long)(PackShareOfRemaining * cube.Remaining);
        long budget = Math.Clamp(wanted, leastPerVariable * n, MostPackPerVariable * n);
        return new PackRun(cube, Math.Min(cube.Remaining, budget)).Run(includeBest: false);
    }

    /// <summary>From the best point and from a random one, by turns.</summary>
    public IEnumerable<Candidates> Cma()
    {
        int wanted = cmaRuns == 0 ? FirstPopulationSize() : 2 * populationSize;
        populationSize = CmaRun.AffordablePopulationSize(cube, wanted);
        double[] start = cmaRuns % 2 == 0 ? cube.Best() : cube.RandomPoint(CmaRun.StartMargin);
        cmaRuns++;
        return new CmaRun(
            cube,
            start,
            Surrogate.Suits(cube) ? CmaRun.WideSigma : SigmaOfALargePopulation,
            populationSize
        ).Run();
    }

    /// <summary>For the neighbouring basins of a rugged landscape, or the rest of a ridge that stopped a descent.</summary>
    public IEnumerable<Candidates> LocalCma()
    {
        double[] start = cube.Best();

        // Log-uniform from the widest σ down to its square.
        double sigma = Math.Pow(WidestLocalSigma, 1 + cube.Random.NextDouble());
        return new CmaRun(cube, start, sigma, CmaRun.DefaultPopulationSize(cube)).Run();
    }

    private int FirstPopulationSize()
    {
        int affordable = CmaRun.AffordablePopulationSize(cube, int.MaxValue);
        int useful = FirstPopulationOverDefault * CmaRun.DefaultPopulationSize(cube);
        return Math.Min(useful, (int)(FirstPopulationOfAffordable * affordable));
    }
}
