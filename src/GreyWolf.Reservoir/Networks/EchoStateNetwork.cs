using GreyWolf.Numerics;

namespace GreyWolf.Reservoir;

/// <summary>A fitted network: a random, sparse, leaky reservoir with a ridge readout. It never changes, so threads may share it.</summary>
public sealed class EchoStateNetwork
{
    internal EchoStateNetwork(
        IReadOnlyList<string> inputs,
        string target,
        int horizon,
        FixedLayers layers,
        Scaling targetScaling,
        double[] readout,
        double[] lagWeights
    )
    {
        Inputs = inputs;
        Target = target;
        Horizon = horizon;
        Layers = layers;
        TargetScaling = targetScaling;
        Readout = readout;
        LagWeights = lagWeights;
    }

    /// <summary>The names of the columns that it needs.</summary>
    public IReadOnlyList<string> Inputs { get; }

    /// <summary>The name of what it predicts.</summary>
    public string Target { get; }

    /// <summary>How many rows ahead it predicts.</summary>
    public int Horizon { get; }

    /// <summary>What it was built from.</summary>
    public NetworkSettings Settings => Layers.Settings;

    /// <summary>How many of the target's latest values the readout sees as an autoregression. Only tuning gives it any.</summary>
    public int Lags => LagWeights.Length;

    internal FixedLayers Layers { get; }

    internal Scaling TargetScaling { get; }

    internal double[] Readout { get; }

    /// <summary>The weights of the target's latest values, newest first, which are standardised as that input is.</summary>
    internal double[] LagWeights { get; }

    /// <summary>The target's place among the inputs, where there is a horizon.</summary>
    internal int TargetInput => Inputs.ToList().IndexOf(Target);

    /// <summary>Fits a network to all the rows of <paramref name="data"/>.</summary>
    /// <exception cref="ArithmeticException">The fit is singular, and needs a larger ridge.</exception>
    public static EchoStateNetwork Fit(
        Dataset data,
        NetworkSettings? settings = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(data);
        settings ??= new NetworkSettings();
        return Fit(data, settings, settings.WashoutOf(data.Pairs), [settings.Ridge], cancellationToken);
    }

    /// <summary>Reads what <see cref="Save"/> wrote, in this or an earlier version.</summary>
    /// <exception cref="InvalidDataException">The stream holds something else, is damaged, or is larger than 100 MB.</exception>
    public static EchoStateNetwork Load(Stream source)
    {
        ArgumentNullException.ThrowIfNull(source);
        return ModelFile.Read(source);
    }

    /// <summary>Writes the network as JSON with all its weights, from which <see cref="Load"/> gives the same predictions.</summary>
    public void Save(Stream destination)
    {
        ArgumentNullException.ThrowIfNull(destination);
        ModelFile.Write(this, destination);
    }

    /// <summary>One prediction for each row: the target <see cref="Horizon"/> rows later. Columns are found by name, and others ignored.</summary>
    public double[] Predict(IEnumerable<Signal> columns, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(columns);
        Signal[] given = [.. columns];
        Signal[] needed =
        [
            .. Inputs.Select(name =>
                Array.Find(given, column => column.Name == name)
                ?? throw new ArgumentException(
                    $"The column '{Names.Shorten(name)}' is missing. {Names.Suggest(name, given.Select(column => column.Name))}"
                )
            ),
        ];
        return Predict([.. needed.Select(column => column.Checked(needed[0].Values.Count))], cancellationToken);
    }

    /// <summary>Fits with the first of <paramref name="ridges"/> that is not singular.</summary>
    internal static EchoStateNetwork Fit(
        Dataset data,
        NetworkSettings settings,
        int washout,
        IEnumerable<double> ridges,
        CancellationToken cancellation
    )
    {
        FixedLayers layers = FixedLayers.Draw(settings, [.. data.InputValues.Select(Scaling.Of)]);
        Scaling target = Scaling.Of(data.TargetValues);
        var run = new ReservoirRun(layers, data.InputValues, cancellation);
        var equations = new NormalEquations(layers.Features);
        for (int row = 0; row < data.Pairs; row++)
        {
            ReadOnlySpan<double> features = run.Step(row);
            if (row >= washout)
                equations.Add(features, target.Apply(data.TargetValues[row + data.Horizon]));
        }

        foreach (double ridge in ridges)
        {
            if (equations.Solve(ridge, cancellation) is { } readout)
                return new EchoStateNetwork(
                    data.Inputs,
                    data.Target,
                    data.Horizon,
                    layers with
                    {
                        Settings = settings with { Ridge = ridge },
                    },
                    target,
                    readout,
                    []
                );
        }

        throw new ArithmeticException(
            Names.Invariant($"The fit is singular with a ridge of {settings.Ridge}. A larger ridge is needed.")
        );
    }

    internal EchoStateNetwork WithReadout(double[] readout, double[] lagWeights) =>
        new(Inputs, Target, Horizon, Layers, TargetScaling, readout, lagWeights);

    internal double[] Predict(double[][] columns, CancellationToken cancellation)
    {
        var predictions = new double[columns[0].Length];
        if (predictions.Length == 0)
            return predictions;
        var run = new ReservoirRun(Layers, columns, cancellation);
        double[] series = Lags > 0 ? Array.ConvertAll(columns[TargetInput], Layers.Scalings[TargetInput].Apply) : [];
        for (int row = 0; row < predictions.Length; row++)
        {
            double sum = Vectors.Dot(Readout, run.Step(row));
            for (int lag = 0; lag < Lags; lag++)
                sum += LagWeights[lag] * series[Math.Max(0, row - lag)];
            predictions[row] = TargetScaling.Undo(sum);
        }

        return predictions;
    }
}
