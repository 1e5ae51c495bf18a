namespace GreyWolf.Cli;

/// <summary>Shows the finished runs of an experiment on a progress bar.</summary>
internal sealed class RunsProgressBar(ProgressBar bar) : IProgress<(int Done, int Total)>
{
    public void Report((int Done, int Total) value) => bar.Report(value.Done, value.Total, "runs");
}
