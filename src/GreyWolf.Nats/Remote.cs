namespace GreyWolf.Nats;

/// <summary>Searches on one machine and evaluates on others. The result has the same bits as a local run's.</summary>
public static class Remote
{
    /// <summary>Runs a search whose points are evaluated by workers. It waits for as long as there are none.</summary>
    /// <param name="server">A server with JetStream.</param>
    /// <param name="space">The same space as the workers'.</param>
    /// <param name="options">The options, of which <see cref="RunOptions.ProblemId"/> is needed and must be the workers'.</param>
    /// <param name="goal">Which way is better.</param>
    /// <param name="cancellationToken">Ends the run with its best point so far.</param>
    /// <exception cref="RemoteException">The server cannot be used, and nothing has been evaluated.</exception>
    /// <exception cref="SearchException">The run could not go on. It holds the best result so far, and a <see cref="RemoteException"/> if the server is the cause.</exception>
    public static async Task<Result> SolveAsync(
        NatsServer server,
        SearchSpace space,
        RunOptions options,
        Goal goal = Goal.Minimize,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(space);
        ArgumentNullException.ThrowIfNull(options);
        options.Validate(space);
        await using WorkQueue queue = await WorkQueue
            .ConnectAsync(server, space, options.ProblemId, options.Notify, cancellationToken)
            .ConfigureAwait(false);
        bool isResumed = File.Exists(options.Journal);
        await using Dispatcher dispatcher = await Dispatcher
            .StartAsync(queue, isResumed, cancellationToken)
            .ConfigureAwait(false);
        await using PointEvaluator? oneByOne = options.Parallel > 1 ? new PointEvaluator(dispatcher) : null;
        IEvaluator evaluator = oneByOne is null ? new BatchEvaluator(dispatcher) : oneByOne;
        try
        {
            return await Optimizer.SolveAsync(evaluator, space, options, goal, cancellationToken).ConfigureAwait(false);
        }
        catch (SearchException stopped)
            when (stopped is { InnerException: RemoteException, Point: null, BestSoFar.Evaluations: 0 })
        {
            throw new RemoteException(stopped.Message);
        }
    }

    /// <summary>Evaluates points of one problem, for any run that asks, until cancelled.</summary>
    /// <param name="server">A server with JetStream.</param>
    /// <param name="problem">What to evaluate.</param>
    /// <param name="problemId">Names the objective and its version. Only runs with this name and the same space are served.</param>
    /// <param name="workers">How many points to evaluate at once.</param>
    /// <param name="notify">Hears what a user should be told in passing.</param>
    /// <param name="cancellationToken">Hands unfinished points back and returns.</param>
    /// <returns>The number of points evaluated.</returns>
    /// <exception cref="RemoteException">The server cannot be used, at the start or later.</exception>
    public static Task<long> WorkAsync(
        NatsServer server,
        Problem problem,
        string problemId,
        int workers = 1,
        Action<string>? notify = null,
        CancellationToken cancellationToken = default
    ) => Worker.RunAsync(server, problem, problemId, workers, notify, endsOnException: false, cancellationToken);

    /// <summary>
    /// Like <see cref="WorkAsync"/>, for objectives whose exceptions are this machine's fault. One hands its point back
    /// to the other workers and is thrown here, so the run goes on. An <see cref="EvaluationFailedException"/> is still a failed call.
    /// </summary>
    /// <inheritdoc cref="WorkAsync"/>
    public static Task<long> WorkUntilFaultAsync(
        NatsServer server,
        Problem problem,
        string problemId,
        int workers = 1,
        Action<string>? notify = null,
        CancellationToken cancellationToken = default
    ) => Worker.RunAsync(server, problem, problemId, workers, notify, endsOnException: true, cancellationToken);
}
