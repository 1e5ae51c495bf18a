using System.Runtime.CompilerServices;

namespace GreyWolf;

/// <summary>
/// Runs a whole search in one call. A cancelled run returns its best point so far; an objective that throws ends
/// the run with a <see cref="SearchException"/>.
/// </summary>
public static class Optimizer
{
    /// <summary>Finds the lowest value of a function. This is the fastest form: it copies nothing.</summary>
    [OverloadResolutionPriority(1)]
    public static Result Minimize(
        Func<ReadOnlySpan<double>, double> objective,
        SearchSpace space,
        RunOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Solve(ToProblem(objective, space, Goal.Minimize), options, cancellationToken);

    /// <summary>Finds the highest value of a function. This is the fastest form: it copies nothing.</summary>
    [OverloadResolutionPriority(1)]
    public static Result Maximize(
        Func<ReadOnlySpan<double>, double> objective,
        SearchSpace space,
        RunOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Solve(ToProblem(objective, space, Goal.Maximize), options, cancellationToken);

    /// <summary>Finds the lowest value of a function of an array, which it may keep or change.</summary>
    public static Result Minimize(
        Func<double[], double> objective,
        SearchSpace space,
        RunOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Minimize(OnCopy(objective), space, options, cancellationToken);

    /// <summary>Finds the highest value of a function of an array, which it may keep or change.</summary>
    public static Result Maximize(
        Func<double[], double> objective,
        SearchSpace space,
        RunOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Maximize(OnCopy(objective), space, options, cancellationToken);

    /// <summary>Finds the lowest value of a function that scores a whole batch of points at once.</summary>
    public static Result MinimizeBatch(
        Func<double[][], double[]> objective,
        SearchSpace space,
        RunOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Drivers.RunBatches(objective, space, Goal.Minimize, options, cancellationToken);

    /// <summary>Finds the highest value of a function that scores a whole batch of points at once.</summary>
    public static Result MaximizeBatch(
        Func<double[][], double[]> objective,
        SearchSpace space,
        RunOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Drivers.RunBatches(objective, space, Goal.Maximize, options, cancellationToken);

    /// <summary>Finds the lowest value of an asynchronous function, awaiting <see cref="RunOptions.Workers"/> calls at once.</summary>
    public static Task<Result> MinimizeAsync(
        Func<double[], CancellationToken, Task<double>> objective,
        SearchSpace space,
        RunOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Drivers.RunTasksAsync(objective, space, Goal.Minimize, options, cancellationToken);

    /// <summary>Finds the highest value of an asynchronous function, awaiting <see cref="RunOptions.Workers"/> calls at once.</summary>
    public static Task<Result> MaximizeAsync(
        Func<double[], CancellationToken, Task<double>> objective,
        SearchSpace space,
        RunOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Drivers.RunTasksAsync(objective, space, Goal.Maximize, options, cancellationToken);

    /// <summary>Finds the least sum of squares of a function's residuals, with <see cref="Result.Fit"/>.</summary>
    public static Result Fit(
        Func<double[], double[]> residuals,
        SearchSpace space,
        RunOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Solve(FitProblems.OfResiduals(residuals, space), options, cancellationToken);

    /// <summary>Fits a model to data by least squares, with <see cref="Result.Fit"/>.</summary>
    /// <param name="model">Predicts one y from its x and the parameters, which it must not change.</param>
    /// <param name="x">Each row's input: a number, an array or anything else.</param>
    /// <param name="y">Each row's observation.</param>
    /// <param name="space">The parameters.</param>
    /// <param name="options">How to search.</param>
    /// <param name="sigma">Each observation's uncertainty, which divides its residual. Only their ratios matter.</param>
    /// <param name="cancellationToken">Ends the run with its best point so far.</param>
    public static Result Fit<TInput>(
        Func<TInput, double[], double> model,
        IEnumerable<TInput> x,
        IEnumerable<double> y,
        SearchSpace space,
        RunOptions? options = null,
        IEnumerable<double>? sigma = null,
        CancellationToken cancellationToken = default
    ) =>
        Solve(
            FitProblems.OfModel(model, x.ToArray(), y.ToArray(), sigma?.ToArray(), space),
            options,
            cancellationToken
        );

    /// <summary>Finds the trade-off between several objectives, as <see cref="Result.Front"/>.</summary>
    /// <param name="objectives">Gives the value of each of the space's objectives, in their order and their own signs.</param>
    /// <param name="space">Where to search, <see cref="SearchSpace.WithObjectives"/>.</param>
    /// <param name="options">How to search.</param>
    /// <param name="cancellationToken">Ends the run with its front so far.</param>
    public static Result FindFront(
        Func<double[], double[]> objectives,
        SearchSpace space,
        RunOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(objectives);
        return Solve(Problem.OfSeveral(space, Score), options, cancellationToken);

        void Score(Evaluation evaluation)
        {
            double[] values = objectives(evaluation.Point.ToArray());
            if (values.Length != evaluation.Objectives.Length)
                throw new InvalidOperationException(
                    $"It gave {values.Length} values for {evaluation.Objectives.Length} objectives."
                );
            values.CopyTo(evaluation.Objectives);
        }
    }

    /// <summary>Finds the best point of a problem, or with several objectives its front.</summary>
    public static Result Solve(
        Problem problem,
        RunOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(problem);
        return Drivers.RunPoints(problem, options, cancellationToken);
    }

    /// <summary>Finds the best point of a space whose points an evaluator scores.</summary>
    public static Task<Result> SolveAsync(
        IEvaluator evaluator,
        SearchSpace space,
        RunOptions? options = null,
        Goal goal = Goal.Minimize,
        CancellationToken cancellationToken = default
    ) => Drivers.RunAsync(evaluator, space, goal, options, cancellationToken);

    private static Problem ToProblem(Func<ReadOnlySpan<double>, double> objective, SearchSpace space, Goal goal)
    {
        ArgumentNullException.ThrowIfNull(objective);
        return new Problem(space, evaluation => objective(evaluation.Point), goal);
    }

    private static Func<ReadOnlySpan<double>, double> OnCopy(Func<double[], double> objective)
    {
        ArgumentNullException.ThrowIfNull(objective);
        return x => objective(x.ToArray());
    }
}
