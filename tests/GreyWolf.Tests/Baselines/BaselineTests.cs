using GreyWolf.Lab;

namespace GreyWolf.Tests;

/// <summary>Steps of the baselines, against their formulas worked on the same random numbers.</summary>
public class BaselineTests
{
    private const int Seed = 5;
    private static readonly double[] Best = [1, -2, 30];

    private readonly RunContext context = new(SearchSpace.Box(3, -10, 10), Seed, 1000, 4);
    private readonly RandomSource twin = new(Seed);

    public BaselineTests() => Best.CopyTo(context.Best[0]);

    [Theory, InlineData(null, 4), InlineData(6.0, 6)]
    public void Particle_FollowsItsVelocityAndBouncesOffAWall(double? maxSpeed, double limit)
    {
        double[] from = [0.5, -1, 9],
            own = [0.75, -1.5, 9.5],
            before = [0.1, -0.2, 20],
            x = [.. from],
            velocity = [.. before];

        new ParticleSwarm(maxSpeed).Fly(context, inertia: 0.7, own, x, velocity);

        for (int j = 0; j < 2; j++)
        {
            double step =
                0.7 * before[j]
                + 2 * twin.NextDouble() * (own[j] - from[j])
                + 2 * twin.NextDouble() * (Best[j] - from[j]);
            Expect.Close(step, velocity[j]);
            Expect.Close(from[j] + step, x[j]);
        }

        Assert.Equal((9 + limit, -limit / 2), (x[2], velocity[2]));
    }

    [Fact]
    public void Whale_EncirclesSearchesOrSpirals()
    {
        const double progress = 0.1;
        double[][] start =
        [
            [1, 2, 3],
            [-4, 5, 0.5],
            [7, -8, 2],
        ];
        Candidates whales = context.CreateCandidates(3);
        var seen = new HashSet<string>();
        for (int trial = 0; trial < 40; trial++)
        {
            for (int i = 0; i < 3; i++)
                start[i].CopyTo(whales[i]);
            Whale.Swim(context, progress, whales, 0);

            double a = 1.8 * (2 * twin.NextDouble() - 1),
                c = 2 * twin.NextDouble(),
                l = 1 - 2.1 * twin.NextDouble();
            string move =
                twin.NextDouble() >= 0.5 ? "spiral"
                : Math.Abs(a) < 1 ? "encircle"
                : "search";
            seen.Add(move);
            for (int j = 0; j < 3; j++)
            {
                double prey = move == "search" ? start[twin.NextIndex(3)][j] : Best[j],
                    x = start[0][j];
                Expect.Close(
                    move == "spiral"
                        ? Math.Abs(prey - x) * Math.Exp(l) * Math.Cos(2 * Math.PI * l) + prey
                        : prey - a * Math.Abs(c * prey - x),
                    whales[0][j]
                );
            }
        }

        Assert.Equal(3, seen.Count);
    }

    [Theory, InlineData("dragonfly"), InlineData("whale"), InlineData("pso")]
    public void Baseline_BeatsRandomSearchOffCentre(string name)
    {
        var comparison = new Comparison
        {
            Algorithms = [Algorithms.Parse(name), Algorithms.Random],
            Problems = [Benchmarks.Create("sphere", 10, shift: 1)],
            Runs = 10,
            Evaluations = 6000,
        };

        Assert.True(comparison.Run().Cases[0].Beats(name, "random"));
    }
}
