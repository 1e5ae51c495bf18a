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
    /// <exception cref="ArgumentException"><see cref="Validate"/> refuses the data or the journal's seed.</exception>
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
        options ??= new TuningOptions();
        var (best, search) = Choose(split.Training, validation, options, cancellationToken);
        EchoStateNetwork network = split.Fit(best.Settings);

        Autoregression? autoregression = data.Horizon > 0 ? new Autoregression(split) : null;
        var mix = new ForecastMix(0, best.Accuracy);
        if (!options.PaperSettingsOnly && autoregression?.PredictValidation() is { } linear)
        {
            mix = ForecastMix.Choose([.. validation.Actual], best.Predictions, linear);
            if (mix.Share > 0)
                network = autoregression.MixInto(network, mix.Share);
        }

        OrderedDictionary<string, double[]> baselines = Baselines.Predict(split, autoregression, search.Seed);
        if (options.PaperSettingsOnly && LstmBaseline.Predict(split, search.Seed, cancellationToken) is { } lstm)
            baselines["lstm"] = lstm;

        double[] predictions = network.Predict(data.InputValues, default);
        return new TuningResult(network, search, mix.Accuracy, split.Score(predictions), Map(baselines, split.Score))
        {
            TrainingRows = split.Training.Rows,
            ValidationRows = validation.Rows,
            Predictions = predictions,
            BaselinePredictions = Map<IReadOnlyList<double>>(baselines, column => column),
            AutoregressionShare = mix.Share,
        };
    }

    /// <summary>Refuses the data and the journal that <see cref="Tune"/> would refuse, without tuning.</summary>
    /// <exception cref="ArgumentException">
    /// There are too few rows, the target is constant in those that train, or the journal holds trials of another seed.
    /// </exception>
    /// <exception cref="JournalException">The journal belongs to another tuning, or cannot be used.</exception>
    public static void Validate(Dataset data, TuningOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        options ??= new TuningOptions();
        Dataset training = new Split(data).Training;
        TuningJournal.RequireOwn(training, SpaceOf(training, new Validation(training), options), options.Search);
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
        SettingsSpace settings = SpaceOf(training, validation, options);
        TuningJournal.RequireOwn(training, settings, given);
        var problem = new Problem(settings.Space, evaluation =>
            settings.Score(evaluation.Point, evaluation.RunSeed, evaluation.CancellationToken)?.Accuracy.Rmse
            ?? throw new EvaluationFailedException("The fit is singular.")
        );
        Result search = Optimizer.Solve(
            problem,
            given with
            {
                ProblemId = TuningJournal.Identify(training, settings),
                Population = given.Population ?? Math.Max(Population, given.Algorithm.MinimumPopulation),
                Evaluations = given.Evaluations
                    ?? (given.Iterations is null ? 100 + 30 * settings.Space.Dimension : null),
                Workers = Affordable(settings.Units),
                Notify = Notify,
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

        // The ranges are the tuner's own, so the user could not follow advice to widen one.
        void Notify(string notice)
        {
            if (!notice.StartsWith(NoticeOpenings.OnBounds, StringComparison.Ordinal))
                given.Notify?.Invoke(notice);
        }

        // A trial holds two square matrices.
        int Affordable(long units) =>
            (int)Math.Clamp(MemoryForTrials / (2 * sizeof(double) * units * units), 1, given.Workers);
    }

    private static SettingsSpace SpaceOf(Dataset training, Validation validation, TuningOptions options) =>
        options.PaperSettingsOnly
            ? new PaperSettingsSpace(validation, options.MaxUnits)
            : new FullSettingsSpace(validation, training, options.MaxUnits);

    private static OrderedDictionary<string, T> Map<T>(
        OrderedDictionary<string, double[]> predictions,
        Func<double[], T> convert
    ) => new(predictions.Select(model => KeyValuePair.Create(model.Key, convert(model.Value))));
}
