using System.Runtime.Intrinsics.X86;
using GreyWolf.Numerics;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>A point or a run, for people. Only what a search found is rounded, and not a point that the user gave.</summary>
internal static class ResultText
{
    private const int ExcessDigits = 4;
    private const double RoughShareOfTolerance = 0.01;

    private static string VectorPath =>
        Lanes.HardwareBits switch
        {
            0 => "none (scalar)",
            512 when Avx512F.IsSupported => "AVX-512",
            256 when Avx2.IsSupported => "AVX2",
            var bits => $"{bits}-bit",
        };

    public static void PrintSolution(TextWriter output, Solution solution, double? bestKnown, Vicinity? vicinity = null)
    {
        vicinity ??= new Vicinity();
        SearchSpace space = solution.Space;
        List<string[]> summary = [.. ValueText.Rows(solution)];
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
        double[] shown = solution is Result found ? RoundedPoint.Of(found, found, vicinity) : solution.Point;
        if (solution is Result { Fit: { } fit } fitted)
            FitText.Print(output, fitted, fit, shown, vicinity);
        else
            AlignedText.PrintSection(output, VariablesTitle(solution, shown), PointText.Rows(space, shown));

        bool[] binds = solution.Constraints.Count > 0 ? Binding.Of(solution, vicinity.Around(solution)) : [];
        AlignedText.PrintSection(
            output,
            "Constraints",
            [
                .. solution.Constraints.Select(
                    (_, i) => new[] { Shorten(space.Constraints[i].Name), Verdict(solution, i, binds[i]) }
                ),
            ]
        );
    }

    public static void PrintRun(TextWriter output, Result result, double? bestKnown, Vicinity? vicinity = null)
    {
        if (result.Front.Count > 0)
        {
            FrontText.Print(output, result, vicinity ?? new Vicinity());
            output.WriteLine();
            output.WriteLine("The balanced point");
        }

        PrintSolution(output, result, bestKnown, vicinity);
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

    public static string Verdict(Solution solution, int constraint, bool binds)
    {
        double size = Math.Abs(solution.Constraints[constraint]);
        if (!double.IsFinite(size))
            return "BROKEN: it has no finite value";
        if (solution.Breaks(constraint))
            return $"BROKEN by {Size()}";
        if (!solution.Space.Constraints[constraint].IsEquality)
            return binds ? "holds, and binds" : $"holds, {Size()} to spare";
        bool isRough = size > RoughShareOfTolerance * solution.Tolerance(constraint);
        return isRough ? $"holds, off by {Size()}" : "holds";

        string Size() => Digits.Text(Digits.Round(size, ExcessDigits));
    }

    private static string VariablesTitle(Solution solution, double[] shown) =>
        solution is Result && RoundedPoint.IsInFull(solution, shown)
            ? "Variables, in full, since rounding may break a constraint"
            : "Variables";

    public static string Describe(StopReason stop) =>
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
