namespace GreyWolf.Reservoir;

/// <summary>Least squares on the target's latest values, as many as validation chooses.</summary>
internal sealed class Autoregression
{
    private static readonly int[] Orders = [1, 2, 3, 4, 6, 9, 12, 18, 24, 36, 48];
    private readonly int order;
    private readonly Split lagged;
    private readonly EchoStateNetwork fit;

    public Autoregression(Split split)
    {
        order = Orders
            .Where(order => order <= split.Training.Pairs / 10)
            .MinBy(order => Validate(Lagged(split.Training, order), 0)?.Accuracy.Rmse ?? double.PositiveInfinity);
        lagged = new Split(Lagged(split.All, order));
        fit = lagged.Fit(Baselines.Linear, washout: order - 1);
    }

    /// <summary>Its prediction in every row.</summary>
    public double[] Predict() => fit.Predict(lagged.All.InputValues, default);

    /// <summary>Its predictions for the validation rows, from fits to the rows before; null if those are singular.</summary>
    public double[]? PredictValidation() => Validate(lagged.Training, order - 1)?.Predictions;

    /// <summary>A network that predicts (1 − share)·network + share·autoregression. Both have the same training rows.</summary>
    public EchoStateNetwork MixInto(EchoStateNetwork network, double share)
    {
        Scaling common = network.Layers.Scalings[network.TargetInput];
        double[] readout = Array.ConvertAll(network.Readout, weight => (1 - share) * weight);
        readout[0] += share * fit.Readout[0];
        var lagWeights = new double[order];
        for (int lag = 0; lag < order; lag++)
        {
            // Each lag was standardised by itself, and the network standardises them all alike.
            Scaling own = fit.Layers.Scalings[lag];
            double weight = share * fit.Readout[1 + lag];
            lagWeights[lag] = weight * common.Deviation / own.Deviation;
            readout[0] += weight * own.Apply(common.Mean);
        }

        return network.WithReadout(readout, lagWeights);
    }

    private static Trial? Validate(Dataset training, int washout) =>
        new Validation(training).Score(Baselines.Linear, [Baselines.Linear.Ridge], default, washout);

    // The target and its last values, newest first. Before the first row, the first value stands in.
    private static Dataset Lagged(Dataset data, int order)
    {
        double[] known = data.InputValues[data.Inputs.ToList().IndexOf(data.Target)];
        IEnumerable<Signal> lags = Enumerable
            .Range(0, order)
            .Select(lag => new Signal($"lag {lag}", [.. known.Select((_, row) => known[Math.Max(0, row - lag)])]));
        return new Dataset(lags, new Signal("lag 0", data.TargetValues), data.Horizon);
    }
}
