using System.Text.Json;

namespace GreyWolf;

/// <summary>The settings that a header gives for the lines after it.</summary>
internal sealed record JournalPart(string Algorithm, long Seed, long Budget)
{
    public static JournalPart Read(ReadOnlySpan<byte> line)
    {
        var reader = new Utf8JsonReader(line);
        JsonElement header = JsonElement.ParseValue(ref reader);
        return new(
            header.GetProperty("algorithm").GetString() ?? "",
            header.GetProperty("seed").GetInt64(),
            header.GetProperty("evaluations").GetInt64()
        );
    }
}
