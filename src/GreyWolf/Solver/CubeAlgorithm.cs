namespace GreyWolf;

/// <summary>An algorithm that works in the unit cube and sizes its own batches; a population only widens them.</summary>
internal abstract record CubeAlgorithm : Algorithm
{
    // The papers' usual pack, for a run given in iterations alone.
    private const int PointsPerIteration = 30;

    internal override int DefaultPopulation => 1;

    internal override bool IsSteered => true;

    public sealed override IEnumerable<Candidates> Run(RunContext context)
    {
        var cube = new UnitCube(context);
        bool isAllPinned = cube.Dimension == 0;
        return isAllPinned ? new RandomSearch().Run(context) : Run(cube);
    }

    internal override long Cost(int iterations, int population) =>
        (long)iterations * (population > 1 ? population : PointsPerIteration);

    protected abstract IEnumerable<Candidates> Run(UnitCube cube);
}
