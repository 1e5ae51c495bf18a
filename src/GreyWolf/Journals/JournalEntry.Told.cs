using System.Text.Json;

namespace GreyWolf;

// The fields that experiments add.
internal sealed partial class JournalEntry
{
    /// <summary>The number under which the point was asked for; null if it was not.</summary>
    public long? Answers { get; private set; }

    /// <summary>What was measured, by name; null where the line has none.</summary>
    public Dictionary<string, double>? Outputs { get; private set; }

    public static void WriteTold(Utf8JsonWriter json, long? answers, IReadOnlyDictionary<string, double> outputs)
    {
        if (answers is { } asked)
            json.WriteNumber("answers"u8, asked);
        if (outputs.Count == 0)
            return;

        json.WriteStartObject("outputs"u8);
        foreach (var (name, value) in outputs)
            json.WriteNumber(name, value);
        json.WriteEndObject();
    }

    public double[] ReadAskedPoint(ReadOnlySpan<byte> line)
    {
        var json = new Utf8JsonReader(line);
        Next(ref json, JsonTokenType.StartObject);
        Next(ref json, JsonTokenType.PropertyName);
        Next(ref json, JsonTokenType.Number);
        if (!json.Read() || !Enter(ref json, "variables"u8))
            throw new InvalidDataException("it lacks the variables");
        ReadPoint(ref json);
        return [.. Point];
    }

    private static Dictionary<string, double> ReadOutputs(ref Utf8JsonReader json) =>
        JsonElement
            .ParseValue(ref json)
            .EnumerateObject()
            .ToDictionary(field => field.Name, field => field.Value.GetDouble());
}
