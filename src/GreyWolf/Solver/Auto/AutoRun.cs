namespace GreyWolf;

/// <summary>One run of the default solver: the opening stages, then those of its <see cref="AutoPlan"/> in turn.</summary>
internal sealed class AutoRun
{
    private readonly UnitCube cube;
    private readonly Regions regions;
    private readonly Survey survey;
    private readonly LocalSearches localSearches;
    private readonly GlobalSearches globalSearches;
    private readonly DiscreteSearches discreteSearches;

    public AutoRun(UnitCube cube)
    {
        this.cube = cube;
        regions = new Regions(cube);
        survey = new Survey(cube, regions);
        localSearches = new LocalSearches(cube, regions);
        globalSearches = new GlobalSearches(cube);
        discreteSearches = new DiscreteSearches(cube, descend: point => localSearches.FromBestOf([point]));
    }

    public IEnumerable<Candidates> Run()
    {
        Func<IEnumerable<Candidates>>[] steps =
        [
            survey.Run,
            () => SearchByModel(ModelRole.Opens),
            SearchSeparably,
            () => DescendFirst().TakeWhile(_ => !AutoPlan.IsModelDue(cube)),
            () => SearchByModel(ModelRole.Follows),
            FollowPlan,
        ];
        return steps.SelectMany(step => step());
    }

    private IEnumerable<Candidates> SearchByModel(ModelRole role)
    {
        if (AutoPlan.RoleOfModel(cube) != role || regions.IsUnbounded)
            return [];

        regions.TryUseFirstWindow();

        // A few probes per variable settle a constrained sum, and else teach the model.
        IEnumerable<Candidates> probes = AutoPlan.TriesSumsBeforeModel(cube) ? discreteSearches.Model() : [];
        return probes.Concat(new BayesianSearch(cube, cube.History!).Run());
    }

    private IEnumerable<Candidates> SearchSeparably() =>
        cube.IsConstrained ? [] : new SeparableSearch(cube).RunIfNearlyAdditive();

    // With many discrete variables set at random, no descent is likely to meet the constraints.
    private IEnumerable<Candidates> DescendFirst() =>
        cube.IsConstrained && AutoPlan.For(cube).Stages[0].Stage == Stage.Model ? [] : localSearches.First();

    private IEnumerable<Candidates> FollowPlan()
    {
        if (cube.Continuous.Length > 0 && !localSearches.HasDescent)
            cube.Notify(
                $"The descent that lands on constraints takes at most {SqpModel.Reach}. This problem is larger, so it is searched by sampling alone, and the answer may be far from the best."
            );

        AutoPlan plan = AutoPlan.For(cube);
        var portfolio = new Portfolio(cube);
        foreach (StagePlan row in plan.Stages.Where(row => localSearches.HasDescent || !row.IsDescent))
        {
            Func<IEnumerable<Candidates>> stage = Runner(row.Stage);
            portfolio.Add(row.Share, () => InRegion(row, stage), plan.Wait(row, cube, localSearches.HasDescent));
        }

        return portfolio.Run(afterGain: localSearches.Polish);
    }

    private IEnumerable<Candidates> InRegion(StagePlan row, Func<IEnumerable<Candidates>> stage)
    {
        if (row.Stage != Stage.Model)
            return row.IsLong ? regions.InLikeliest(stage) : regions.InNext(stage);

        // A slope needs an even axis, and one short enough to leave it some digits.
        if (!(regions.IsUnbounded && regions.TryUseWindow()))
            regions.UseWholeBox();
        return stage();
    }

    private Func<IEnumerable<Candidates>> Runner(Stage stage) =>
        stage switch
        {
            Stage.Cma => globalSearches.Cma,
            Stage.LocalCma => globalSearches.LocalCma,
            Stage.Restart => localSearches.Restart,
            Stage.Hop => localSearches.Hop,
            Stage.Sweep => new Sweep(cube).Run,
            Stage.Separable => new SeparableSearch(cube).Run,
            Stage.Pack => globalSearches.Pack,
            Stage.Model => discreteSearches.Model,
            Stage.Anneal => discreteSearches.Anneal,
            Stage.Neighbours => discreteSearches.Neighbours,
            _ => throw new System.Diagnostics.UnreachableException(),
        };
}
