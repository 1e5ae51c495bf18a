namespace GreyWolf;

/// <summary>The rest of a run once noise matters: a search by means, a race of finalists, and fresh draws of the winner.</summary>
internal sealed class NoisySearch
{
    private const double FinalShare = 0.07;
    private const int LeastFinalDraws = 4;
    private const double RaceShare = 0.04;
    private const double EndingShare = 0.2;
    private const double NarrowSigma = 0.01;
    private const int FewVariables = 3;
    private const double EvolutionShare = 0.55;

    // A window in a huge range grows whenever the search nears its edge.
    private const int MostWindows = 12;
    private const double EdgeToGrowAt = 0.2;
    private const double SigmaInAGrownWindow = 0.1;
    private const double EdgeToWarnAt = 0.05;

    private readonly UnitCube cube;
    private readonly Regions regions;
    private readonly Trials trials;
    private readonly long finalDraws;

    public NoisySearch(RunContext context)
    {
        cube = new UnitCube(context);
        regions = new Regions(cube);
        if (regions.IsUnbounded)
            regions.TryUseWindow();
        trials = new Trials(context, cube);
        finalDraws = Math.Max(LeastFinalDraws, (long)(FinalShare * cube.Budget));
    }

    /// <summary>The evaluations that another search must leave for <see cref="Choose"/>.</summary>
    public static long Ending(long budget) => Math.Max(LeastFinalDraws, (long)(EndingShare * budget));

    /// <summary>No sample lands on an equality.</summary>
    public static bool Suits(SearchSpace space) => !space.Constraints.Any(constraint => constraint.IsEquality);

    /// <param name="start">The best point so far, in search coordinates.</param>
    /// <param name="isNear">Whether it is known to be near the answer.</param>
    public IEnumerable<Candidates> Run(double[] start, bool isNear)
    {
        List<double[]> finalists = [trials.PositionOf(start)];
        long reserve = finalDraws + (long)(RaceShare * cube.Budget);
        bool hasModel = NoisyModelSearch.Suits(cube);
        IReadOnlyList<Trial> earlier = [];
        if (!hasModel || isNear || regions.IsUnbounded || cube.Dimension > FewVariables)
        {
            var evolution = new NoisyEvolution(trials, finalists[0], isNear ? NarrowSigma : CmaRun.WideSigma);
            long forModel = hasModel ? (long)((1 - EvolutionShare) * Math.Max(0, cube.Remaining - reserve)) : 0;
            for (int window = 1; ; window++)
            {
                bool MustGrow() => window < MostWindows && regions.IsNearWindowEdge(evolution.LastMean, EdgeToGrowAt);
                foreach (Candidates batch in evolution.Run(reserve + forModel, isOver: MustGrow))
                    yield return batch;
                if (!MustGrow())
                    break;

                finalists[0] = regions.GrowWindowAround(evolution.LastMean);
                evolution = new NoisyEvolution(trials, finalists[0], SigmaInAGrownWindow);
            }

            finalists.InsertRange(0, [evolution.SteadyMean, evolution.LastMean]);
            earlier = evolution.Recent;
        }

        if (hasModel && cube.Remaining > reserve)
        {
            var model = new NoisyModelSearch(trials, finalists[0], finalDraws);
            foreach (Candidates batch in model.Run(earlier, reserve))
                yield return batch;
            finalists.InsertRange(0, cube.IsConstrained ? [model.Best, model.Safer()] : [model.Best]);
        }

        // A race that cannot afford every finalist drops the last.
        finalists.Insert(isNear ? 1 : finalists.Count, cube.Best());
        foreach (Candidates batch in Finish([.. finalists]))
            yield return batch;
    }

    /// <summary>Ends another search with a race among its best points and their middle.</summary>
    /// <param name="leaders">In search coordinates, best first.</param>
    public IEnumerable<Candidates> Choose(IEnumerable<double[]> leaders)
    {
        double[][] positions = [.. leaders.Select(trials.PositionOf)];
        return Suits(cube.Space) ? Finish([Centroid.Of(trials, positions), .. positions]) : Finish(positions);
    }

    private IEnumerable<Candidates> Finish(double[][] finalists)
    {
        var race = new Race(trials, finalists);
        foreach (Candidates batch in race.Run(cube.Remaining - finalDraws))
            yield return batch;
        if (regions.IsNearWindowEdge(race.Winner, EdgeToWarnAt))
            cube.Notify(
                "The answer is at the edge of the part of the huge range that was searched, so a better one may lie beyond. Start from it, or give narrower bounds."
            );
        foreach (Candidates batch in trials.Nominate(race.Winner, cube.Remaining))
            yield return batch;
    }
}
