namespace GreyWolf;

/// <summary>The <see cref="Standings"/> of an experiment's journal, as a search's result.</summary>
internal static class ExperimentResult
{
    public static Result Of(Journal journal, SearchSpace space, Goal goal, int points)
    {
        JournalPart part = journal.LastPart!;
        IReadOnlyList<Outcome> outcomes = Ledger.OutcomesOf(journal, space);
        var standings = new Standings(space, goal, outcomes, points);
        Solution answer = standings.Best?.Solution ?? new(space, [], double.NaN, [], []);
        if (standings.Estimate is { } estimate)
            answer = new(space, answer.Point, estimate.Mean, [.. answer.Constraints], answer.Sizes);

        bool isNoisy = standings.IsNoisy && answer.HasValue;
        List<TracePoint> trace = Trace(outcomes, answer, goal, hasSteps: !isNoisy && !space.HasSeveralObjectives);
        return new(answer)
        {
            Algorithm = part.Algorithm,
            Seed = part.Seed,
            Stop = outcomes.Count < part.Budget ? StopReason.Running : StopReason.Budget,
            Evaluations = outcomes.Count,
            Resumed = outcomes.Count,
            Failures = outcomes.Count(outcome => !outcome.Solution.HasValue),
            FirstFailure = outcomes.Select(outcome => outcome.Failure).FirstOrDefault(reason => reason is not null),
            IsNoisy = isNoisy,
            StandardError = standings.Estimate?.Error,
            Front = standings.Front,
            Trace = trace,
            FoundAt = trace is [.., var last] ? last.Evaluations : null,
            Notices = isNoisy ? [NoiseNotice(standings)] : [],
        };
    }

    private static string NoiseNotice(Standings standings) =>
        standings.Estimate is null
            ? "With noise, the best of many trials is partly luck. Repeat it before you rely on its value."
            : "The trials are noisy, so a model of them chose the answer and estimated its value.";

    private static List<TracePoint> Trace(IReadOnlyList<Outcome> outcomes, Solution answer, Goal goal, bool hasSteps)
    {
        List<TracePoint> trace = [];
        Score best = Score.Failed;
        foreach (
            var (index, trial) in outcomes
                .Select(outcome => outcome.Solution)
                .Index()
                .Where(trial => trial.Item.HasValue)
        )
        {
            if (Settings.Comparer.Equals(trial.Point, answer.Point))
                return [.. trace, new(index + 1, answer.Value, answer.IsFeasible)];

            var score = new Score(Scoring.SignOf(goal) * trial.Value, trial.Violation);
            if (!hasSteps || !score.IsBetterThan(best))
                continue;
            best = score;
            trace.Add(new(index + 1, trial.Value, trial.IsFeasible));
        }

        return trace;
    }
}
