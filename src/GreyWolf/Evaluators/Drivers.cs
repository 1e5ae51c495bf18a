namespace GreyWolf;

/// <summary>Joins the search loop to each kind of objective.</summary>
internal static class Drivers
{
    public static Result RunPoints(Problem problem, RunOptions? options, CancellationToken cancellationToken)
    {
        options ??= new RunOptions();
        using var search = Search.Start(problem.Space, options, problem.Goal, cancellationToken);
        if (options.Parallel > 1 && options.Workers > 1)
            return ParallelDrivers.Run(search, problem, options.Workers);

        using var evaluator = new ThreadEvaluator(problem.Objective, options.Workers);
        while (search.Ask() is { } batch)
        {
            evaluator.Evaluate(batch);
            search.Tell();
        }

        return search.Result;
    }

    public static Result RunBatches(
        Func<double[][], double[]> objective,
        SearchSpace space,
        Goal goal,
        RunOptions? options,
        CancellationToken cancellationToken
    )
    {
        ArgumentNullException.ThrowIfNull(objective);
        RequireOneObjective(space);
        options ??= new RunOptions();
        if (options.Parallel > 1)
            throw new ArgumentException(
                "A function of a whole batch is called for one batch at a time, so it cannot be Parallel. Widen its batches with Population."
            );

        using var search = Search.Start(space, options, goal, cancellationToken);
        while (search.Ask() is { } batch)
        {
            int[] open = [.. Enumerable.Range(0, batch.Count).Where(i => !batch.IsReported(i))];
            try
            {
                double[] values = objective([.. open.Select(i => batch[i].ToArray())]);
                if (values.Length != open.Length)
                    throw new InvalidOperationException($"It gave {values.Length} values for {open.Length} points.");
                for (int i = 0; i < open.Length; i++)
                    batch.Report(open[i], values[i]);
            }
            catch (Exception exception)
            {
                foreach (int index in open.Where(i => !batch.IsReported(i)))
                    batch.ReportException(index, exception);
            }

            search.Tell();
        }

        return search.Result;
    }

    public static Task<Result> RunTasksAsync(
        Func<double[], CancellationToken, Task<double>> objective,
        SearchSpace space,
        Goal goal,
        RunOptions? options,
        CancellationToken cancellationToken
    )
    {
        ArgumentNullException.ThrowIfNull(objective);
        RequireOneObjective(space);
        options ??= new RunOptions();
        return RunAsync(new TaskEvaluator(objective, options.Workers), space, goal, options, cancellationToken);
    }

    public static async Task<Result> RunAsync(
        IEvaluator evaluator,
        SearchSpace space,
        Goal goal,
        RunOptions? options,
        CancellationToken cancellationToken
    )
    {
        ArgumentNullException.ThrowIfNull(evaluator);
        using var search = Search.Start(space, options, goal, cancellationToken);
        if (options?.Parallel > 1)
            return await ParallelDrivers.RunAsync(search, evaluator, options.Workers).ConfigureAwait(false);

        while (search.Ask() is { } batch)
        {
            try
            {
                await evaluator.EvaluateAsync(batch, batch.CancellationToken).ConfigureAwait(false);
            }
            catch (OperationCanceledException) when (batch.CancellationToken.IsCancellationRequested)
            {
                // The points that finished still count, and the next Ask ends the run.
            }
            catch (Exception exception)
            {
                throw search.Abort(exception.Message, exception, null);
            }

            search.Tell();
        }

        return search.Result;
    }

    private static void RequireOneObjective(SearchSpace space)
    {
        ArgumentNullException.ThrowIfNull(space);
        space.RequireOneObjective("use Optimizer.FindFront, or an evaluator that calls Batch.ReportObjectives");
    }
}
