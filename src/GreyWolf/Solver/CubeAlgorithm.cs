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

    public sealed override IEnumerable<Candidates> Run(RunContext context) => Lead(new UnitCube(context));

    internal sealed override Team? RunSideBySide(RunContext context)
    {
        var lead = new UnitCube(context) { Share = Widths.ShareOfOneSearch };
        int spares = 0;
        return lead.Dimension == 0 ? null : new(Lead(lead), StartSpare) { WantsSpares = WantsSpares };

        IEnumerable<Candidates> StartSpare() =>
            RunSpare(new(context) { Share = lead.Share, Precision = lead.Precision }, spares++);

        // A search by means, and the measuring of a fit's errors, each need the rest of the budget.
        bool WantsSpares() => !context.IsNoisy && !(UsesResiduals && LeastSquaresSearch.NeedsTheRest(context));
    }

    internal override long Cost(int iterations, int population) =>
        (long)iterations * (population > 1 ? population : PointsPerIteration);

    protected abstract IEnumerable<Candidates> Run(UnitCube cube);

    /// <summary>The <paramref name="index"/>-th search beside the lead of a parallel run.</summary>
    protected virtual IEnumerable<Candidates> RunSpare(UnitCube cube, int index) => Run(cube);

    // The search that looks for noise, and ends the run.
    private IEnumerable<Candidates> Lead(UnitCube cube)
    {
        RunContext context = cube.Context;
        bool isAllPinned = cube.Dimension == 0;
        IEnumerable<Candidates> search = isAllPinned ? new RandomSearch().Run(context) : Run(cube);
        bool mayTakeOver = SearchesByMeans && !isAllPinned;
        return context.Space.IsNoisy == false ? search : new NoiseWatch(context, cube, mayTakeOver).Run(search);
    }
}
