using System.Runtime.Intrinsics.X86;
using GreyWolf.Numerics;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>A point or a run, for people. Points keep every digit, since a rounded one may break a constraint.</summary>
internal static class ResultText
{
    private static string VectorPath =>
        Lanes.HardwareBits switch
        {
            0 => "none (scalar)",
            512 when Avx512F.IsSupported => "AVX-512",
            256 when Avx2.IsSupported => "AVX2",
            var bits => $"{bits}-bit",
        };

    public static void PrintSolution(TextWriter output, Solution solution, double? bestKnown)
    {
        SearchSpace space = solution.Space;
        List<string[]> summary = [.. Values(solution)];
        if (solution is Result { StandardError: { } error })
            summary.Add(["Standard error", Invariant($"{error:g3} (noisy: the value is a mean)")]);
        if (bestKnown is not null)
            summary.Add(["Best known", Invariant($"{bestKnown}")]);
        if (solution.HasValue)
            summary.Add([
                "Feasible",
                solution.IsFeasible ? "yes" : Invariant($"no (violation {solution.Violation:g6})"),
            ]);
        AlignedText.Print(output, summary);
        if (solution is Result { Fit: { } fit } fitted)
            FitText.Print(output, fitted, fit);
        else
            AlignedText.PrintSection(output, "Variables", PointText.Rows(solution));
        AlignedText.PrintSection(
            output,
            "Constraints",
            [
                .. solution.Constraints.Select(
                    (_, i) => new[] { Shorten(space.Constraints[i].Name), Verdict(solution, i) }
                ),
            ]
        );
    }

    public static void PrintRun(TextWriter output, Result result, double? bestKnown)
    {
        if (result.Front.Count > 0)
        {
            FrontText.Print(output, result);
            output.WriteLine();
            output.WriteLine("The balanced point");
        }

        PrintSolution(output, result, bestKnown);
        AlignedText.PrintSection(
            output,
            "Run",
            [
                ["algorithm", result.Algorithm],
                [
                    "evaluations",
                    Invariant($"{result.Evaluations:N0}")
                        + (result.Resumed > 0 ? Invariant($" ({result.Resumed:N0} from the journal)") : ""),
                ],
                ["found at", result.FoundAt is { } foundAt ? Invariant($"evaluation {foundAt:N0}") : "none"],
                [
                    "failures",
                    Invariant($"{result.Failures:N0}")
                        + (result.FirstFailure is { } reason ? $" (the first: {reason})" : ""),
                ],
                ["stopped", Describe(result.Stop)],
                ["seed", Invariant($"{result.Seed}")],
                ["seconds", Invariant($"{result.Elapsed.TotalSeconds:0.000}")],
                ["vectors", VectorPath],
            ]
        );
    }

    /// <summary>Why a run has no usable answer, or null when it has one.</summary>
    public static string? Shortfall(Result result)
    {
        if (result.IsFeasible)
            return null;
        if (result.HasValue)
            return $"No feasible point was found. The least violating one breaks: {Shorten(string.Join("; ", result.BrokenConstraints), 300)}";
        if (result.Stop == StopReason.NoAllowedPoint)
            return "There is no answer: no point was found at which the program may be called.";
        return result.Evaluations == 0
            ? "There is no answer: the run stopped before any evaluation finished."
            : Invariant(
                    $"There is no answer: none of the {result.Evaluations:N0} evaluations gave a finite value. {result.FirstFailure}"
                )
                .TrimEnd();
    }

    private static IEnumerable<string[]> Values(Solution solution)
    {
        if (solution.Objectives.Count == 0)
            return
            [
                ["Value", Text(solution.Value)],
            ];
        return solution.Space.Objectives.Zip(solution.Objectives, (objective, value) =>
            new[] { Shorten(objective.Name), Text(value) }
        );

        static string Text(double value) => double.IsFinite(value) ? Invariant($"{value}") : "none";
    }

    private static string Verdict(Solution solution, int constraint)
    {
        double size = Math.Abs(solution.Constraints[constraint]);
        if (!double.IsFinite(size))
            return "BROKEN: it has no finite value";
        if (solution.Breaks(constraint))
            return Invariant($"BROKEN by {size:g4}");
        return solution.Space.Constraints[constraint].IsEquality
            ? Invariant($"holds, off by {size:g4}")
            : Invariant($"holds, {size:g4} to spare");
    }

    private static string Describe(StopReason stop) =>
        stop switch
        {
            StopReason.Budget => "the budget is spent",
            StopReason.Iterations => "the iterations are done",
            StopReason.Target => "the target is reached",
            StopReason.TimeLimit => "the time limit is reached",
            StopReason.Exhausted => "every point was tried",
            StopReason.Patience => "no gain within the patience",
            StopReason.NoAllowedPoint => "no allowed point was found",
            StopReason.Cancelled => "interrupted",
            StopReason.Error => "by an error",
            _ => "the algorithm has finished",
        };
}
