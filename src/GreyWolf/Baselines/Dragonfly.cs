using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>The dragonfly algorithm of Mirjalili 2016.</summary>
internal sealed record Dragonfly : Algorithm
{
    public override string Name => "dragonfly";

    public override IEnumerable<Candidates> Run(RunContext context)
    {
        var swarm = new Swarm(context);
        for (long iteration = 1; ; iteration++)
        {
            yield return swarm.Flies;
            swarm.Fly(context.Progress(iteration));
        }
    }

    private sealed class Swarm
    {
        // Mantegna's σ for a Lévy flight with β = 1.5.
        private const double LevySigma = 0.6965745025576967;
        private readonly RunContext context;
        private readonly Candidates steps;
        private readonly Candidates enemy;
        private readonly double[] radius;
        private readonly double[] positionSum;
        private readonly double[] stepSum;

        public Swarm(RunContext context)
        {
            this.context = context;
            Flies = context.CreateCandidates(context.Population);
            steps = context.CreateCandidates(context.Population);
            enemy = context.CreateCandidates(1);
            radius = new double[context.Dimension];
            positionSum = new double[context.Dimension];
            stepSum = new double[context.Dimension];
            context.FillUniform(Flies);
            context.FillUniform(steps);
            enemy.Scores[0] = new Score(double.NegativeInfinity, 0);
        }

        public Candidates Flies { get; }

        public void Fly(double progress)
        {
            int worst = Score.IndexOfWorst(Flies.Scores);
            if (enemy.Scores[0].IsBetterThan(Flies.Scores[worst]))
                enemy.Set(0, Flies, worst);
            for (int j = 0; j < radius.Length; j++)
                radius[j] = (context.Upper[j] - context.Lower[j]) * (0.25 + 2 * progress);

            RandomSource random = context.Random;
            double swarming = Math.Max(0, 0.1 - 0.2 * progress);
            var weights = new Weights(
                Inertia: 0.9 - 0.5 * progress,
                Separation: 2 * random.NextDouble() * swarming,
                Alignment: 2 * random.NextDouble() * swarming,
                Cohesion: 2 * random.NextDouble() * swarming,
                Food: 2 * random.NextDouble(),
                Enemy: swarming
            );
            for (int i = 0; i < Flies.Count; i++)
                Fly(i, weights);
        }

        private void Fly(int index, Weights weights)
        {
            RandomSource random = context.Random;
            Span<double> x = Flies[index];
            Span<double> step = steps[index];
            ReadOnlySpan<double> food = context.BestPoint;
            ReadOnlySpan<double> lower = context.Lower;
            ReadOnlySpan<double> upper = context.Upper;
            int neighbours = GatherNeighbours(x);
            bool seesFood = IsNear(x, food);
            bool seesEnemy = IsNear(x, enemy[0]);
            bool inSwarm = neighbours > 1;
            for (int j = 0; j < x.Length; j++)
            {
                if (!seesFood && !inSwarm)
                {
                    double levy =
                        0.01 * LevySigma * random.NextNormal() / Math.Pow(Math.Abs(random.NextNormal()), 1 / 1.5);
                    x[j] = x[j] + levy * x[j];
                    step[j] = 0;
                    continue;
                }

                double cohesion = inSwarm ? positionSum[j] / neighbours - x[j] : 0;
                double separation = -neighbours * cohesion;
                double alignment = inSwarm ? stepSum[j] / neighbours : step[j];
                double pull = seesFood
                    ? weights.Separation * separation
                        + weights.Alignment * alignment
                        + weights.Cohesion * cohesion
                        + weights.Food * (food[j] - x[j])
                        + (seesEnemy ? weights.Enemy * (enemy[0][j] + x[j]) : 0)
                    : random.NextDouble() * separation
                        + random.NextDouble() * alignment
                        + random.NextDouble() * cohesion;
                double limit = upper[j] / 10 - lower[j] / 10;
                double next = weights.Inertia * step[j] + pull;
                step[j] = double.IsNaN(next) ? 0 : Math.Clamp(next, -limit, limit);
                x[j] += step[j];
            }
        }

        private int GatherNeighbours(ReadOnlySpan<double> x)
        {
            Array.Clear(positionSum);
            Array.Clear(stepSum);
            int count = 0;
            for (int k = 0; k < Flies.Count; k++)
            {
                if (x.SequenceEqual(Flies[k]) || !IsNear(x, Flies[k]))
                    continue;
                Vectors.AddScaled(1, Flies[k], positionSum);
                Vectors.AddScaled(1, steps[k], stepSum);
                count++;
            }

            return count;
        }

        private bool IsNear(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
        {
            for (int j = 0; j < x.Length; j++)
            {
                if (Math.Abs(x[j] - y[j]) > radius[j])
                    return false;
            }

            return true;
        }

        private readonly record struct Weights(
            double Inertia,
            double Separation,
            double Alignment,
            double Cohesion,
            double Food,
            double Enemy
        );
    }
}
