namespace GreyWolf;

/// <summary>
/// Chooses among finalists by successive halving. The first is the favourite: it rests on many more evaluations than
/// a race has, so it loses only to a rival that is clearly better, or by breaking a constraint.
/// </summary>
internal sealed class Race(Trials trials, IEnumerable<double[]> finalists)
{
    private const double ErrorsToBeClear = 2;
    private const int LeastDraws = 2;

    private Trial[] runners = [.. finalists.Select(trials.At)];

    public double[] Winner => runners[0].Position;

    public IEnumerable<Candidates> Run(long evaluations)
    {
        runners =
        [
            .. runners.Where((trial, k) => !runners.Take(k).Any(other => other.Position.SequenceEqual(trial.Position))),
        ];
        while (runners.Length > 1 && evaluations < LeastDraws * runners.Length * Rounds())
            runners = runners[..^1];

        long perRound = evaluations / Math.Max(1, Rounds());
        while (runners.Length > 1)
        {
            foreach (Candidates batch in trials.Measure(runners, perRound / runners.Length))
                yield return batch;

            Trial favourite = runners[0];
            Trial[] rivals =
            [
                .. runners.Skip(1).OrderBy(trial => Risk(trial, ErrorsToBeClear)).ThenBy(trial => trial.Mean),
            ];
            runners =
                rivals.Length > 1 ? [favourite, .. rivals[..(rivals.Length / 2)]] : [Better(favourite, rivals[0])];
        }
    }

    private int Rounds() => runners.Length < 2 ? 0 : 1 + int.Log2(runners.Length - 1);

    private Trial Better(Trial favourite, Trial rival)
    {
        double risk = Risk(favourite, errors: 0);
        if (risk > 0)
            return Risk(rival, errors: 0) < risk ? rival : favourite;

        double error = double.Hypot(favourite.Values.StandardError, rival.Values.StandardError);
        bool isClear = rival.Mean + ErrorsToBeClear * error < favourite.Mean;
        return isClear && Risk(rival, ErrorsToBeClear) == 0 ? rival : favourite;
    }

    // 0 if the constraints hold with so many standard errors to spare, and otherwise the mean violation.
    private double Risk(Trial trial, double errors)
    {
        if (double.IsInfinity(trial.Mean))
            return double.PositiveInfinity;

        bool isSafe = trial.Excesses.Index().All(excess => Holds(excess.Index, excess.Item));
        return isSafe ? 0 : Math.Max(double.Epsilon, trial.Violations.Mean);

        bool Holds(int j, Numerics.Tally excess) =>
            trials.Cube.Space.Constraints[j].IsEquality
                ? trial.Violations.Mean == 0
                : excess.Mean + errors * excess.StandardError <= 0;
    }
}
