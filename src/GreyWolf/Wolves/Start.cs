namespace GreyWolf;

/// <summary>Where a grey wolf run begins.</summary>
public abstract class Start
{
    /// <summary>Uniformly in the box (gwo).</summary>
    public static Start Uniform { get; } = new UniformStart();

    /// <summary>Twenty steps of a skew tent map with a random peak (egwo).</summary>
    public static Start SkewTent { get; } =
        new MapStart("skew-tent", (u, random) => ChaoticMaps.Tent(u, random.NextOpen(), MapStart.Steps));

    /// <summary>Twenty steps of the tent map with its peak at 0.7 (msgwo).</summary>
    public static Start Tent { get; } =
        new MapStart("tent", (u, _) => ChaoticMaps.Tent(u, ChaoticMaps.TentPeak, MapStart.Steps));

    /// <summary>Twenty steps of the logistic map u' = 3.9u(1 − u).</summary>
    public static Start Logistic { get; } = new MapStart("logistic", (u, _) => ChaoticMaps.Logistic(u, MapStart.Steps));

    /// <summary>The best of ten Hénon points per wolf and their opposites (hgwo).</summary>
    public static Start Henon { get; } = new HenonStart();

    /// <summary>The best of one point of the map sin(2/s) per wolf and their opposites (scgwo).</summary>
    public static Start Sine { get; } = new SineStart();

    /// <summary>One orbit of the cat map per coordinate (cat-igwo).</summary>
    internal static Start Cat { get; } = new CatStart();

    /// <summary>The name in an algorithm's settings.</summary>
    public virtual string Name => GetType().Name;

    /// <summary>How many points are proposed for each wolf, which a run given in iterations adds to its budget.</summary>
    public virtual int PointsPerWolf => 1;

    /// <summary>Yields at least <see cref="RunContext.Population"/> points. The best of them become the pack.</summary>
    public abstract IEnumerable<Candidates> Propose(RunContext context);

    private sealed class UniformStart : Start
    {
        public override string Name => "uniform";

        public override IEnumerable<Candidates> Propose(RunContext context)
        {
            Candidates points = context.CreateCandidates(context.Population);
            context.FillUniform(points);
            yield return points;
        }
    }

    private sealed class MapStart(string name, Func<double, RandomSource, double> map) : Start
    {
        public const int Steps = 20;

        public override string Name => name;

        public override IEnumerable<Candidates> Propose(RunContext context)
        {
            Candidates points = context.CreateCandidates(context.Population);
            for (int i = 0; i < points.Count; i++)
            {
                for (int j = 0; j < context.Dimension; j++)
                    points[i][j] = context.Scale(j, map(context.Random.NextOpen(), context.Random));
            }

            yield return points;
        }
    }

    private sealed class CatStart : Start
    {
        public override string Name => "cat";

        public override IEnumerable<Candidates> Propose(RunContext context)
        {
            Candidates points = context.CreateCandidates(context.Population);
            for (int j = 0; j < context.Dimension; j++)
            {
                (double U, double V) orbit = (context.Random.NextOpen(), context.Random.NextOpen());
                for (int i = 0; i < points.Count; i++)
                {
                    orbit = ChaoticMaps.Cat(orbit);
                    points[i][j] = context.Scale(j, orbit.U);
                }
            }

            yield return points;
        }
    }

    private sealed class HenonStart : Start
    {
        private const int Rounds = 10;
        private const int Discarded = 100;

        public override string Name => "henon";

        public override int PointsPerWolf => 2 * Rounds;

        public override IEnumerable<Candidates> Propose(RunContext context)
        {
            var orbits = new (double P, double Q)[context.Dimension];
            for (int j = 0; j < orbits.Length; j++)
                orbits[j] = (0.2 * context.Random.NextDouble(), 0.2 * context.Random.NextDouble());
            for (int step = 0; step < Discarded; step++)
            {
                for (int j = 0; j < orbits.Length; j++)
                    orbits[j] = ChaoticMaps.Henon(orbits[j]);
            }

            // In rounds, so that memory stays near the pack's own.
            int wolves = context.Population;
            Candidates points = context.CreateCandidates(2 * wolves);
            for (int round = 0; round < Rounds; round++)
            {
                for (int i = 0; i < wolves; i++)
                    Place(context, orbits, points[i], points[wolves + i]);
                yield return points;
            }
        }

        private static void Place(
            RunContext context,
            (double P, double Q)[] orbits,
            Span<double> point,
            Span<double> opposite
        )
        {
            ReadOnlySpan<double> lower = context.Lower;
            ReadOnlySpan<double> upper = context.Upper;
            for (int j = 0; j < orbits.Length; j++)
            {
                orbits[j] = ChaoticMaps.Henon(orbits[j]);
                point[j] = context.Scale(j, ChaoticMaps.HenonShare(orbits[j].P));
                opposite[j] = upper[j] + context.Random.NextDouble() * (lower[j] - point[j]);
            }
        }
    }

    private sealed class SineStart : Start
    {
        public override string Name => "sine";

        public override int PointsPerWolf => 2;

        public override IEnumerable<Candidates> Propose(RunContext context)
        {
            int wolves = context.Population;
            Candidates points = context.CreateCandidates(2 * wolves);
            for (int j = 0; j < context.Dimension; j++)
            {
                double s = 2 * context.Random.NextOpen() - 1;
                double least = double.PositiveInfinity;
                double greatest = double.NegativeInfinity;
                for (int i = 0; i < wolves; i++)
                {
                    s = ChaoticMaps.Sine(s);
                    double x = context.Scale(j, (s + 1) / 2);
                    points[i][j] = x;
                    least = Math.Min(least, x);
                    greatest = Math.Max(greatest, x);
                }

                for (int i = 0; i < wolves; i++)
                    points[wolves + i][j] = least + greatest - points[i][j];
            }

            yield return points;
        }
    }
}
