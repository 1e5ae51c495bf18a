using System.Text.Json;

namespace GreyWolf;

/// <summary>The settings that a header gives for the lines after it.</summary>
internal sealed record JournalPart(string Algorithm, long Seed, long Budget)
{
    /// <summary>Stands for the algorithm in a part that was asked and told.</summary>
    public const string ExperimentName = "experiment";

    public bool IsExperiment => Algorithm == ExperimentName;

    public int? Population { get; private init; }

    public int? Parallel { get; private init; }

    public int? Iterations { get; private init; }

    public static JournalPart Read(ReadOnlySpan<byte> line)
    {
        var reader = new Utf8JsonReader(line);
        JsonElement header = JsonElement.ParseValue(ref reader);
        return new(
            header.GetProperty("algorithm").GetString() ?? "",
            header.GetProperty("seed").GetInt64(),
            header.GetProperty("evaluations").GetInt64()
        )
        {
            Population = Count("population"),
            Parallel = Count("parallel"),
            Iterations = Count("iterations"),
        };

        int? Count(string name) =>
            header.TryGetProperty(name, out JsonElement count)
            && count.ValueKind == JsonValueKind.Number
            && count.TryGetInt32(out int value)
                ? value
                : null;
    }
}
