using System.Text.Json;

namespace GreyWolf.Cli;

/// <summary>The field <c>fit</c> of a run.</summary>
internal static class FitJson
{
    public static void WriteFit(this Utf8JsonWriter json, Result result)
    {
        if (result.Fit is not { } fit)
        {
            json.WriteNull("fit");
            return;
        }

        json.WriteStartObject("fit");
        json.WriteNumber("rows", fit.Rows);
        json.WriteFinite("rmse", fit.Rmse);
        json.WriteFinite("r2", fit.RSquared);
        json.WriteStartObject("standard_errors");
        foreach (VariableBlock block in result.Space.Blocks)
            WriteErrors(json, block, fit);
        json.WriteEndObject();
        WriteCorrelations(json, result.Space.Variables, fit);
        json.WriteEndObject();
    }

    private static void WriteErrors(Utf8JsonWriter json, VariableBlock block, FitStatistics fit)
    {
        if (!block.Variable.IsList)
        {
            json.WriteFinite(block.Variable.Name, fit.StandardErrors[block.First]);
            return;
        }

        json.WriteStartArray(block.Variable.Name);
        for (int i = block.First; i < block.First + block.Count; i++)
        {
            if (fit.StandardErrors[i] is { } error && double.IsFinite(error))
                json.WriteNumberValue(error);
            else
                json.WriteNullValue();
        }

        json.WriteEndArray();
    }

    private static void WriteCorrelations(Utf8JsonWriter json, IReadOnlyList<Variable> variables, FitStatistics fit)
    {
        int[] determined = FitText.Determined(fit);
        json.WriteStartObject("correlations");
        foreach (int first in determined)
        {
            json.WriteStartObject(variables[first].Name);
            foreach (int second in determined)
                json.WriteFinite(variables[second].Name, fit.Correlation(first, second));
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }
}
