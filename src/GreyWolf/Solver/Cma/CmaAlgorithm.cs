namespace GreyWolf;

/// <summary>CMA-ES with restarts that double the population (Auger and Hansen 2005).</summary>
internal sealed record CmaAlgorithm : CubeAlgorithm
{
    public override string Name => "cma-es";

    protected override IEnumerable<Candidates> Run(UnitCube cube)
    {
        double[] start = cube.Best();
        for (int offspring = CmaRun.DefaultOffspring(cube); ; offspring = CmaRun.Affordable(cube, 2 * offspring))
        {
            foreach (Candidates batch in new CmaRun(cube, start, CmaRun.WideSigma, offspring).Run())
                yield return batch;
            start = cube.RandomPoint(CmaRun.StartMargin);
        }
    }
}
