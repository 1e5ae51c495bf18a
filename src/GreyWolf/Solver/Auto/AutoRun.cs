namespace GreyWolf;

/// <summary>Chooses and orders the default solver's stages, from the kind of problem and the budget.</summary>
internal sealed class AutoRun
{
    private readonly UnitCube cube;
    private readonly Survey survey;
    private readonly Descents descents;
    private readonly int n;
    private int offspring,
        cmaRuns;

    public AutoRun(UnitCube cube)
    {
        (this.cube, n, survey) = (cube, cube.Dimension, new Survey(cube));
        descents = new Descents(cube, survey);
    }

    private bool IsConstrained => cube.Space.Constraints.Count > 0;

    public IEnumerable<Candidates> Run()
    {
        Func<IEnumerable<Candidates>>[] stages = [survey.Run, Separate, descents.First, Explore];
        return stages.SelectMany(stage => stage());
    }

    private IEnumerable<Candidates> Separate() =>
        IsConstrained || survey.IsNoisy ? [] : new SeparableSearch(cube).Run();

    // Stages first run in the order in which they are added.
    private IEnumerable<Candidates> Explore()
    {
        var portfolio = new Portfolio(cube);
        double ifDescending = descents.CanHelp ? 1 : 0;
        if (cube.Continuous.Length < n)
        {
            // A few hops come first: they settle a problem with few discrete variables long before a pack would.
            double wait = Math.Min(300 * n, cube.Budget / 4) * ifDescending;
            portfolio.Add(0.4 * ifDescending, descents.Hop);
            portfolio.Add(1, Pack, wait);
            portfolio.Add(0.2, new Sweep(cube).Run, wait);
            portfolio.Add(0.6, Cma, wait);
        }
        else if (IsConstrained)
        {
            portfolio.Add(0.5 * ifDescending, descents.Restart);
            portfolio.Add(0.5 * ifDescending, descents.Hop);
            portfolio.Add(1, Pack, wait: 300 * n * ifDescending);
            portfolio.Add(0.3, Cma, wait: 300 * n * ifDescending);
        }
        else
        {
            // With very few variables a pack covers the whole cube, and finds basins that one distribution misses.
            if (n <= 3 && cube.Budget >= 300 * n)
                portfolio.Add(1.5, Pack);
            portfolio.Add(1, Cma);
            portfolio.Add(0.3 * ifDescending, descents.Restart);
            portfolio.Add(0.05, new Sweep(cube).Run);
            portfolio.Add(0.1, LocalCma);
            portfolio.Add(0.3 * ifDescending, descents.Hop);
            if (n > 3)
                portfolio.Add(0.4, Pack, wait: 1500 * n);
        }

        return portfolio.Run(descents.Polish);
    }

    private IEnumerable<Candidates> Pack()
    {
        long budget = Math.Min(
            cube.Remaining,
            Math.Clamp((long)(0.4 * cube.Remaining), (n <= 3 ? 500 : 100) * n, 3000 * n)
        );
        return new PackRun(cube, budget).Run(includeBest: false);
    }

    // The descents have done what a small population would, so the first run is as large as the budget allows.
    private IEnumerable<Candidates> Cma()
    {
        int first = Math.Min(8 * CmaRun.DefaultOffspring(cube), (int)(0.6 * CmaRun.Affordable(cube, int.MaxValue)));
        offspring = CmaRun.Affordable(cube, cmaRuns == 0 ? first : 2 * offspring);
        return new CmaRun(
            cube,
            cmaRuns++ % 2 == 0 ? cube.Best() : cube.RandomPoint(CmaRun.StartMargin),
            CmaRun.WideSigma,
            offspring
        ).Run();
    }

    // σ from 0.0025 to 0.05: the neighbouring basins of a rugged landscape, or the rest of a ridge that stopped a descent.
    private IEnumerable<Candidates> LocalCma() =>
        new CmaRun(
            cube,
            cube.Best(),
            Math.Pow(0.05, 1 + cube.Random.NextDouble()),
            CmaRun.DefaultOffspring(cube)
        ).Run();
}
