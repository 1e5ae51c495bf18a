namespace GreyWolf.Cli;

/// <summary>Shows a search's evaluations and best value on a progress bar.</summary>
internal sealed class SearchProgressBar(ProgressBar bar) : IProgress<SearchProgress>
{
    public void Report(SearchProgress value) =>
        bar.Report(
            value.Evaluations,
            value.Budget,
            double.IsNaN(value.Value)
                ? "no value yet"
                : Names.Invariant($"best {value.Value:g7}{(value.IsFeasible ? "" : " (infeasible)")}")
        );
}
