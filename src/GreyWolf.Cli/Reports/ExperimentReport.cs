using System.Globalization;
using System.Text.Json;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>What <c>tell</c> prints.</summary>
internal static class ExperimentReport
{
    public static void Print(TextWriter output, ExperimentState state, Func<Solution, Vicinity> near)
    {
        (int Count, string Kind)[] told =
        [
            (state.Known, "known already"),
            (state.Corrected, "corrected"),
            (state.Withdrawn, "withdrawn"),
        ];
        string others = string.Concat(
            told.Where(some => some.Count > 0).Select(some => Invariant($", {some.Count:N0} {some.Kind}"))
        );
        string failures = state.Failures > 0 ? Invariant($", of which {state.Failures:N0} failed") : "";
        AlignedText.Print(
            output,
            [
                ["Told", Invariant($"{state.Added:N0} new{others}")],
                ["Evaluations", Invariant($"{state.Evaluations:N0}{failures}")],
                ["Pending", Invariant($"{state.Pending.Count:N0}")],
            ]
        );
        output.WriteLine();
        if (state.Best is not { } best)
        {
            output.WriteLine("There is no best so far: no trial has given a value.");
            return;
        }

        if (state.Front.Count > 0)
            PrintFront(output, state.Front);
        output.WriteLine(Heading(state, best));
        ResultText.PrintSolution(output, best, bestKnown: null, near(best));
        if (Caution(state, best) is { } caution)
            output.WriteLine($"\n{caution}");
    }

    public static void WriteState(this Utf8JsonWriter json, ExperimentState state, IEnumerable<string> notices)
    {
        json.WriteNumber("added", state.Added);
        json.WriteNumber("known", state.Known);
        json.WriteNumber("corrected", state.Corrected);
        json.WriteNumber("withdrawn", state.Withdrawn);
        json.WriteNumber("evaluations", state.Evaluations);
        json.WriteNumber("failures", state.Failures);
        json.WriteNumber("pending", state.Pending.Count);
        if (state.Best is { } best)
            json.WriteSolution(best);
        else
            json.WriteNull("value");
        json.WriteNumber("replicates", state.Replicates);
        json.WriteBoolean("noisy", state.IsNoisy);
        json.WriteFinite("estimate", state.Estimate);
        json.WriteFinite("standard_error", state.StandardError);
        if (state.Best is { Objectives.Count: > 0 })
            json.WriteFront(state.Front);
        json.WriteNotices(notices);
    }

    private static void PrintFront(TextWriter output, IReadOnlyList<Solution> front)
    {
        SearchSpace space = front[0].Space;
        string[] names =
        [
            .. space.Objectives.Select(objective => objective.Name),
            .. space.Variables.Select(variable => variable.Name),
        ];
        output.WriteLine("The front so far");
        AlignedText.Print(output, front.Select(Row).Prepend([.. names.Select(name => Shorten(name))]), indent: "  ");
        output.WriteLine();

        string[] Row(Solution point) =>
            [
                .. point.Objectives.Select(value => Invariant($"{value:g6}")),
                .. space.Variables.Zip(point.Point, (variable, value) => variable.Format(value)),
            ];
    }

    private static string Heading(ExperimentState state, Solution best)
    {
        string trials =
            state.Replicates == 1 ? "from one trial" : Invariant($"as the mean of {state.Replicates:N0} trials");
        if (!best.IsFeasible)
            return $"No trial meets the constraints yet. The nearest, {trials}";
        return state.Front.Count > 0 ? $"Its balanced point, {trials}" : $"The best so far, {trials}";
    }

    private static string? Caution(ExperimentState state, Solution best)
    {
        if (state is { Estimate: { } estimate, StandardError: { } error })
            return $"With noise, a model of the trials chose these settings. It expects {WithError(estimate, error)} there (one standard error).";
        if (state.IsNoisy)
            return "With noise, the best of many trials is partly luck. Repeat it before you rely on its value.";
        return best.Space.IsNoisy is null && state is { Replicates: 1, Evaluations: > 1 }
            ? "If a repeat would give another value, this one is partly luck: set noisy = true in the problem file."
            : null;
    }

    // To the second digit of the error.
    private static string WithError(double value, double error)
    {
        const int mostDigits = 15;
        double digits = Math.Floor(Math.Log10(Math.Abs(value))) - Math.Floor(Math.Log10(error)) + 2;
        int kept = (int)Math.Clamp(digits, 1, mostDigits);
        return $"{Rounded(value, kept)} ± {Rounded(error, 2)}";
    }

    private static string Rounded(double number, int digits) =>
        Invariant(
            $"{double.Parse(number.ToString($"g{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)}"
        );
}
