namespace GreyWolf;

/// <summary>Gives outcomes one score each. Several objectives are weighed anew for each proposal, as in Knowles's ParEGO.</summary>
internal static class Scoring
{
    // The share of the weighted sum, which breaks the ties of the weighted maximum.
    private const double Augmentation = 0.05;

    public static double SignOf(Goal goal) => goal == Goal.Maximize ? -1 : 1;

    public static double[] Minimised(Solution solution) =>
        [.. solution.Objectives.Select((value, j) => solution.Space.Objectives[j].Sign * value)];

    public static Score[] OfOne(IReadOnlyList<Outcome> outcomes, Goal goal) =>
        ScoreEach(outcomes, solution => SignOf(goal) * solution.Value);

    /// <summary>The greatest weighted distance from the best of each objective, under random weights.</summary>
    public static Score[] OfSeveral(IReadOnlyList<Outcome> outcomes, RandomSource random)
    {
        // In halves, which cannot overflow.
        double[][] valued =
        [
            .. outcomes.Where(outcome => outcome.Solution.HasValue).Select(outcome => Halves(outcome.Solution)),
        ];
        if (valued.Length == 0)
            return ScoreEach(outcomes, _ => 0);

        double[] lows = [.. valued[0].Select((_, j) => valued.Min(values => values[j]))];
        double[][] extremes = [.. lows.Select((_, j) => valued.MinBy(values => values[j])!)];
        double[] weights = [.. lows.Select((_, j) => -Math.Log(random.NextOpen()) / Reach(j))];
        return ScoreEach(outcomes, Distance);

        // The front's own extent, as far as it is known, so that one very bad trial does not set the scale.
        double Reach(int j)
        {
            double[] reaches =
            [
                extremes.Max(values => values[j]) - lows[j],
                valued.Max(values => values[j]) - lows[j],
                1,
            ];
            return reaches.First(double.IsNormal);
        }

        double Distance(Solution solution)
        {
            double[] weighted = [.. Halves(solution).Select((half, j) => weights[j] * (half - lows[j]))];
            return Math.Min(weighted.Max() + Augmentation * weighted.Sum(), double.MaxValue);
        }
    }

    private static double[] Halves(Solution solution) => Array.ConvertAll(Minimised(solution), value => value / 2);

    private static Score[] ScoreEach(IReadOnlyList<Outcome> outcomes, Func<Solution, double> value) =>
        [
            .. outcomes
                .Select(outcome => outcome.Solution)
                .Select(solution => solution.HasValue ? new Score(value(solution), solution.Violation) : Score.Failed),
        ];
}
