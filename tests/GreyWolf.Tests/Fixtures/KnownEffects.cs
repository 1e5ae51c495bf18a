namespace GreyWolf.Tests;

/// <summary>A problem in which three variables act, the first far more than the others, and the rest are idle.</summary>
internal sealed class KnownEffects
{
    private readonly string shape;
    private readonly int[] active;
    private readonly double[] centre;

    public KnownEffects(string shape, int dimension, int seed)
    {
        var random = new RandomSource(seed);
        this.shape = shape;
        active = [.. Enumerable.Range(0, dimension).OrderBy(_ => random.NextDouble()).Take(3)];
        centre = [.. active.Select(_ => random.NextDouble() - 0.5)];
        Problem = new Problem(SearchSpace.Box(dimension, -1, 1), Evaluate);
    }

    public static string[] Shapes => ["plane", "bowl", "steep", "product", "ripples", "steps", "noisy", "luck"];

    public Problem Problem { get; }

    public bool IsIdle(string name) => shape == "luck" || !active.Any(i => NameOf(i) == name);

    public bool IsStrongest(string name) => shape != "luck" && NameOf(active[0]) == name;

    public override string ToString() => $"{shape} {Problem.Space.Dimension}";

    private string NameOf(int variable) => Problem.Space.Variables[variable].Name;

    private double Evaluate(Evaluation evaluation)
    {
        double x = evaluation.Point[active[0]] - centre[0];
        double y = evaluation.Point[active[1]] - centre[1];
        double z = evaluation.Point[active[2]] - centre[2];
        double bowl = 10 * x * x + 3 * y * y + z * z;
        double noise = new RandomSource(evaluation.Seed).NextNormal();
        return shape switch
        {
            "plane" => 10 * x - 3 * y + z,
            "bowl" => bowl,
            "steep" => Math.Exp(bowl),
            "product" => x * (4 + 3 * y) * (3 + z) + 8 * x * x,
            "ripples" => bowl - Math.Cos(20 * x) - Math.Cos(20 * y) * Math.Cos(20 * z),
            "steps" => 4 * Math.Abs(Math.Round(3 * x)) + Math.Abs(Math.Round(3 * y)) + Math.Abs(z),
            "noisy" => bowl + noise,
            _ => noise,
        };
    }
}
