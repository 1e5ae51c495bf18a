namespace GreyWolf;

/// <summary>Looks for any point that meets the preconditions, without a call of the objective.</summary>
internal static class FirstAllowedPoint
{
    private const long BaseChecks = 20_000;
    private const long ChecksPerVariable = 1_000;
    private const long MostChecks = 100_000;

    /// <summary>Starts the region's walk. If it cannot, it tells the user why, unless the run was stopped.</summary>
    public static bool TryEnter(RunContext context, AllowedRegion region, long seed, CancellationToken stopping)
    {
        if (region.TryEnterByChance())
            return true;

        SearchSpace space = context.Space;
        Preconditions preconditions = region.Preconditions;
        var coordinates = new double[space.Dimension];
        if (space.StartPoint is { } start && TryEnterAt(start))
            return true;
        if (!context.BestScore.IsFailed && region.Contains(context.BestPoint))
        {
            region.EnterAt(context.BestPoint);
            return true;
        }

        Result least = LeastViolating(space, preconditions, seed, stopping);
        if (least.HasValue && TryEnterAt(least.Point))
            return true;
        if (stopping.IsCancellationRequested)
            return false;

        string verdict = least.Stop == StopReason.Exhausted ? "No point meets" : "No point was found that meets";
        context.Notices.Add(
            $"{verdict} the constraints on the variables, so the objective may not be called. "
                + $"The nearest breaks: {preconditions.BrokenAt(least.Point)}"
        );
        return false;

        bool TryEnterAt(double[] point)
        {
            space.Encode(point, coordinates);
            region.EnterAt(coordinates);
            return region.Contains(coordinates);
        }
    }

    // The default solver, on the preconditions as ordinary constraints and an objective that is always 0.
    private static Result LeastViolating(
        SearchSpace space,
        Preconditions preconditions,
        long seed,
        CancellationToken stopping
    )
    {
        SearchSpace free = new SearchSpace(space.Blocks.Select(block => block.Variable))
            .SubjectTo(
                preconditions.Indices.Select(j =>
                    Constraint.AtMost(space.Constraints[j].Name, point => preconditions.Excess(j, point), 0)
                )
            )
            .WithNoise(false);
        var options = new RunOptions
        {
            Evaluations = Math.Min(MostChecks, BaseChecks + ChecksPerVariable * space.Dimension),
            Seed = seed,
            Target = 0,
        };
        using var search = Search.Start(free, options, Goal.Minimize, stopping);
        while (search.Ask() is { } batch)
            search.Tell(new double[batch.Count]);
        return search.Result;
    }
}
