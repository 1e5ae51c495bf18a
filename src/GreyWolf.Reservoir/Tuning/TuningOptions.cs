namespace GreyWolf.Reservoir;

/// <summary>What to tune, and how to search.</summary>
public sealed record TuningOptions
{
    /// <summary>As in the msgwo paper: that algorithm tunes the units, the leak and the ridge. A new <see cref="Search"/> replaces the algorithm too.</summary>
    public static TuningOptions Paper { get; } =
        new()
        {
            PaperSettingsOnly = true,
            Search = new RunOptions { Algorithm = Algorithms.Msgwo },
        };

    /// <summary>The largest reservoir to try, from 1 to 5,000. The default is 1,000.</summary>
    public int MaxUnits
    {
        get;
        init => field = OptionCheck.Checked(value, value is > 0 and <= Limits.Units, "from 1 to 5,000");
    } = 1000;

    /// <summary>Tunes only the units, the leak and the ridge, and leaves the rest as in the untuned network.</summary>
    internal bool PaperSettingsOnly { get; init; }

    /// <summary>
    /// The options of the one search. Its seed fixes the network's weights too. Unless they are set, the population is 10
    /// and the budget is 100 evaluations and 30 for each variable. The tuner sets <see cref="RunOptions.ProblemId"/> from the training rows.
    /// </summary>
    public RunOptions Search
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Search));
    } = new();
}
