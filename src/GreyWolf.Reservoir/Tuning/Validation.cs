using GreyWolf.Numerics;

namespace GreyWolf.Reservoir;

/// <summary>
/// Scores settings on the last fifth of the training rows, with a readout fitted to the rows before. Where a fifth is
/// few rows, one or two earlier fifths are scored in the same way, so that the search cannot fit their noise.
/// </summary>
internal sealed class Validation
{
    private const int Parts = 5;
    private const int MostFolds = 3;
    private const int EnoughRows = 1000;
    private readonly Dataset training;
    private readonly Scaling[] scalings;
    private readonly Scaling target;
    private readonly int[] starts;

    public Validation(Dataset training)
    {
        this.training = training;
        scalings = [.. training.InputValues.Select(Scaling.Of)];
        target = Scaling.Of(training.TargetValues);
        int fold = training.Pairs / Parts;
        int folds = Math.Min(MostFolds, (EnoughRows + fold - 1) / fold);
        starts = [.. Enumerable.Range(0, folds).Select(i => training.Pairs - (folds - i) * fold)];
    }

    public int Rows => training.Pairs - starts[0];

    /// <summary>The targets that are scored.</summary>
    public ReadOnlySpan<double> Actual => training.TargetValues.AsSpan(^Rows);

    /// <summary>The settings with the best of <paramref name="ridges"/>, which share one pass; null if every fit is singular.</summary>
    public Trial? Score(NetworkSettings settings, double[] ridges, CancellationToken cancellation, int? washout = null)
    {
        FixedLayers layers = FixedLayers.Draw(settings, scalings);
        var run = new ReservoirRun(layers, training.InputValues, cancellation);
        var equations = new NormalEquations(layers.Features);
        double[][] predictions = [.. ridges.Select(_ => new double[Rows])];
        double[]?[] readouts = [];
        washout ??= settings.WashoutOf(training.Pairs);
        for (int row = 0; row < training.Pairs; row++)
        {
            if (starts.Contains(row))
                readouts = [.. ridges.Select(ridge => equations.Solve(ridge, cancellation))];
            ReadOnlySpan<double> features = run.Step(row);
            for (int i = 0; i < readouts.Length; i++)
                predictions[i][row - starts[0]] = readouts[i] is { } readout
                    ? target.Undo(Vectors.Dot(readout, features))
                    : double.NaN;
            if (row >= washout && row < starts[^1])
                equations.Add(features, target.Apply(training.TargetValues[row + training.Horizon]));
        }

        return Trial.Best(
            ridges.Select(
                (ridge, i) =>
                    new Trial(settings with { Ridge = ridge }, Accuracy.Of(Actual, predictions[i]), predictions[i])
            )
        );
    }
}

/// <summary>Settings, and how they did on the validation rows.</summary>
internal sealed record Trial(NetworkSettings Settings, Accuracy Accuracy, double[] Predictions)
{
    public static Trial? Best(IEnumerable<Trial?> trials) =>
        trials
            .Where(trial => trial is not null && double.IsFinite(trial.Accuracy.Rmse))
            .MinBy(trial => trial!.Accuracy.Rmse);
}
