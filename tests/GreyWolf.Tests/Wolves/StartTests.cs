namespace GreyWolf.Tests;

public class StartTests
{
    private const int Count = 5,
        Seed = 3;
    private const double Low = -2,
        High = 6;

    private readonly RandomSource random = new(Seed);

    [Fact]
    public void Uniform_ScalesOneDraw()
    {
        var streams = new LaneStreams(random);
        Compare(Start.Uniform, Draw(() => Scale(streams.Next(0).First)));
    }

    [Fact]
    public void SkewTent_HasARandomPeak() =>
        Compare(Start.SkewTent, Draw(() => Tent(random.NextOpen(), random.NextOpen())));

    [Fact]
    public void Tent_PeaksAtSevenTenths() => Compare(Start.Tent, Draw(() => Tent(random.NextOpen(), 0.7)));

    [Fact]
    public void Logistic_TakesTwentySteps() =>
        Compare(Start.Logistic, Draw(() => Iterate(random.NextOpen(), u => 3.9 * u * (1 - u))));

    [Fact]
    public void Henon_ProposesTenPointsPerWolfWithOpposites()
    {
        double p = 0.2 * random.NextDouble(),
            q = 0.2 * random.NextDouble();
        double Next()
        {
            (p, q) = (1 - 1.4 * p * p + q, 0.3 * p);
            return Scale((p + 1.285) / 2.558);
        }
        for (int i = 0; i < 100; i++)
            Next();
        var expected = new List<double>();
        for (int round = 0; round < 10; round++)
        {
            double[] points = Draw(Next);
            expected.AddRange([.. points, .. points.Select(x => High + random.NextDouble() * (Low - x))]);
        }
        Compare(Start.Henon, [.. expected]);
    }

    [Fact]
    public void Sine_ProposesOppositesWithinThePack()
    {
        double s = 2 * random.NextOpen() - 1;
        double[] points = Draw(() => Scale(((s = Math.Sin(2 / s)) + 1) / 2));
        Compare(Start.Sine, [.. points, .. points.Select(x => points.Min() + points.Max() - x)]);
    }

    [Fact]
    public void Cat_FollowsOneOrbit()
    {
        double u = random.NextOpen();
        double v = random.NextOpen();
        double Next()
        {
            (u, v) = ((u + v) % 1, (u + 2 * v) % 1);
            return Scale(u);
        }
        Compare(Start.Cat, Draw(Next));
    }

    [Theory, InlineData("henon", 100), InlineData("sine", 10)]
    public void Pack_IsTheBestOfTheProposals(string start, int proposals)
    {
        var algorithm = (GreyWolfAlgorithm)Algorithms.Parse($"gwo:start={start}") with { Move = new Stay() };
        var options = new RunOptions
        {
            Algorithm = algorithm,
            Population = Count,
            Iterations = 2,
            Seed = Seed,
        };
        double[] values =
        [
            .. Runs.Record(e => Runs.Bowl(e.Point), Runs.Cube, options).Points.Select(x => Runs.Bowl(x)),
        ];
        Assert.Equal(values[..proposals].Order().Take(Count), values[proposals..].Order());
    }

    private static double Scale(double share) => Low + share * (High - Low);

    private static double Iterate(double u, Func<double, double> map) =>
        Scale(Enumerable.Range(0, 20).Aggregate(u, (value, _) => map(value)));

    private static double Tent(double start, double peak) =>
        Iterate(start, u => u < peak ? u / peak : (1 - u) / (1 - peak));

    private static double[] Draw(Func<double> next) => [.. Enumerable.Range(0, Count).Select(_ => next())];

    private static void Compare(Start start, double[] expected)
    {
        var context = new RunContext(SearchSpace.Box(1, Low, High), Seed, 1000, Count);
        double[] actual =
        [
            .. start.Propose(context).SelectMany(batch => Enumerable.Range(0, batch.Count).Select(i => batch[i][0])),
        ];
        Assert.Equal(Count * start.PointsPerWolf, actual.Length);
        // Twenty chaotic steps magnify a last-bit difference about a millionfold.
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-7);
    }

    private sealed class Stay : Move
    {
        public override void Apply(Hunt hunt, Candidates moved)
        {
            for (int i = 0; i < moved.Count; i++)
                hunt.Wolves[i].CopyTo(moved[i]);
        }
    }
}
