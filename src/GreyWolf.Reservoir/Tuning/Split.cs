using static GreyWolf.Names;

namespace GreyWolf.Reservoir;

/// <summary>The first 80 % of the rows, which train, and the rest, which test.</summary>
internal sealed class Split
{
    private const int LeastPairs = 20;

    public Split(Dataset all)
    {
        RequireEnough(all.Rows, all.Horizon);
        All = all;
        Training = all.Take(TrainingRows(all.Rows));
        if (Scaling.IsConstant(Training.TargetValues))
            throw new ArgumentException(
                Invariant(
                    $"The target '{Shorten(all.Target)}' is constant: it is {Training.TargetValues[0]} in every training row, so there is nothing to learn."
                )
            );
    }

    public Dataset All { get; }

    /// <summary>A copy that does not hold the test rows, so that nothing given it can look at them.</summary>
    public Dataset Training { get; }

    public static int TrainingRows(int rows) => (int)(4L * rows / 5);

    public static void RequireEnough(int rows, int horizon)
    {
        long needed = (5 * ((long)LeastPairs + horizon) + 3) / 4;
        if (rows < needed)
            throw new ArgumentException(
                Invariant(
                    $"There are too few rows: {rows}, but tuning and testing need at least {needed}{(horizon > 0 ? $" with a horizon of {horizon}" : "")}."
                )
            );
    }

    /// <summary>Fits to all the training rows. A ridge that sufficed for fewer rows is raised if it has to be.</summary>
    public EchoStateNetwork Fit(NetworkSettings settings, int? washout = null) =>
        EchoStateNetwork.Fit(
            Training,
            settings,
            washout ?? settings.WashoutOf(Training.Pairs),
            Enumerable.Range(0, 12).Select(decade => settings.Ridge * Math.Pow(10, decade)),
            default
        );

    /// <summary>The accuracy on the test rows, from the prediction made in each row of the table.</summary>
    public Accuracy Score(double[] predictions) =>
        Accuracy.Of(All.TargetValues.AsSpan(Training.Rows), predictions.AsSpan(Training.Pairs..All.Pairs));
}
