namespace GreyWolf;

/// <summary>One round of <see cref="BayesianSearch"/>, rebuilt from the outcomes alone. It works in search coordinates.</summary>
internal sealed class ModelStep
{
    // One point in this many looks over the whole space, whatever the trust region says.
    private const int PointsPerWideLook = 4;
    private const int PlannedBudget = 100;

    private readonly UnitCube cube;
    private readonly KnownPoints known;
    private readonly Acquisition acquisition;
    private readonly Proposer proposer;
    private readonly KnownPoint best;
    private readonly double radius;
    private double[]? newtonPoint;

    /// <param name="context">The space, the preconditions and the random numbers.</param>
    /// <param name="outcomes">At least one has a value.</param>
    /// <param name="scores">One for each outcome.</param>
    /// <param name="pending">The points that await their outcome.</param>
    public ModelStep(RunContext context, IReadOnlyList<Outcome> outcomes, Score[] scores, IEnumerable<double[]> pending)
    {
        SearchSpace space = context.Space;
        var history = new History(outcomes.Count);
        foreach (var (outcome, score) in outcomes.Zip(scores))
            history.Add(
                new Observation(Settings.Coordinates(space, outcome.Point), score, [.. outcome.Solution.Constraints])
            );
        history.Pending.AddRange(pending.Select(point => Settings.Coordinates(space, point)));

        cube = new UnitCube(context);
        int[] choiceCounts = [.. cube.Free.Select(i => space.Variables[i].Labels.Count)];
        known = new KnownPoints(cube, history);
        known.Update();
        best = known.Best!;
        acquisition = new Acquisition(cube, choiceCounts);
        acquisition.Learn(known.Scored, best, known.Pending);
        proposer = new Proposer(cube, known, acquisition, choiceCounts);
        newtonPoint = new NewtonStep(cube, known).Propose(best);
        radius = RadiusAfter(scores, cube.Dimension);
    }

    public static bool Suits(SearchSpace space) => BayesianSearch.HistoryFor(space, budget: 1) is not null;

    /// <summary>A point of great promise, which is then believed to be pending. Null if it finds none.</summary>
    /// <param name="turn">How many points the experiment has had.</param>
    public double[]? Propose(int turn)
    {
        bool looksWide = turn % PointsPerWideLook == PointsPerWideLook - 1;
        double[]? position = newtonPoint ?? proposer.Propose(best.Position, looksWide ? 1 : radius);
        newtonPoint = null;
        if (position is null)
            return null;

        known.Reserve(position);
        acquisition.Believe(position);
        double[] coordinates = [.. cube.Context.Lower];
        for (int i = 0; i < position.Length; i++)
            coordinates[cube.Free[i]] = cube.Axes[i].CoordinateAt(position[i]);
        return coordinates;
    }

    // The region opens again each time that it has collapsed.
    private static double RadiusAfter(Score[] scores, int dimension)
    {
        var region = new TrustRadius(dimension, PlannedBudget);
        Score record = Score.Failed;
        foreach (Score score in scores)
        {
            bool hasGained = score.IsBetterThan(record);
            record = hasGained ? score : record;
            region.Record(hasGained, points: 1);
            if (region.HasCollapsed)
                region = new TrustRadius(dimension, PlannedBudget);
        }

        return region.Radius;
    }
}
