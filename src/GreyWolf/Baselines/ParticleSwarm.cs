using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>Global-best particle swarm, with inertia falling from 0.9 to 0.2 and c1 = c2 = 2.</summary>
/// <param name="MaxSpeed">The longest step in any coordinate; by default a fifth of that coordinate's range.</param>
internal sealed record ParticleSwarm(double? MaxSpeed = null) : Algorithm
{
    public double? MaxSpeed { get; } =
        MaxSpeed is null or > 0
            ? MaxSpeed
            : throw new ArgumentException(Names.Invariant($"max-speed must be above 0, but is {MaxSpeed}."));

    public override string Name => MaxSpeed is null ? "pso" : Names.Invariant($"pso:max-speed={MaxSpeed}");

    public override IEnumerable<Candidates> Run(RunContext context)
    {
        Candidates particles = context.CreateCandidates(context.Population);
        Candidates ownBest = context.CreateCandidates(context.Population);
        var velocities = new Matrix(particles.Count, context.Dimension);
        context.FillUniform(particles);
        yield return particles;
        for (int i = 0; i < particles.Count; i++)
            ownBest.Set(i, particles, i);

        for (long iteration = 0; ; iteration++)
        {
            double inertia = 0.9 - 0.7 * context.Progress(iteration);
            for (int i = 0; i < particles.Count; i++)
                Fly(context, inertia, ownBest[i], particles[i], velocities[i]);
            yield return particles;
            ownBest.KeepBetter(particles);
        }
    }

    internal void Fly(
        RunContext context,
        double inertia,
        ReadOnlySpan<double> ownBest,
        Span<double> x,
        Span<double> velocity
    )
    {
        ReadOnlySpan<double> lower = context.Lower;
        ReadOnlySpan<double> upper = context.Upper;
        ReadOnlySpan<double> best = context.BestPoint;
        for (int j = 0; j < x.Length; j++)
        {
            double limit = MaxSpeed ?? upper[j] / 5 - lower[j] / 5;
            double v =
                inertia * velocity[j]
                + 2 * context.Random.NextDouble() * (ownBest[j] - x[j])
                + 2 * context.Random.NextDouble() * (best[j] - x[j]);
            v = double.IsNaN(v) ? 0 : Math.Clamp(v, -limit, limit);
            x[j] += v;

            // The loop clamps the position; with that alone a particle would stick to the wall.
            velocity[j] = x[j] < lower[j] || x[j] > upper[j] ? -v / 2 : v;
        }
    }
}
