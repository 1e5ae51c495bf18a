namespace GreyWolf;

/// <summary>CMA-ES with restarts that double the population (Auger and Hansen 2005).</summary>
internal sealed record CmaAlgorithm : CubeAlgorithm
{
    public override string Name => "cma-es";

    protected override IEnumerable<Candidates> Run(UnitCube cube)
    {
        var regions = new Regions(cube);
        foreach (Candidates batch in regions.IsUnbounded ? new Survey(cube, regions).Run() : [])
            yield return batch;

        int populationSize = CmaRun.DefaultPopulationSize(cube);
        for (bool isFirst = true; ; isFirst = false)
        {
            foreach (Candidates batch in regions.InLikeliest(() => RunOnce(cube, isFirst, populationSize)))
                yield return batch;

            populationSize = CmaRun.AffordablePopulationSize(cube, 2 * populationSize);
        }
    }

    private static IEnumerable<Candidates> RunOnce(UnitCube cube, bool isFirst, int populationSize)
    {
        double[] start = isFirst ? cube.Best() : cube.RandomPoint(CmaRun.StartMargin);
        return new CmaRun(cube, start, CmaRun.WideSigma, populationSize).Run();
    }
}
