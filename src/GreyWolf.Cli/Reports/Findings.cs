using GreyWolf.Lab;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>What a comparison shows, in words that claim no more than its tests do.</summary>
internal static class Findings
{
    public static string? Incomplete(ComparisonResult result) =>
        result.IsComplete
            ? null
            : Invariant($"Incomplete: interrupted after {result.Runs.Count:N0} of {result.PlannedRuns:N0} runs.");

    public static string Of(ComparisonResult result)
    {
        ComparisonResult shifted = result.Part(benchmark => benchmark.Shift is not null);
        return result.Algorithms.Count > 1 && shifted.Rankings.Count > 0
            ? $"{Overall(result)} On the shifted functions alone, {Leaders(shifted)}."
            : Overall(result);
    }

    public static string SetUp(ComparisonResult result, long seed)
    {
        if (result.Runs.Count == 0)
            return Invariant($"Seed {seed}.");
        var (least, most) = (result.Runs.Min(run => run.Evaluations), result.Runs.Max(run => run.Evaluations));
        string budget =
            least == most ? Count(most, "evaluation") : Invariant($"{least:N0} to {most:N0} evaluations, by dimension");
        string shift = result.Runs.Select(run => run.Benchmark.Shift).Max() is { } moved
            ? Invariant($", shift {moved}")
            : "";
        return Invariant(
            $"{Count(result.Algorithms.Count, "algorithm")} on {Count(result.Cases.Count, "problem")}: {Count(result.Runs.Count, "run")} of {budget}. Seed {seed}{shift}."
        );
    }

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    private static string Overall(ComparisonResult result)
    {
        if (result.Runs.Count == 0)
            return "No run finished.";
        if (!result.Runs.Any(run => run.IsFeasible))
            return "No run found a feasible point.";
        if (result.Algorithms.Count == 1)
            return $"{result.Algorithms[0]} ran alone, so there is nothing to rank.";
        if (result.Rankings.Count == 0)
            return "No problem has runs of every algorithm, so there is nothing to rank.";

        ComparisonCase[] cases = [.. result.SharedCases];
        string leader = result.Rankings[0].Algorithm;
        string[] rivals = [.. result.Algorithms.Where(name => name != leader)];
        bool ranksDiffer = result.FriedmanP < ComparisonRules.Significance;
        if (!ranksDiffer && !cases.Any(item => item.Pairs.Any(pair => pair.HolmP < ComparisonRules.Significance)))
            return $"No difference between the algorithms is significant: {Leaders(result)}, which may be chance.";
        if (cases is [var only])
        {
            string[] beaten = [.. rivals.Where(rival => only.Beats(leader, rival))],
                level = [.. rivals.Except(beaten)];
            return $"On {only.Benchmark.Name}, {Leaders(result)}; {leader} is significantly better than "
                + (
                    beaten.Length == 0 ? "no other."
                    : level.Length == 0 ? $"{List(beaten)}."
                    : $"{List(beaten)}, but not than {List(level)}."
                );
        }

        string friedman =
            $"the ranks {(ranksDiffer ? "differ" : "do not differ")} significantly (Friedman p = {TableCell.Format(result.FriedmanP, 2)})";
        int wins = cases.Count(item => rivals.All(rival => item.Beats(leader, rival))),
            losses = cases.Count(item => rivals.Any(rival => item.Beats(rival, leader)));
        return $"Over {cases.Length} problems {Leaders(result)}, and {friedman}; {leader} is significantly better than every rival on {wins} and significantly worse than some rival on {losses}.";
    }

    private static string Leaders(ComparisonResult result)
    {
        double best = result.Rankings[0].MeanRank;
        string[] leaders = [.. result.Rankings.Where(row => row.MeanRank == best).Select(row => row.Algorithm)];
        return $"{List(leaders)} {(leaders.Length == 1 ? "has" : "share")} the best {(result.Cases.Count == 1 ? "median" : Invariant($"mean rank ({best:0.00})"))}";
    }

    public static string List(string[] names) =>
        names is [var only] ? only : $"{string.Join(", ", names[..^1])} and {names[^1]}";
}
