namespace GreyWolf.Reservoir;

/// <summary>A tuned network, and how it did beside the baselines.</summary>
public sealed class TuningResult
{
    internal TuningResult(
        EchoStateNetwork network,
        Result search,
        Accuracy validation,
        Accuracy test,
        IReadOnlyDictionary<string, Accuracy> baselines
    )
    {
        Network = network;
        Search = search;
        Validation = validation;
        Test = test;
        Baselines = baselines;
    }

    /// <summary>The network with the chosen settings, fitted to all the training rows.</summary>
    public EchoStateNetwork Network { get; }

    /// <summary>The search, whose value is the validation RMSE.</summary>
    public Result Search { get; }

    /// <summary>The accuracy by which the settings were chosen, which therefore flatters them.</summary>
    public Accuracy Validation { get; }

    /// <summary>The accuracy on the test rows.</summary>
    public Accuracy Test { get; }

    /// <summary>
    /// The test accuracy of mean, linear, untuned and elm; with a horizon, of persistence and autoregression; and with
    /// <see cref="TuningOptions.Paper"/>, unless it is cancelled, of lstm.
    /// </summary>
    public IReadOnlyDictionary<string, Accuracy> Baselines { get; }

    /// <summary>How many rows, from the first, trained. The rest are the test rows.</summary>
    public int TrainingRows { get; internal init; }

    /// <summary>How many of the training rows, at their end, scored the trials.</summary>
    public int ValidationRows { get; internal init; }

    /// <summary>What the network predicts in each row of the data, for the target a horizon later.</summary>
    public IReadOnlyList<double> Predictions { get; internal init; } = [];

    /// <summary>What each of the <see cref="Baselines"/> predicts, row by row as in <see cref="Predictions"/>.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> BaselinePredictions { get; internal init; } =
        new Dictionary<string, IReadOnlyList<double>>();

    /// <summary>The share of the network's forecast, from 0 to 1, that validation gave to a linear autoregression.</summary>
    public double AutoregressionShare { get; internal init; }
}
