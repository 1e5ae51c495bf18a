namespace GreyWolf;

/// <summary>One run of the default solver: the opening stages, then those of its <see cref="AutoPlan"/> in turn.</summary>
internal sealed class AutoRun
{
    // Where there are residuals, restarts by least squares have this share beside the plan's, and the first part of the budget.
    private const double ShareOfLeastSquares = 4;
    private const double HeadStartOfLeastSquares = 0.3;

    private readonly UnitCube cube;
    private readonly Regions regions;
    private readonly Survey survey;
    private readonly LocalSearches localSearches;
    private readonly GlobalSearches globalSearches;
    private readonly DiscreteSearches discreteSearches;

    // Null unless the objective has residuals.
    private readonly LeastSquaresSearch? leastSquares;

    public AutoRun(UnitCube cube)
    {
        this.cube = cube;
        regions = new Regions(cube);
        survey = new Survey(cube, regions);
        localSearches = new LocalSearches(cube, regions);
        globalSearches = new GlobalSearches(cube);
        discreteSearches = new DiscreteSearches(cube, descend: point => localSearches.FromBestOf([point]));
        leastSquares = cube.Space.HasResiduals ? new LeastSquaresSearch(cube) : null;
    }

    // Neither constraints nor discrete variables are the least-squares descent's work.
    private bool IsPlainFit => leastSquares is { CanDescend: true } && !cube.IsConstrained && cube.IsAllContinuous;

    public IEnumerable<Candidates> Run()
    {
        // The first descent is from the user's start, if there is one.
        Func<IEnumerable<Candidates>>[] steps = [Settle, survey.Run, Settle, Open, Settle, FollowPlan];
        Widths.ForDescents(cube);
        IEnumerable<Candidates> search = steps.SelectMany(step => step());
        return leastSquares?.EndMeasured(search) ?? search;
    }

    /// <summary>The stages of the plan alone, for a cube that already has a good point.</summary>
    public IEnumerable<Candidates> Continue() => FollowPlan();

    /// <summary>What runs beside <see cref="Run"/> on workers that would be idle: the same stages, each spare from another row on.</summary>
    public IEnumerable<Candidates> RunSpare(int index)
    {
        Func<IEnumerable<Candidates>>[] steps =
        [
            survey.RunUntilAValue,
            () => OpenSpare(index),
            () => FollowPlanAsSpare(index),
        ];
        return steps.SelectMany(step => step());
    }

    private IEnumerable<Candidates> OpenSpare(int index)
    {
        if (IsPlainFit)
            return [];

        ModelRole role = ModelPlan.RoleOfModel(cube);
        if (role != ModelRole.None)
            return SearchByModel(role);

        Widths.ForAxes(cube);
        return index == 0 && Widths.HasRoomForAxes(cube) ? SearchSeparably() : [];
    }

    private IEnumerable<Candidates> Settle() => leastSquares is { CanDescend: true } ? leastSquares.Settle() : [];

    private IEnumerable<Candidates> Open()
    {
        if (IsPlainFit)
            return [];

        Func<IEnumerable<Candidates>>[] steps =
        [
            () => SearchByModel(ModelRole.Opens),
            () => Widths.HasRoomForAxes(cube) ? [] : SearchSeparably(),
            () => DescendFirst().TakeWhile(_ => !ModelPlan.IsModelDue(cube)),
            () => SearchByModel(ModelRole.Follows),
        ];
        return steps.SelectMany(step => step());
    }

    private IEnumerable<Candidates> SearchByModel(ModelRole role)
    {
        if (ModelPlan.RoleOfModel(cube) != role || regions.IsUnbounded)
            return [];

        regions.TryUseFirstWindow();
        Widths.ForModels(cube);

        // A few probes per variable settle a constrained sum, and else teach the model.
        IEnumerable<Candidates> probes = ModelPlan.TriesSumsBeforeModel(cube) ? discreteSearches.Model() : [];
        return probes.Concat(new BayesianSearch(cube, cube.History!).Run());
    }

    private IEnumerable<Candidates> SearchSeparably() =>
        cube.IsConstrained ? [] : new SeparableSearch(cube).RunIfNearlyAdditive();

    // With many discrete variables set at random, no descent is likely to meet the constraints.
    private IEnumerable<Candidates> DescendFirst()
    {
        Widths.ForDescents(cube);
        return cube.IsConstrained && AutoPlan.For(cube).Stages[0].Stage == Stage.AdditiveModel
            ? []
            : localSearches.First();
    }

    private IEnumerable<Candidates> FollowPlan()
    {
        if (cube.Continuous.Length > 0 && !localSearches.HasDescent)
            cube.Notify(
                $"The descent that lands on constraints takes at most {SqpModel.Reach}. This problem is larger, so it is searched by sampling alone, and the answer may be far from the best."
            );

        AutoPlan plan = AutoPlan.For(cube, localSearches.HasFoundSmoothMinimum);
        var portfolio = new Portfolio(cube);
        if (leastSquares is { CanDescend: true })
            AddLeastSquares(portfolio, leastSquares);
        AddStages(portfolio, plan, firstRow: 0);
        return portfolio.Run(afterGain: Polish);
    }

    private IEnumerable<Candidates> FollowPlanAsSpare(int index)
    {
        Widths.KeepOutOfTheWay(cube);
        var portfolio = new Portfolio(cube);
        if (leastSquares is { CanDescend: true })
            AddLeastSquares(portfolio, leastSquares);
        AddStages(portfolio, AutoPlan.For(cube).ForSpares(), firstRow: index);
        return portfolio.Run(afterGain: Polish);
    }

    private void AddStages(Portfolio portfolio, AutoPlan plan, int firstRow)
    {
        StagePlan[] rows = [.. plan.Stages.Where(row => localSearches.HasDescent || !row.IsDescent)];
        int first = firstRow % rows.Length;
        foreach (StagePlan row in rows[first..].Concat(rows[..first]))
        {
            Func<IEnumerable<Candidates>> stage = Runner(row.Stage);
            portfolio.Add(
                row.Share,
                () => InRegion(row, stage),
                cube.Share * plan.Wait(row, cube, localSearches.HasDescent)
            );
        }
    }

    // While a constraint binds, its descents end outside, so it gets only a small share.
    private void AddLeastSquares(Portfolio portfolio, LeastSquaresSearch search)
    {
        bool leads = IsPlainFit || (cube.IsAllContinuous && search.IsAtMinimum);
        double share = leads ? ShareOfLeastSquares : 1 / ShareOfLeastSquares;
        double headStart = leads ? HeadStartOfLeastSquares * cube.Remaining : 0;
        portfolio.Add(share, () => regions.InNext(search.Restart), -headStart / share, () => search.CanRestart);
    }

    private IEnumerable<Candidates> Polish()
    {
        Widths.ForDescents(cube);
        foreach (Candidates batch in Settle())
            yield return batch;
        if (leastSquares is { IsAtMinimum: true })
            yield break;
        foreach (Candidates batch in localSearches.Polish().Concat(Settle()))
            yield return batch;
    }

    private IEnumerable<Candidates> InRegion(StagePlan row, Func<IEnumerable<Candidates>> stage)
    {
        Widths.For(row, cube);
        if (row.Stage != Stage.AdditiveModel)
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
            Stage.AdditiveModel => discreteSearches.Model,
            Stage.Anneal => discreteSearches.Anneal,
            Stage.Neighbours => discreteSearches.Neighbours,
            _ => throw new System.Diagnostics.UnreachableException(),
        };
}
