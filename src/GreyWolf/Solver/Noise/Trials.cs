namespace GreyWolf;

/// <summary>How the noisy stages evaluate points, and keep an answer ready in case the run ends early.</summary>
internal sealed class Trials(RunContext context, UnitCube cube)
{
    private const int LeastInterimDraws = 4;
    private const double InterimShareOfSpent = 0.025;
    private const int SpentRatioBetweenInterims = 2;
    private const int MostAtOnce = 4096;

    private long spentAtLastNomination = context.Spent;

    public UnitCube Cube => cube;

    /// <summary>For each coordinate, how many unordered choices it has; 0 where it is ordered.</summary>
    public int[] ChoiceCounts { get; } = [.. cube.Free.Select(i => cube.Space.Variables[i].Labels.Count)];

    public bool IsInterimDue => cube.Spent >= SpentRatioBetweenInterims * spentAtLastNomination;

    /// <summary>Whether a coordinate belongs to an ordering, where only its rank counts.</summary>
    public bool IsPlace(int i) => cube.Orderings.Any(places => i >= places[0] && i <= places[^1]);

    public Trial At(double[] position) => new(Snap(position), cube.Space.Constraints.Count);

    /// <summary>The nearest position in the cube, with discrete coordinates in the middle of their cells.</summary>
    public double[] Snap(double[] position)
    {
        var snapped = new double[position.Length];
        for (int i = 0; i < snapped.Length; i++)
        {
            long levels = cube.Levels[i];
            snapped[i] = Math.Clamp(position[i], 0, 1);
            if (levels > 0 && !IsPlace(i))
                snapped[i] = (Math.Min(Math.Floor(snapped[i] * levels), levels - 1) + 0.5) / levels;
        }

        return snapped;
    }

    public double[] PositionOf(double[] coordinates) =>
        [.. cube.Free.Select((variable, i) => cube.Axes[i].PositionOf(coordinates[variable]))];

    /// <summary>The run's earlier evaluations, where it has kept them.</summary>
    public IEnumerable<Trial> FromHistory()
    {
        foreach (Observation observation in cube.History?.Observations ?? [])
        {
            if (!IsInCube(observation.Coordinates))
                continue;

            Trial trial = At(PositionOf(observation.Coordinates));
            trial.Add(observation.Score, observation.Excesses);
            yield return trial;
        }
    }

    /// <summary>Evaluates each trial so many times more.</summary>
    public IEnumerable<Candidates> Measure(IReadOnlyList<Trial> trials, long draws = 1)
    {
        long total = trials.Count * draws;
        for (long first = 0; first < total; first += MostAtOnce)
        {
            int count = (int)Math.Min(MostAtOnce, total - first);
            int offset = (int)(first % trials.Count);
            PointWriter write = (k, point) => trials[(offset + k) % trials.Count].Position.CopyTo(point);
            foreach (Candidates batch in UnitCube.AsRepeats(cube.Evaluate(count, write)))
                yield return batch;
            for (int k = 0; k < count; k++)
                trials[(offset + k) % trials.Count].Add(cube.Scores[k], cube.Excesses(k));
        }

        foreach (Trial trial in trials.Where(trial => trial.Values.Reach > 0))
            context.NoiseJump = trial.Values.Reach;
    }

    /// <summary>Makes a point the run's answer, with a value from fresh evaluations.</summary>
    public IEnumerable<Candidates> Nominate(double[] position, long draws)
    {
        foreach (Candidates batch in Measure([At(position)], draws))
        {
            batch.Nominates = true;
            yield return batch;
            batch.Nominates = false;
        }

        spentAtLastNomination = cube.Spent;
    }

    /// <summary>Nominates a point for the time being, unless that would eat into what the stage must leave.</summary>
    public IEnumerable<Candidates> NominateInterim(double[] position, long reserve)
    {
        long draws = Math.Max(Math.Max(LeastInterimDraws, cube.BatchSize), (long)(InterimShareOfSpent * cube.Spent));
        return cube.Remaining - reserve > LeastInterimDraws * draws ? Nominate(position, draws) : [];
    }

    private bool IsInCube(double[] coordinates) =>
        cube
            .Axes.Zip(cube.Free, (axis, i) => coordinates[i] >= axis.Lower && coordinates[i] <= axis.Upper)
            .All(isIn => isIn);
}
