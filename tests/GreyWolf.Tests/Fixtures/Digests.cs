using GreyWolf.Cli;

namespace GreyWolf.Tests;

internal static class Digests
{
    /// <summary>Runs a search, and gathers what its report is made from.</summary>
    public static RunDigest Of(Problem problem, RunOptions options)
    {
        using var folder = new ScratchFolder();
        Result result = Optimizer.Solve(problem, options with { Journal = folder["run.jsonl"] });
        using var journal = JournalReader.Open(folder["run.jsonl"], problem.Space, problem.Goal);
        var digest = new RunDigest(result, problem.Goal);
        foreach (RecordedEvaluation evaluation in journal.ReadEvaluations())
            digest.Add(evaluation);
        return digest;
    }
}
