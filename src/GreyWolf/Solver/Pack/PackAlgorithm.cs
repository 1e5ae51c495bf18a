namespace GreyWolf;

/// <summary>A grey wolf with no pull to the origin, restarted whenever it has collapsed.</summary>
internal sealed record PackAlgorithm : CubeAlgorithm
{
    public override string Name => "pack";

    protected override IEnumerable<Candidates> Run(UnitCube cube)
    {
        var regions = new Regions(cube);
        foreach (Candidates batch in regions.IsUnbounded ? new Survey(cube, regions).Run() : [])
            yield return batch;

        for (bool isFirst = true; ; isFirst = false)
        {
            foreach (
                Candidates batch in regions.InLikeliest(() =>
                    new PackRun(cube, cube.Remaining).Run(includeBest: isFirst)
                )
            )
                yield return batch;
        }
    }
}
