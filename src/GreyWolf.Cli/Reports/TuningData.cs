using System.Text.Json;
using GreyWolf.Reservoir;

namespace GreyWolf.Cli;

/// <summary>A tuning for other programs: its JSON.</summary>
internal static class TuningData
{
    public static void WriteJson(Utf8JsonWriter json, TuningSummary summary)
    {
        var (data, result) = summary;
        json.WriteString("target", data.Target);
        json.WriteStrings("inputs", data.Inputs);
        json.WriteNumber("horizon", data.Horizon);
        json.WriteNumber("rows", data.Rows);
        json.WriteNumber("training_rows", result.TrainingRows);
        json.WriteNumber("validation_rows", result.ValidationRows);
        json.WriteNumber("test_rows", summary.TestRows);
        json.WriteEffort(result.Search);
        WriteSettings(json, result, data.Inputs);
        WriteAccuracy(json, "validation", result.Validation);
        WriteAccuracy(json, "test", result.Test);
        json.WriteStartObject("baselines");
        foreach (var (name, accuracy) in result.Baselines)
            WriteAccuracy(json, name, accuracy);
        json.WriteEndObject();
        json.WriteString("winner", summary.Winner);
    }

    private static void WriteAccuracy(Utf8JsonWriter json, string name, Accuracy accuracy)
    {
        json.WriteStartObject(name);
        json.WriteFinite("rmse", accuracy.Rmse);
        json.WriteFinite("mae", accuracy.Mae);
        json.WriteFinite("mape", accuracy.Mape);
        json.WriteFinite("r2", accuracy.R2);
        json.WriteEndObject();
    }

    private static void WriteSettings(Utf8JsonWriter json, TuningResult result, IReadOnlyList<string> inputs)
    {
        NetworkSettings settings = result.Network.Settings;
        json.WriteStartObject("settings");
        json.WriteNumber("units", settings.Units);
        json.WriteNumber("leak", settings.Leak);
        json.WriteNumber("spectral_radius", settings.SpectralRadius);
        json.WriteNumber("ridge", settings.Ridge);
        json.WriteNumber("bias_scale", settings.BiasScale);
        json.WriteStartObject("input_scales");
        foreach (var (input, name) in inputs.Index())
            json.WriteNumber(name, settings.InputScale(input));
        json.WriteEndObject();
        json.WriteNumber("lags", result.Network.Lags);
        json.WriteNumber("autoregression_share", result.AutoregressionShare);
        json.WriteEndObject();
    }
}
