using System.Text.Json.Nodes;

namespace GreyWolf;

/// <summary>What makes two problems the same to a journal or a remote worker. Stored journals depend on its form.</summary>
internal static class ProblemSignature
{
    public const string ObjectivesKey = "objectives";

    public static JsonObject Of(SearchSpace space, string? problemId)
    {
        JsonObject signature = OfVariablesAndConstraints(space, problemId);
        if (space.HasSeveralObjectives)
            signature[ObjectivesKey] = new JsonArray([.. space.Objectives.Select(Describe)]);
        return signature;
    }

    public static string NameOf(Goal goal) => goal == Goal.Maximize ? "maximize" : "minimize";

    private static JsonObject Describe(Criterion objective) =>
        new() { ["name"] = objective.Name, ["goal"] = NameOf(objective.Goal) };

    private static JsonObject OfVariablesAndConstraints(SearchSpace space, string? problemId) =>
        new()
        {
            ["variables"] = new JsonObject(
                space.Blocks.Select(block =>
                    KeyValuePair.Create(block.Variable.Name, (JsonNode?)block.Variable.Describe())
                )
            ),
            ["constraints"] = new JsonArray([
                .. space.Constraints.Select(constraint => new JsonObject
                {
                    ["name"] = constraint.Name,
                    ["equality"] = constraint.IsEquality,
                }),
            ]),
            ["tolerance"] = space.Tolerance,
            ["id"] = problemId,
        };
}
