namespace GreyWolf;

/// <summary>
/// The grey wolf optimiser (Mirjalili, Mirjalili and Lewis 2014) as a set of parts. The published variants are
/// presets of it; recombine them with <c>Algorithms.Gwo with { … }</c>.
/// </summary>
public sealed record GreyWolfAlgorithm : Algorithm
{
    private readonly string presetName;
    private readonly (Start Start, Schedule Schedule, Move Move, Mutation? Mutation) preset;

    internal GreyWolfAlgorithm(string name, Start start, Schedule schedule, Move move, Mutation? mutation = null)
    {
        presetName = name;
        preset = (start, schedule, move, mutation);
        Start = start;
        Schedule = schedule;
        Move = move;
        Mutation = mutation;
    }

    /// <summary>Where the pack begins.</summary>
    public Start Start
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Start));
    }

    /// <summary>How the step size a changes over the run.</summary>
    public Schedule Schedule
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Schedule));
    }

    /// <summary>How each wolf follows the leaders.</summary>
    public Move Move
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Move));
    }

    /// <summary>A second try for each wolf after its move, or null for none.</summary>
    public Mutation? Mutation { get; init; }

    /// <summary>How the three leaders are replaced. The default is the rule behind the published tables.</summary>
    public LeaderRule Leaders { get; init; }

    /// <inheritdoc/>
    public override int MinimumPopulation => Hunt.LeaderCount;

    /// <inheritdoc/>
    public override string Name =>
        presetName
        + (Start == preset.Start ? "" : $":start={Start.Name}")
        + (Schedule == preset.Schedule ? "" : $":schedule={Schedule.Name}")
        + (Move.Name == preset.Move.Name ? "" : $":move={Move.Name}")
        + Move.Settings
        + (Mutation == preset.Mutation ? "" : $":mutation={Mutation?.Name ?? "none"}")
        + (Leaders == LeaderRule.Author ? "" : ":leaders=best-three");

    internal override Algorithm? FormerReading
    {
        get
        {
            GreyWolfAlgorithm former = this;
            if (Move == preset.Move && Move == Move.CentroidPerWolf)
                former = former with { Move = Move.Centroid };
            if (Move == preset.Move && Move == Move.AdaptiveSigned)
                former = former with { Move = Move.Adaptive };
            if (Mutation == preset.Mutation && Mutation == Mutation.CauchyPerWolf)
                former = former with { Mutation = Mutation.Cauchy };
            return former == this ? null : former;
        }
    }

    /// <inheritdoc/>
    public override IEnumerable<Candidates> Run(RunContext context) => Run(context, isForLoop: false);

    internal override IEnumerable<Candidates> RunForLoop(RunContext context) => Run(context, isForLoop: true);

    private IEnumerable<Candidates> Run(RunContext context, bool isForLoop)
    {
        Candidates wolves = context.CreateCandidates(context.Population);
        Candidates next = context.CreateCandidates(context.Population);
        int placed = 0;
        foreach (Candidates proposed in Start.Propose(context))
        {
            yield return proposed;
            placed = KeepBest(wolves, placed, proposed);
        }

        if (placed < wolves.Count)
            throw new InvalidOperationException(
                $"The start '{Start.Name}' proposed {placed} points for {wolves.Count} wolves."
            );
        context.ShareBest(wolves);

        var hunt = new Hunt(context, wolves, Schedule, Leaders);
        Candidates? alphaMutant = null;
        for (long iteration = 0; ; iteration++)
        {
            hunt.BeginIteration(context.Progress(iteration));
            if (isForLoop)
                Move.ApplyForLoop(hunt, next);
            else
                Move.Apply(hunt, next);
            yield return next;
            (hunt.Wolves, next) = (next, hunt.Wolves);

            if (Mutation is { IsOfAlpha: false })
            {
                Mutation.Apply(hunt, next);
                yield return next;
                hunt.Wolves.KeepBetter(next);
            }

            hunt.UpdateLeaders();
            if (Mutation is { IsOfAlpha: true })
            {
                alphaMutant ??= context.CreateCandidates(1);
                Mutation.Apply(hunt, alphaMutant);
                yield return alphaMutant;
                if (alphaMutant.Scores[0].IsBetterThan(hunt.Leaders.Scores[0]))
                    hunt.Leaders.Set(0, alphaMutant, 0);
            }
        }
    }

    // The first iteration is the start.
    internal override long Cost(int iterations, int population)
    {
        int mutants = Mutation switch
        {
            null => 0,
            { IsOfAlpha: true } => 1,
            _ => population,
        };
        return (long)Start.PointsPerWolf * population + (iterations - 1L) * (population + mutants);
    }

    private static int KeepBest(Candidates wolves, int placed, Candidates proposed)
    {
        int i = 0;
        for (; i < proposed.Count && placed < wolves.Count; i++)
            wolves.Set(placed++, proposed, i);
        for (int worst = Score.IndexOfWorst(wolves.Scores); i < proposed.Count; i++)
        {
            if (!proposed.Scores[i].IsBetterThan(wolves.Scores[worst]))
                continue;
            wolves.Set(worst, proposed, i);
            worst = Score.IndexOfWorst(wolves.Scores);
        }

        return placed;
    }
}

/// <summary>How a wolf becomes a leader.</summary>
public enum LeaderRule
{
    /// <summary>The original program's rule: a better wolf replaces one leader, and nobody is demoted.</summary>
    Author,

    /// <summary>The leaders are the best three points so far.</summary>
    BestThree,
}
