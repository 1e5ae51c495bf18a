using System.Text.Json;
using System.Text.Json.Nodes;

namespace GreyWolf;

/// <summary>The line that begins a journal, and each later part that a run with other settings added.</summary>
internal sealed record JournalHeader(
    JsonObject Problem,
    Goal Goal,
    string Algorithm,
    long Seed,
    long Budget,
    int? Population,
    int? Iterations
)
{
    /// <summary>Version 2 adds several objectives and experiments. A journal has the lowest version that can hold it.</summary>
    public const int NewestVersion = 2;

    public int? Parallel { get; init; }

    public static ReadOnlySpan<byte> Opening => "{\"format\":"u8;

    /// <summary>A header that names a problem, and whose settings are yet to be given.</summary>
    public static JournalHeader ToCompare(SearchSpace space, Goal goal, string? problemId) =>
        new(
            ProblemSignature.Of(space, problemId),
            space.HasSeveralObjectives ? space.Objectives[0].Goal : goal,
            Algorithm: "",
            Seed: 0,
            Budget: 0,
            Population: null,
            Iterations: null
        );

    /// <summary>Whether an unfinished first line is the beginning of a header, and not of somebody else's file.</summary>
    public static bool IsTornStart(ReadOnlySpan<byte> line)
    {
        ReadOnlySpan<byte> start = "{\"format\":\"greywolf-journal\""u8;
        return line.StartsWith(start) || start.StartsWith(line);
    }

    /// <summary>The seed of a header line, and how its problem differs from ours; null if it does not.</summary>
    /// <exception cref="NotSupportedException">It is of another format version.</exception>
    public (long Seed, string? Difference) Read(ReadOnlySpan<byte> line)
    {
        var reader = new Utf8JsonReader(line);
        JsonElement header = JsonElement.ParseValue(ref reader);
        if (!header.GetProperty("format").ValueEquals("greywolf-journal"))
            throw new InvalidDataException("it names another format");
        int version = header.GetProperty("version").GetInt32();
        if (version is < 1 or > NewestVersion)
            throw new NotSupportedException(
                $"has format version {version}, but this release reads versions 1 to {NewestVersion}. Use a newer release."
            );

        // What followed would go uncounted, and a journal with no evaluations is written over.
        if (line[(int)reader.BytesConsumed..].ContainsAnyExcept(" \t\r\n"u8))
            throw new InvalidDataException("the header is not followed by a line feed");

        JsonElement theirs = header.GetProperty("problem");
        string? differingKey =
            theirs.TryGetProperty(ProblemSignature.ObjectivesKey, out _) == HasSeveralObjectives
                ? Problem.FirstOrDefault(ours => !AreSame(ours.Value, theirs.GetProperty(ours.Key))).Key
                : ProblemSignature.ObjectivesKey;
        string? difference = differingKey switch
        {
            null => header.GetProperty("goal").ValueEquals(GoalName) ? null : "its goal is the opposite",
            "id" => "its objective differs",
            "tolerance" => "its tolerance differs",
            var key => $"its {key} differ",
        };
        return (header.GetProperty("seed").GetInt64(), difference);
    }

    public void Write(Utf8JsonWriter json)
    {
        var header = new JsonObject
        {
            ["format"] = "greywolf-journal",
            ["version"] = HasSeveralObjectives || Algorithm == JournalPart.ExperimentName ? NewestVersion : 1,
            ["problem"] = Problem.DeepClone(),
            ["goal"] = GoalName,
            ["algorithm"] = Algorithm,
            ["seed"] = Seed,
            ["evaluations"] = Budget,
            ["population"] = Population,
            ["iterations"] = Iterations,
        };
        if (Parallel is not null)
            header["parallel"] = Parallel;
        header.WriteTo(json);
    }

    // A number may be spelt in any way. The rest is compared as text, because the order of the variables matters.
    private static bool AreSame(JsonNode? ours, JsonElement theirs) =>
        theirs.ValueKind == JsonValueKind.Number
            ? JsonNode.DeepEquals(ours, JsonValue.Create(theirs))
            : JsonNode.Parse(theirs.GetRawText())?.ToJsonString() == ours?.ToJsonString();

    private string GoalName => ProblemSignature.NameOf(Goal);

    private bool HasSeveralObjectives => Problem.ContainsKey(ProblemSignature.ObjectivesKey);
}
