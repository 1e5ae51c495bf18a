using System.Text.Json;

namespace GreyWolf;

/// <summary>An experiment's line that is no evaluation. Its first field gives its kind and a number.</summary>
internal readonly record struct JournalNote(string Kind, long Number)
{
    /// <summary>A point was handed out under this number.</summary>
    public const string Asked = "asked";

    /// <summary>The point that was asked under this number is no longer awaited.</summary>
    public const string Cancelled = "cancelled";

    /// <summary>The evaluation line at this place among all of them, from 1, no longer counts.</summary>
    public const string Withdrawn = "withdrawn";

    public static bool Opens(ReadOnlySpan<byte> line) =>
        line.StartsWith("{\"asked\":"u8)
        || line.StartsWith("{\"cancelled\":"u8)
        || line.StartsWith("{\"withdrawn\":"u8);

    public static JournalNote Read(ReadOnlySpan<byte> line)
    {
        var json = new Utf8JsonReader(line);
        JsonProperty first = JsonElement.ParseValue(ref json).EnumerateObject().First();
        return json.Read()
            ? throw new InvalidDataException("it is not followed by a line feed")
            : new(first.Name, first.Value.GetInt64());
    }

    public void Write(Utf8JsonWriter json, Action<Utf8JsonWriter>? writeMore = null)
    {
        json.WriteStartObject();
        json.WriteNumber(Kind, Number);
        writeMore?.Invoke(json);
        json.WriteEndObject();
    }
}
