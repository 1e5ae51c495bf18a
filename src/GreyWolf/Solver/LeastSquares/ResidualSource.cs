namespace GreyWolf;

/// <summary>Turns the points of least-squares searches into a run's batches, and gives them their residuals.</summary>
internal sealed class ResidualSource(RunContext context)
{
    // A Jacobian and its factors must fit in memory, and each step costs the cube of the parameters.
    private const long MostJacobianEntries = 30_000_000;
    private const int MostParameters = 200;

    private readonly int parameterCount = Parameter.AllOf(context.Space).Length;
    private readonly KnownResiduals known = new();
    private int rows;

    /// <summary>Whether the residuals serve, as far as is known.</summary>
    public bool IsUsable => context.FitObstacle is null && !context.IsNoisy;

    /// <summary>How many residuals have been asked for, in all.</summary>
    public long Carried { get; private set; }

    /// <summary>Why a fit is too large for a Jacobian; null if it is not.</summary>
    public static string? ObstacleOfSize(int parameters, int rows) =>
        parameters > MostParameters || rows > ResidualBuffer.MostInUse || (long)parameters * rows > MostJacobianEntries
            ? Names.Invariant(
                $"least squares takes at most {MostParameters} parameters, {ResidualBuffer.MostInUse:N0} rows, and {MostJacobianEntries:N0} parameters × rows"
            )
            : null;

    /// <summary>The run's best point, with its residuals if they came with it.</summary>
    public FitPoint Best()
    {
        var best = new FitPoint([.. context.BestPoint]);
        if (context.BestResiduals is { } residuals)
            Give(best, residuals, context.BestScore);
        return best;
    }

    /// <summary>Runs searches side by side, so that each batch holds the next points of them all.</summary>
    public IEnumerable<Candidates> Run(params IEnumerable<FitPoint[]>[] searches)
    {
        context.FitObstacle ??= ObstacleOfSize(parameterCount, rows);
        List<IEnumerator<FitPoint[]>> running = [.. searches.Select(search => search.GetEnumerator())];
        while (IsUsable)
        {
            running.RemoveAll(search => !search.MoveNext());
            if (running.Count == 0 || !IsUsable)
                yield break;

            FitPoint[] asked = [.. running.SelectMany(search => search.Current)];
            FitPoint[] points = [.. asked.Where(point => !known.TryAnswer(point))];
            context.Skipped += asked.Length - points.Length;
            if (points.Length == 0)
                continue;
            Candidates batch = context.CreateCandidates(points.Length);
            batch.MayRepeat = true;
            batch.Residuals = [.. points.Select(_ => new ResidualBuffer())];
            for (int k = 0; k < points.Length; k++)
                points[k].Coordinates.CopyTo(batch[k]);
            yield return batch;

            for (int k = 0; k < points.Length; k++)
            {
                Give(points[k], batch.Residuals[k].Share(), batch.Scores[k]);
                known.Add(points[k]);
            }

            Carried += (long)points.Length * rows;
        }
    }

    private void Give(FitPoint point, double[] residuals, Score score)
    {
        // In a finite space the point may have been answered from memory.
        if (score.IsFailed || (residuals.Length == 0 && parameterCount == 0))
            return;
        if (rows == 0)
            rows = residuals.Length;

        if (residuals.Length == 0)
            context.FitObstacle ??= "an evaluation came without its residuals";
        else if (residuals.Length != rows)
            context.FitObstacle ??= Names.Invariant(
                $"the number of residuals changed from {rows} to {residuals.Length}"
            );
        else
            point.Take(residuals, score);
        context.FitObstacle ??= ObstacleOfSize(parameterCount, rows);
    }
}
