namespace GreyWolf;

/// <summary>CMA-ES with restarts that double the population (Auger and Hansen 2005).</summary>
internal sealed record CmaAlgorithm : CubeAlgorithm
{
    public override string Name => "cma-es";

    protected override IEnumerable<Candidates> Run(UnitCube cube)
    {
        double[] start = cube.Best();
        int populationSize = CmaRun.DefaultPopulationSize(cube);
        while (true)
        {
            foreach (Candidates batch in new CmaRun(cube, start, CmaRun.WideSigma, populationSize).Run())
                yield return batch;

            start = cube.RandomPoint(CmaRun.StartMargin);
            populationSize = CmaRun.AffordablePopulationSize(cube, 2 * populationSize);
        }
    }
}
