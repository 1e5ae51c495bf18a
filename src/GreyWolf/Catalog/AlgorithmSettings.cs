using System.Globalization;

namespace GreyWolf;

/// <summary>Reads the <c>key=value</c> settings that may follow an algorithm's name.</summary>
internal sealed class AlgorithmSettings
{
    private static readonly (string Name, Start Part)[] Starts =
    [
        .. new[]
        {
            Start.Uniform,
            Start.SkewTent,
            Start.Tent,
            Start.Logistic,
            Start.Henon,
            Start.Sine,
            Start.Cat,
        }.Select(part => (part.Name, part)),
    ];

    private static readonly (string Name, Schedule Part)[] Schedules =
    [
        .. new[]
        {
            Schedule.Linear,
            Schedule.Random,
            Schedule.Sigmoid,
            Schedule.Root,
            Schedule.Circle,
            Schedule.Parabola,
        }.Select(part => (part.Name, part)),
    ];

    private static readonly (string Name, Move Part)[] Moves =
    [
        .. new[]
        {
            Move.Mean,
            Move.Memory(),
            Move.Centroid,
            Move.CentroidPerWolf,
            Move.Adaptive,
            Move.AdaptiveSigned,
            Move.Strategies(),
            Move.Fuzzy,
            Move.WeightedDistance,
            Move.OwnBest,
        }.Select(part => (part.Name, part)),
    ];

    private static readonly (string Name, Mutation? Part)[] Mutations =
    [
        ("none", null),
        (Mutation.Cauchy.Name, Mutation.Cauchy),
        (Mutation.CauchyPerWolf.Name, Mutation.CauchyPerWolf),
        (Mutation.GaussianAlpha.Name, Mutation.GaussianAlpha),
    ];
    private static readonly (string Name, LeaderRule Part)[] LeaderRules =
    [
        ("author", LeaderRule.Author),
        ("best-three", LeaderRule.BestThree),
    ];

    private readonly Dictionary<string, string> unread = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> known = [];

    /// <summary>What <c>greywolf list</c> says of each setting: whom it is for, its key and its values.</summary>
    public static IReadOnlyList<SettingEntry> Help { get; } =
    [
        new("gwo family", "start", List(Starts)),
        new("gwo family", "schedule", List(Schedules)),
        new("gwo family", "move", List(Moves)),
        new("gwo family", "mutation", List(Mutations)),
        new("gwo family", "leaders", List(LeaderRules)),
        new("move=memory", "b1, b2", "weights from 0 to 1 (0.1 and 0.9)"),
        new("move=strategies", "broad, elite, coordinated", "shares of the roulette (1 each)"),
        new("pso", "max-speed", "the longest step in a coordinate (a fifth of its range)"),
    ];

    public static Algorithm Apply(Algorithm algorithm, string[] words)
    {
        var settings = new AlgorithmSettings();
        foreach (string word in words)
        {
            if (word.Split('=', StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, var value])
                throw new ArgumentException($"A setting is written key=value, but found '{Names.Shorten(word)}'.");
            if (!settings.unread.TryAdd(key, value))
                throw new ArgumentException($"The setting '{Names.Shorten(key)}' is given twice.");
        }

        Algorithm changed = algorithm switch
        {
            GreyWolfAlgorithm wolves => settings.Read(wolves),
            ParticleSwarm => new ParticleSwarm(settings.Number("max-speed")),
            _ => algorithm,
        };
        return settings.unread.Keys.FirstOrDefault() is not { } unknown
            ? changed
            : throw new ArgumentException(
                $"{algorithm.Name} has no setting '{Names.Shorten(unknown)}'. {Names.Suggest(unknown, settings.known)}".TrimEnd()
            );
    }

    private static string List<T>((string Name, T Part)[] options) =>
        string.Join(", ", options.Select(option => option.Name));

    private GreyWolfAlgorithm Read(GreyWolfAlgorithm wolves) =>
        wolves with
        {
            Start = Part("start", Starts, wolves.Start),
            Schedule = Part("schedule", Schedules, wolves.Schedule),
            Move = Part("move", Moves, wolves.Move) switch
            {
                MemoryMove memory => Move.Memory(Number("b1") ?? memory.B1, Number("b2") ?? memory.B2),
                StrategiesMove shares => Move.Strategies(
                    Number("broad") ?? shares.Broad,
                    Number("elite") ?? shares.Elite,
                    Number("coordinated") ?? shares.Coordinated
                ),
                var move => move,
            },
            Mutation = Part("mutation", Mutations, wolves.Mutation),
            Leaders = Part("leaders", LeaderRules, wolves.Leaders),
        };

    private T Part<T>(string key, (string Name, T Part)[] options, T preset) =>
        Take(key) is { } name ? Names.Pick(key, name, options) : preset;

    private double? Number(string key)
    {
        if (Take(key) is not { } text)
            return null;
        if (
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number)
        )
            return number;
        throw new ArgumentException($"The setting '{key}' needs a number such as 0.5, but is '{Names.Shorten(text)}'.");
    }

    private string? Take(string key)
    {
        known.Add(key);
        return unread.Remove(key, out string? value) ? value : null;
    }
}
