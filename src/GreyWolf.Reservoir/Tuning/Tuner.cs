using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace GreyWolf.Reservoir;

/// <summary>Chooses a network's settings by a search, and tests the result honestly.</summary>
public static class Tuner
{
    private const int Population = 10;
    private const long MemoryForTrials = 2L << 30;

    /// <summary>
    /// Tunes on the first 80 % of the rows, refits on all of those, and then scores the rest once. When cancelled, it
    /// does so with the best settings so far, and throws only if there are none yet.
    /// </summary>
    /// <exception cref="SearchException">Every trial failed.</exception>
    public static TuningResult Tune(
        Dataset data,
        TuningOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(data);
        var split = new Split(data);
        var validation = new Validation(split.Training);
        var (best, search) = Choose(split.Training, validation, options ?? new TuningOptions(), cancellationToken);
        EchoStateNetwork network = split.Fit(best.Settings);
        double[] predictions = network.Predict(data.InputValues, default);
        return new TuningResult(
            network,
            search,
            best.Accuracy,
            split.Score(predictions),
            Baselines.Score(split, search.Seed)
        )
        {
            TrainingRows = split.Training.Rows,
            ValidationRows = validation.Rows,
            Predictions = predictions,
        };
    }

    /// <summary>Refuses the data that <see cref="Tune"/> would refuse, without tuning.</summary>
    /// <exception cref="ArgumentException">There are too few rows, or the target is constant in those that train.</exception>
    public static void Validate(Dataset data)
    {
        ArgumentNullException.ThrowIfNull(data);
        _ = new Split(data);
    }

    /// <summary>How many of a table's rows, from the first, <see cref="Tune"/> trains on. Choose inputs by these alone.</summary>
    /// <exception cref="ArgumentException">There are too few rows to tune and test.</exception>
    public static int TrainingRows(int rows, int horizon)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(horizon);
        Split.RequireEnough(rows, horizon);
        return Split.TrainingRows(rows);
    }

    private static (Trial Best, Result Search) Choose(
        Dataset training,
        Validation validation,
        TuningOptions options,
        CancellationToken cancellation
    )
    {
        RunOptions given = options.Search;
        SettingsSpace settings = options.PaperSettingsOnly
            ? new PaperSettingsSpace(validation, options.MaxUnits)
            : new FullSettingsSpace(validation, training, options.MaxUnits);
        var problem = new Problem(settings.Space, evaluation =>
            settings.Score(evaluation.Point, evaluation.RunSeed, evaluation.CancellationToken)?.Accuracy.Rmse
            ?? throw new EvaluationFailedException("The fit is singular.")
        );
        Result search = Optimizer.Solve(
            problem,
            given with
            {
                ProblemId = Identify(training, settings),
                Population = given.Population ?? Math.Max(Population, given.Algorithm.MinimumPopulation),
                Evaluations = given.Evaluations
                    ?? (given.Iterations is null ? 100 + 30 * settings.Space.Dimension : null),
                Workers = Affordable(settings.Units),
            },
            cancellation
        );
        if (!search.HasValue || settings.Score(search.Point, search.Seed, default) is not { } best)
        {
            cancellation.ThrowIfCancellationRequested();
            throw new SearchException($"No trial gave a network. {search.FirstFailure}", null, null, search);
        }

        try
        {
            return (settings.Finish(best, Affordable(options.MaxUnits), cancellation), search);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return (best, search);
        }

        // A trial holds two square matrices.
        int Affordable(long units) =>
            (int)Math.Clamp(MemoryForTrials / (2 * sizeof(double) * units * units), 1, given.Workers);
    }

    // All that a trial's value depends on, besides its point and the seed.
    private static string Identify(Dataset training, SettingsSpace settings)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (double[] column in training.InputValues.Append(training.TargetValues))
            hash.AppendData(MemoryMarshal.AsBytes(column.AsSpan()));
        return Names.Invariant(
            $"esn: {settings.Units} units, horizon {training.Horizon}, {training.Rows} training rows {Convert.ToHexStringLower(hash.GetHashAndReset())}"
        );
    }
}
