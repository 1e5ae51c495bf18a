namespace GreyWolf;

/// <summary>Refuses what does not go with the number of a problem's objectives.</summary>
internal static class FrontRules
{
    public static void Check(RunOptions options, SearchSpace space)
    {
        if (Objection(options, space) is { } objection)
            throw new ArgumentException(objection);
    }

    private static string? Objection(RunOptions options, SearchSpace space)
    {
        string name = options.Algorithm.Name;
        if (!space.HasSeveralObjectives)
            return options.Algorithm.TakesOneObjective
                ? null
                : $"{name} needs several objectives, but the problem has one.";
        if (options.Algorithm.ForSeveralObjectives is null)
            return $"{name} takes one objective, but the problem has {space.Objectives.Count}. Use auto, mogwo or nsga2.";
        if (options.Target is not null)
            return "A target is a value of one objective. With several, state it as a constraint.";
        if (options.Patience is not null)
            return "Patience needs one objective, since a front gains a little all the time. Limit the evaluations or the time.";
        if (space.IsNoisy == true)
            return "A front is not estimated under noise. Average several runs inside the objective, and do not state that it is noisy.";
        return space.HasResiduals ? "Residuals belong to one objective, but the problem has several." : null;
    }
}
