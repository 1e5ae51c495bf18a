using System.Text.Json;

namespace GreyWolf.Cli;

/// <summary>The JSON fields of a point and of a run.</summary>
internal static class ResultJson
{
    public static void WriteRun(this Utf8JsonWriter json, Result result, IEnumerable<string> noticesOfLoading)
    {
        json.WriteEffort(result);
        json.WriteSolution(result);
        json.WriteBoolean("noisy", result.IsNoisy);
        json.WriteFinite("standard_error", result.StandardError ?? double.NaN);
        json.WriteFit(result);
        if (result.Space.Objectives.Count > 0)
            json.WriteFront(result.Front);
        json.WriteNotices(noticesOfLoading.Concat(result.Notices));
    }

    public static void WriteFront(this Utf8JsonWriter json, IEnumerable<Solution> front) =>
        json.WriteObjects("front", front, point =>
        {
            json.WriteValues(point);
            json.WriteVariables(point);
        });

    public static void WriteNotices(this Utf8JsonWriter json, IEnumerable<string> notices)
    {
        json.WriteStartArray("notices");
        foreach (string notice in notices)
            json.WriteStringValue(notice);
        json.WriteEndArray();
    }

    /// <summary>What repeats a run, and what it spent.</summary>
    public static void WriteEffort(this Utf8JsonWriter json, Result result)
    {
        json.WriteString("algorithm", result.Algorithm);
        json.WriteNumber("seed", result.Seed);
        json.WriteString("stop", JsonNamingPolicy.KebabCaseLower.ConvertName(result.Stop.ToString()));
        json.WriteNumber("evaluations", result.Evaluations);
        if (result.FoundAt is { } foundAt)
            json.WriteNumber("found_at", foundAt);
        else
            json.WriteNull("found_at");
        json.WriteNumber("resumed", result.Resumed);
        json.WriteNumber("failures", result.Failures);
        if (result.FirstFailure is { } failure)
            json.WriteString("failure", failure);
        json.WriteNumber("seconds", result.Elapsed.TotalSeconds);
    }

    public static void WriteSolution(this Utf8JsonWriter json, Solution solution)
    {
        json.WriteFinite("value", solution.Value);
        if (solution.Space.Objectives.Count > 0)
        {
            json.WriteObjectives(solution.Space);
            json.WriteValues(solution);
        }

        json.WriteBoolean("feasible", solution.IsFeasible);
        json.WriteFinite("violation", solution.Violation);
        json.WriteVariables(solution);
        json.WriteObjects("constraints", Enumerable.Range(0, solution.Constraints.Count), i =>
        {
            json.WriteString("name", solution.Space.Constraints[i].Name);
            json.WriteFinite("excess", solution.Constraints[i]);
            json.WriteFinite("tolerance", solution.Tolerance(i));
            json.WriteBoolean("holds", !solution.Breaks(i));
        });
    }

    private static void WriteObjectives(this Utf8JsonWriter json, SearchSpace space) =>
        json.WriteObjects("objectives", space.Objectives, objective =>
        {
            json.WriteString("name", objective.Name);
            json.WriteString("goal", objective.Goal == Goal.Maximize ? "maximize" : "minimize");
        });

    private static void WriteValues(this Utf8JsonWriter json, Solution solution)
    {
        json.WriteStartArray("values");
        for (int j = 0; j < solution.Space.Objectives.Count; j++)
        {
            if (j < solution.Objectives.Count && double.IsFinite(solution.Objectives[j]))
                json.WriteNumberValue(solution.Objectives[j]);
            else
                json.WriteNullValue();
        }

        json.WriteEndArray();
    }

    private static void WriteVariables(this Utf8JsonWriter json, Solution solution)
    {
        json.WriteStartObject("variables");
        foreach (VariableBlock block in solution.Point.Length > 0 ? solution.Space.Blocks : [])
        {
            json.WritePropertyName(block.Variable.Name);
            block.WriteJson(json, solution.Point);
        }

        json.WriteEndObject();
    }
}
