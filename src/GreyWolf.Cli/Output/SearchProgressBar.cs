namespace GreyWolf.Cli;

/// <summary>Shows a search's evaluations and best value on a progress bar; of several objectives, that of the named one.</summary>
internal sealed class SearchProgressBar(ProgressBar bar, string? objective = null) : IProgress<SearchProgress>
{
    private readonly string label = objective is null ? "best" : $"best {Names.Shorten(objective, 16)}";

    public void Report(SearchProgress value) =>
        bar.Report(
            value.Evaluations,
            value.Budget,
            double.IsNaN(value.Value)
                ? "no value yet"
                : Names.Invariant($"{label} {value.Value:g7}{(value.IsFeasible ? "" : " (infeasible)")}")
        );
}
