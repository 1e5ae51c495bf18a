namespace GreyWolf;

/// <summary>How each wolf follows the leaders. Xk = Lk − Ak·|Ck·Lk − x| is its step toward leader k.</summary>
public abstract class Move
{
    /// <summary>The mean of the three steps (gwo).</summary>
    public static Move Mean { get; } = new WeightedMove("mean", _ => (1, 1, 1));

    /// <summary>The steps weighted by the leaders' values, blended with the pack's centroid by a k1 for each coordinate. hgwo has one k1 for each wolf.</summary>
    public static Move Centroid { get; } = new CentroidMove(isPerWolf: false);

    /// <summary>One A and one C for all leaders, with weights made from |A·C|. scgwo keeps the sign.</summary>
    public static Move Adaptive { get; } = new AdaptiveMove(isSigned: false);

    /// <summary>The steps weighted by a Mamdani controller of the run's progress (fwgwo).</summary>
    public static Move Fuzzy { get; } = new WeightedMove("fuzzy", FuzzyController.Weights);

    internal static Move CentroidPerWolf { get; } = new CentroidMove(isPerWolf: true);

    internal static Move AdaptiveSigned { get; } = new AdaptiveMove(isSigned: true);

    internal static Move WeightedDistance { get; } = new WeightedDistanceMove();

    internal static Move OwnBest { get; } = new OwnBestMove();

    /// <summary>The name in an algorithm's settings.</summary>
    public virtual string Name => GetType().Name;

    /// <summary>The move's own settings, as ":key=value…", where they are not the paper's.</summary>
    internal virtual string Settings => "";

    /// <summary>The mean step plus pulls toward the wolf's own best point and another wolf (egwo).</summary>
    /// <param name="b1">The weight of the wolf's own best point.</param>
    /// <param name="b2">The weight of the other wolf.</param>
    public static Move Memory(double b1 = MemoryMove.PaperB1, double b2 = MemoryMove.PaperB2) => new MemoryMove(b1, b2);

    /// <summary>One of three learning strategies per wolf, by a roulette with the given shares (msgwo).</summary>
    public static Move Strategies(double broad = 1, double elite = 1, double coordinated = 1) =>
        new StrategiesMove(broad, elite, coordinated);

    /// <summary>Writes every wolf's next position. The loop clamps it to the box.</summary>
    public abstract void Apply(Hunt hunt, Candidates moved);

    /// <summary>As <see cref="Apply"/>, for points that go straight to the loop: a move may clamp them as it goes.</summary>
    internal virtual void ApplyForLoop(Hunt hunt, Candidates moved) => Apply(hunt, moved);
}
