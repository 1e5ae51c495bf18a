namespace GreyWolf;

/// <summary>The default solver: quick local stages first, then global ones in turn.</summary>
internal sealed record AutoAlgorithm : CubeAlgorithm
{
    public override string Name => "auto";

    protected override bool SearchesByMeans => true;

    internal override bool UsesResiduals => true;

    internal override Algorithm ForSeveralObjectives => new FrontAlgorithm();

    internal override History? CreateHistory(SearchSpace space, long budget) =>
        BayesianSearch.HistoryFor(space, budget);

    protected override IEnumerable<Candidates> RunSpare(UnitCube cube, int index) => new AutoRun(cube).RunSpare(index);

    protected override IEnumerable<Candidates> Run(UnitCube cube) => new AutoRun(cube).Run();
}
