namespace GreyWolf.Reservoir;

/// <summary>The variables of a tuning, and the settings that a point of them stands for.</summary>
internal abstract class SettingsSpace
{
    protected const double LeastRidge = 1e-9;
    protected const double MostRidge = 1e3;
    protected const double LeastLeak = 0.02;

    public abstract SearchSpace Space { get; }

    /// <summary>The size of the largest network that the search tries.</summary>
    public abstract int Units { get; }

    /// <summary>Scores a point; null if its fit is singular.</summary>
    public abstract Trial? Score(ReadOnlySpan<double> point, long seed, CancellationToken cancellation);

    /// <summary>Settles what the search left open.</summary>
    public virtual Trial Finish(Trial best, int workers, CancellationToken cancellation) => best;
}

/// <summary>The three settings of the msgwo paper.</summary>
internal sealed class PaperSettingsSpace(Validation validation, int mostUnits) : SettingsSpace
{
    public override SearchSpace Space { get; } =
        new(
            Variable.Integer("units", Math.Min(10, mostUnits), mostUnits),
            Variable.Real("leak", LeastLeak, 1),
            Variable.Log("ridge", LeastRidge, MostRidge)
        );

    public override int Units => mostUnits;

    public override Trial? Score(ReadOnlySpan<double> point, long seed, CancellationToken cancellation) =>
        validation.Score(
            new NetworkSettings
            {
                Units = (int)point[0],
                Leak = point[1],
                Seed = seed,
            },
            [point[2]],
            cancellation
        );
}
