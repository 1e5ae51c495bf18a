using System.Globalization;

namespace GreyWolf.Tests;

/// <summary>
/// A yield over two numbers and a choice of three, drawn from a seed: a tilted bell whose height, from 70 to 100 % of
/// the top, and whose place, by up to 15 % of each range, depend on the choice.
/// </summary>
internal sealed class Hill
{
    public const double Top = 92;
    public const int Rounds = 10;
    public const int PerRound = 4;

    private readonly double[] heights;
    private readonly double[][] centres;
    private readonly double[] widths;
    private readonly double tilt;
    private readonly int seed;

    public Hill(int seed)
    {
        this.seed = seed;
        var random = new RandomSource(seed);
        double[] centre = [Between(0.2, 0.8), Between(0.2, 0.8)];
        heights = [.. Enumerable.Range(0, 3).Select(_ => Top * Between(0.7, 0.97))];
        heights[random.NextIndex(3)] = Top;
        centres = [.. heights.Select(_ => Array.ConvertAll(centre, share => share + Between(-0.15, 0.15)))];
        widths = [Between(0.25, 0.6), Between(0.25, 0.6)];
        tilt = Between(0, Math.PI);

        double Between(double least, double most) => least + (most - least) * random.NextDouble();
    }

    public static SearchSpace Space { get; } =
        new(
            Variable.Real("temperature", 20, 100),
            Variable.Real("hours", 1, 10),
            Variable.Choice("solvent", "a", "b", "c")
        );

    public double Yield(double[] point)
    {
        int choice = (int)point[2];
        double x = (point[0] - 20) / 80 - centres[choice][0];
        double y = (point[1] - 1) / 9 - centres[choice][1];
        double along = (x * Math.Cos(tilt) + y * Math.Sin(tilt)) / widths[0];
        double across = (y * Math.Cos(tilt) - x * Math.Sin(tilt)) / widths[1];
        return heights[choice] * Math.Exp(-along * along - across * across);
    }

    /// <summary>Forty trials in rounds of four, each read to three digits.</summary>
    /// <param name="noise">The standard deviation of a reading, which is stated to be noisy unless it is 0.</param>
    public ExperimentState Climb(double noise = 0)
    {
        using var folder = new ScratchFolder();
        var experiment = new Experiment(noise > 0 ? Space.WithNoise(true) : Space, folder["hill.jsonl"], Goal.Maximize)
        {
            Seed = seed,
        };
        var random = new RandomSource(-seed);
        for (int round = 0; round < Rounds; round++)
            experiment.Tell(experiment.Ask(PerRound).Select(point => new Measurement(point, Read(point))));
        return experiment.Tell([]);

        double Read(double[] point) =>
            double.Parse(
                (Yield(point) + noise * random.NextNormal()).ToString("g3", CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            );
    }
}
