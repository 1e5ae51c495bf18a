namespace GreyWolf;

/// <summary>Gives a finished least-squares run its statistics, or a notice of why it has none.</summary>
internal static class FitConclusion
{
    public static FitStatistics? For(RunContext context, Algorithm algorithm, StopReason stop, bool isFeasible)
    {
        SearchSpace space = context.Space;
        if (!space.HasResiduals || context.BestScore.IsFailed || stop == StopReason.Error)
            return null;
        if (context.IsNoisy || space.IsNoisy == true || !isFeasible)
        {
            string reason = isFeasible ? "its residuals are noisy" : "the answer breaks a constraint";
            context.Notices.Add($"The fit has no statistics: {reason}.");
            return null;
        }

        double[]? residuals = context.BestResiduals;
        FitMeasurement? measurement = context.FitMeasurement?.Covers(context) == true ? context.FitMeasurement : null;
        if (space is { RecomputeResiduals: not null, AreResidualsFree: true })
        {
            var best = new FitPoint([.. context.BestPoint]);
            Recompute(space, best, rows: null);
            residuals = best.IsFailed ? null : best.Residuals;
            measurement ??= best.IsFailed ? null : Measure(context, best);
        }

        residuals ??= measurement?.Residuals;
        string lack = residuals is null ? "statistics" : "standard errors";
        foreach (
            string notice in measurement?.Notices ?? [$"The fit has no {lack}: {Obstacle(context, algorithm, stop)}."]
        )
            context.Notices.Add(notice);
        return residuals is null ? null : new FitStatistics(space, residuals, measurement?.Covariance);
    }

    private static string Obstacle(RunContext context, Algorithm algorithm, StopReason stop)
    {
        if (context.FitObstacle is { } obstacle)
            return obstacle;
        if (!algorithm.UsesResiduals)
            return $"only auto measures them, and this was {algorithm.Name}";
        return stop is StopReason.Budget or StopReason.Iterations
            ? "the evaluations ran out before they could be measured"
            : "the run stopped before they could be measured";
    }

    private static FitMeasurement? Measure(RunContext context, FitPoint best)
    {
        SearchSpace space = context.Space;
        context.FitObstacle ??= ResidualSource.ObstacleOfSize(Parameter.AllOf(space).Length, best.Residuals.Length);
        if (context.FitObstacle is not null)
            return null;

        FitMeasurement? measurement = null;
        var probes = new ErrorGauge(space, best).Run(() => long.MaxValue, found => measurement = found);
        foreach (FitPoint probe in probes.SelectMany(points => points))
            Recompute(space, probe, best.Residuals.Length);
        return measurement;
    }

    private static void Recompute(SearchSpace space, FitPoint point, int? rows)
    {
        var values = new double[space.Dimension];
        var buffer = new ResidualBuffer();
        space.Decode(point.Coordinates, values);
        try
        {
            space.RecomputeResiduals!(values, buffer);
        }
        catch (Exception)
        {
            // As a failed call: the answer is worth more than its errors.
            return;
        }

        if (rows is null || buffer.Values.Length == rows)
            point.Take(buffer.Share(), default);
    }
}
