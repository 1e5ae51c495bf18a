namespace GreyWolf;

/// <summary>
/// Simulated annealing from the best point, in runs that grow longer. The kinds of move that are accepted most are
/// drawn most, and continuous coordinates drift along.
/// </summary>
internal sealed class Annealing(UnitCube cube, Lattice lattice, Moves moves)
{
    private const int FirstLengthPerVariable = 20;
    private const int LengthGrowth = 3;
    private const int LongestPerNeighbour = 100;
    private const double MostShareOfRemaining = 0.3;
    private const int StepsOfTemperature = 40;

    // Shares of the uphill moves that are accepted. A run too short to settle from the hottest starts cooler.
    private const double HottestAcceptance = 0.3;
    private const double FirstAcceptancePerSweep = 0.02;
    private const double LastAcceptedPerSweep = 0.5;

    private const int LeastRisesRemembered = 100;
    private const int MostRisesRemembered = 2000;
    private const double RelativeRounding = 1e-12;
    private const double PenaltyChangePerRun = 50;
    private const double FastestPenaltyChange = 0.02;
    private const double SuccessSmoothing = 0.005;
    private const double LeastShareOfAKind = 0.1;
    private const double MostShareOfNudges = 0.3;
    private const double NudgeGrowth = 1.3;
    private const double ShortestNudge = 1e-6;

    private readonly Penalty penalty = new(cube.Space);
    private readonly double[] successes = [.. moves.Kinds.Select(_ => HottestAcceptance)];
    private readonly double[] excesses = new double[cube.Space.Constraints.Count];
    private readonly double shareOfNudges = Math.Min(
        MostShareOfNudges,
        (double)cube.Continuous.Length / cube.Dimension
    );
    private double wantedLength = FirstLengthPerVariable * lattice.Discrete.Length;
    private double nudge = 0.1;
    private double[] state = [];
    private Score score;

    public IEnumerable<Candidates> Run()
    {
        state = lattice.Best();
        foreach (Candidates batch in lattice.Evaluate(state))
            yield return batch;
        if (!cube.Scores[0].IsComplete)
            yield break;

        Accept(0, state);
        double length = NextLength();
        double neighbours = moves.Neighbours;
        double lastAcceptance = Math.Min(HottestAcceptance, LastAcceptedPerSweep / neighbours);
        double affordable = FirstAcceptancePerSweep * length / neighbours;
        double firstAcceptance = Math.Clamp(affordable, lastAcceptance, HottestAcceptance);
        double penaltyRate = Math.Min(FastestPenaltyChange, PenaltyChangePerRun * cube.BatchSize / length);
        var thermostat = new Thermostat((int)Math.Clamp(2 * neighbours, LeastRisesRemembered, MostRisesRemembered));
        double[][] trials = [.. Enumerable.Range(0, cube.BatchSize).Select(_ => new double[state.Length])];
        var kinds = new int?[trials.Length];
        int batchesPerStep = (int)Math.Ceiling(length / StepsOfTemperature / trials.Length);
        for (int step = 1; step <= StepsOfTemperature; step++)
        {
            for (int round = 0; round < batchesPerStep; round++)
            {
                for (int k = 0; k < trials.Length; k++)
                    kinds[k] = Propose(trials[k]);
                foreach (Candidates batch in lattice.Evaluate(trials))
                    yield return batch;

                Judge(trials, kinds, thermostat);
                penalty.Adapt(isFeasible: score.Violation == 0, penaltyRate);
            }

            double progress = (double)step / (StepsOfTemperature - 1);
            thermostat.Aim(firstAcceptance * Math.Pow(lastAcceptance / firstAcceptance, progress));
        }
    }

    private double NextLength()
    {
        double length = Math.Min(wantedLength, LongestPerNeighbour * moves.Neighbours);
        wantedLength = LengthGrowth * length;
        return Math.Max(1, Math.Min(length, MostShareOfRemaining * cube.Remaining));
    }

    /// <returns>The index of the kind of move, or null for a nudge of a continuous coordinate.</returns>
    private int? Propose(double[] trial)
    {
        if (cube.Random.NextDouble() < shareOfNudges)
        {
            int i = cube.Continuous[cube.Random.NextIndex(cube.Continuous.Length)];
            state.CopyTo(trial, 0);
            trial[i] = Math.Clamp(trial[i] + nudge * cube.Random.NextNormal(), 0, 1);
            return null;
        }

        int kind = DrawKind();
        moves.Draw(moves.Kinds[kind], state, excesses, trial);
        return kind;
    }

    private int DrawKind()
    {
        if (cube.Random.NextDouble() < LeastShareOfAKind * successes.Length)
            return cube.Random.NextIndex(successes.Length);

        double left = cube.Random.NextDouble() * successes.Sum();
        int kind = 0;
        while (kind < successes.Length - 1 && left > successes[kind])
            left -= successes[kind++];
        return kind;
    }

    // Of the trials that pass Metropolis's test, the lowest is taken.
    private void Judge(double[][] trials, int?[] kinds, Thermostat thermostat)
    {
        double rounding = RelativeRounding * Math.Abs(score.Value);
        double leastRise = double.PositiveInfinity;
        int taken = -1;
        for (int k = 0; k < trials.Length; k++)
        {
            double rise = cube.Scores[k].IsComplete
                ? penalty.Rise(score, excesses, cube.Scores[k], cube.Excesses(k))
                : double.PositiveInfinity;
            bool passes = rise <= rounding - thermostat.Temperature * Math.Log(1 - cube.Random.NextDouble());
            if (kinds[k] is { } kind)
            {
                bool isSuccess = passes && Math.Abs(rise) > rounding;
                successes[kind] += SuccessSmoothing * ((isSuccess ? 1 : 0) - successes[kind]);
                if (rise > rounding && double.IsFinite(rise))
                    thermostat.Record(rise);
            }
            else
            {
                nudge = Math.Clamp(passes ? nudge * NudgeGrowth : nudge / NudgeGrowth, ShortestNudge, 0.5);
            }

            if (passes && rise < leastRise)
            {
                leastRise = rise;
                taken = k;
            }
        }

        if (taken >= 0)
            Accept(taken, trials[taken]);
    }

    private void Accept(int k, double[] trial)
    {
        trial.CopyTo(state, 0);
        score = cube.Scores[k];
        cube.Excesses(k).CopyTo(excesses);
    }
}
