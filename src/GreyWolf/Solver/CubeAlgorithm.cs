namespace GreyWolf;

/// <summary>An algorithm that works in the unit cube and sizes its own batches; a population only widens them.</summary>
internal abstract record CubeAlgorithm : Algorithm
{
    // The papers' usual pack, for a run given in iterations alone.
    private const int PointsPerIteration = 30;

    internal override int DefaultPopulation => 1;

    internal override bool IsSteered => true;

    internal override bool AvoidsRepeats => true;

    internal override bool WatchesNoise => true;

    /// <summary>Whether it gives way to a search that is made for noise, once noise matters.</summary>
    protected virtual bool SearchesByMeans => false;

    public sealed override IEnumerable<Candidates> Run(RunContext context)
    {
        var cube = new UnitCube(context);
        bool isAllPinned = cube.Dimension == 0;
        IEnumerable<Candidates> search = isAllPinned ? new RandomSearch().Run(context) : Run(cube);
        bool mayTakeOver = SearchesByMeans && !isAllPinned;
        return context.Space.IsNoisy == false ? search : new NoiseWatch(context, cube, mayTakeOver).Run(search);
    }

    internal override long Cost(int iterations, int population) =>
        (long)iterations * (population > 1 ? population : PointsPerIteration);

    protected abstract IEnumerable<Candidates> Run(UnitCube cube);
}
