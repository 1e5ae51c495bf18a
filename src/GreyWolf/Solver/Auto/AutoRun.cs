namespace GreyWolf;

/// <summary>One run of the default solver: the opening stages, then those of its <see cref="AutoPlan"/> in turn.</summary>
internal sealed class AutoRun
{
    private readonly UnitCube cube;
    private readonly Survey survey;
    private readonly LocalSearches localSearches;
    private readonly GlobalSearches globalSearches;

    public AutoRun(UnitCube cube)
    {
        this.cube = cube;
        survey = new Survey(cube);
        localSearches = new LocalSearches(cube, survey);
        globalSearches = new GlobalSearches(cube);
    }

    public IEnumerable<Candidates> Run()
    {
        Func<IEnumerable<Candidates>>[] steps = [survey.Run, SearchSeparably, localSearches.First, FollowPlan];
        return steps.SelectMany(step => step());
    }

    private IEnumerable<Candidates> SearchSeparably() =>
        cube.IsConstrained || survey.IsNoisy ? [] : new SeparableSearch(cube).Run();

    private IEnumerable<Candidates> FollowPlan()
    {
        AutoPlan plan = AutoPlan.For(cube);
        bool canDescend = localSearches.CanDescend;
        var portfolio = new Portfolio(cube);
        foreach (StagePlan row in plan.Stages.Where(row => canDescend || !row.IsDescent))
            portfolio.Add(row.Share, Runner(row.Stage), plan.Wait(row, cube, canDescend));

        return portfolio.Run(afterGain: localSearches.Polish);
    }

    private Func<IEnumerable<Candidates>> Runner(Stage stage) =>
        stage switch
        {
            Stage.Cma => globalSearches.Cma,
            Stage.LocalCma => globalSearches.LocalCma,
            Stage.Restart => localSearches.Restart,
            Stage.Hop => localSearches.Hop,
            Stage.Sweep => new Sweep(cube).Run,
            Stage.Pack => globalSearches.Pack,
            _ => throw new System.Diagnostics.UnreachableException(),
        };
}
