namespace GreyWolf.Tests;

/// <summary>One step of each move, against its formula worked a coordinate at a time on the same random numbers.</summary>
public class MoveTests
{
    // Eleven variables fill one vector and part of a second; the padding draws numbers too.
    private const int Count = 9,
        Dimension = 11,
        Padded = 16,
        Seed = 5;
    private const double Progress = 0.2;

    private readonly RunContext context = new(SearchSpace.Box(Dimension, -10, 10), Seed, 1000, Count);
    private readonly RandomSource picks = new(Seed);
    private readonly LaneStreams streams;
    private readonly Candidates wolves,
        moved;
    private readonly double[] a = new double[Padded];
    private double[][] x = [];
    private double[][] leaders = [];

    public MoveTests()
    {
        streams = new LaneStreams(picks);
        _ = context.Random.LaneState;
        (wolves, moved) = (context.CreateCandidates(Count), context.CreateCandidates(Count));
        Place(0, i => i + 1);
    }

    [Theory, InlineData(false), InlineData(true)]
    public void Mean_AveragesTheThreeSteps(bool randomSchedule) =>
        Compare(Begin(randomSchedule), Move.Mean.Apply, i => j => Steps(i, j).Average(), randomSchedule);

    [Fact]
    public void Fuzzy_WeighsTheStepsByTheController()
    {
        var (w1, w2, w3) = FuzzyController.Weights(Progress);
        Compare(Begin(), Move.Fuzzy.Apply, i => j => Dot([w1, w2, w3], Steps(i, j)) / (w1 + w2 + w3));
    }

    [Fact]
    public void Memory_PullsTowardTheOwnBestAndAnotherWolf()
    {
        Hunt hunt = Begin();
        Move move = Move.Memory();
        double[][] best = x;
        Compare(hunt, move.Apply, Formula);

        Place(100, i => i % 2 == 0 ? 0 : 50);
        best = [.. best.Select((old, i) => i % 2 == 0 ? x[i] : old)];
        Compare(hunt, move.Apply, Formula);

        Func<int, double> Formula(int i)
        {
            double[] other = Other(i);
            return j =>
            {
                double mean = Steps(i, j).Average();
                var (r1, r2) = streams.Next(j);
                return mean + 0.1 * r1 * (best[i][j] - x[i][j]) + 0.9 * r2 * (other[j] - x[i][j]);
            };
        }
    }

    [Theory, InlineData(1, true), InlineData(1, false), InlineData(-5, false), InlineData(1e308, false)]
    public void Centroid_WeighsByAbsoluteValues_OrEquallyWhereTheSumOverflows(double least, bool isPerWolf)
    {
        Place(0, i => least + i);
        double[] Shares(int n)
        {
            double[] f = [.. Enumerable.Range(0, n).Select(i => Math.Abs(least + i))];
            return [.. f.Select(value => double.IsFinite(f.Sum()) ? value / f.Sum() : 1.0 / n)];
        }
        Compare(Begin(), (isPerWolf ? Move.CentroidPerWolf : Move.Centroid).Apply, i =>
        {
            double? wolfK1 = isPerWolf ? picks.NextDouble() : null;
            return j =>
            {
                double chase = Dot(Shares(3), Steps(i, j));
                double g = Shares(Count).Select((share, k) => (1 - share) / (Count - 1) * x[k][j]).Sum();
                var (drawn, k3) = streams.Next(j);
                double k1 = wolfK1 ?? drawn;
                return k1 * chase + (1 - k1) * (0.002 * g + k3 * (leaders[0][j] - x[i][j]));
            };
        });
    }

    [Theory, InlineData(true), InlineData(false)]
    public void Adaptive_SharesOneAAndOneC(bool isSigned) =>
        Compare(Begin(), (isSigned ? Move.AdaptiveSigned : Move.Adaptive).Apply, i => j =>
            {
                var (r1, r2) = streams.Next(j);
                double step = a[j] * (2 * r1 - 1),
                    c = 2 * r2,
                    b = isSigned ? step * c : Math.Abs(step * c);
                double[] weights = [1.0 / 3, 3 * b / (1 + 6 * b), (18 * b * b + 3 * b) / (18 * b * b + 18 * b + 1)];
                return Dot(weights, [.. leaders.Select(l => l[j] - step * Math.Abs(c * l[j] - x[i][j]))]) / 3;
            });

    [Theory, InlineData(1, 0, 0), InlineData(0, 1, 0), InlineData(0, 0, 1), InlineData(1, 1, 1)]
    public void Strategies_FollowTheRoulette(double broad, double elite, double coordinated) =>
        Compare(Begin(), Move.Strategies(broad, elite, coordinated).Apply, i =>
        {
            double spin = picks.NextDouble() * (broad + elite + coordinated);
            double[] other = Other(i);
            return j =>
                spin < broad ? (Steps(i, j).Sum() + Toward(other, i, j).X) / 4
                : spin < broad + elite ? Elite(i, j)
                : Coordinated(other, i, j);
        });

    [Fact]
    public void Cauchy_ScalesByATangent() =>
        Compare(Begin(), Mutation.Cauchy.Apply, i =>
            j => x[i][j] + x[i][j] * Math.Tan(Math.PI * (streams.Next(j).First - 0.5))
        );

    [Fact]
    public void CauchyPerWolf_ScalesAllCoordinatesAlike() => Compare(Begin(), Mutation.CauchyPerWolf.Apply, i =>
        {
            double factor = 1 + Math.Tan(Math.PI * (picks.NextDouble() - 0.5));
            return j => factor * x[i][j];
        });

    [Fact]
    public void GaussianAlpha_ScalesAlphaByANormal() =>
        Compare(Begin(), Mutation.GaussianAlpha.Apply, i => j => leaders[0][j] * (1 + streams.NextNormal(j)));

    [Fact]
    public void OwnBest_HalvesTheMeanAndThePull()
    {
        Hunt hunt = Begin();
        double[][] best = x;
        hunt.Remember();
        Place(100, i => 50);
        Compare(hunt, Move.OwnBest.Apply, i =>
            j => 0.5 * Steps(i, j).Average() + 0.5 * streams.Next(j).First * (best[i][j] - x[i][j])
        );
    }

    [Fact]
    public void WeightedDistance_KeepsTheSignsOfItsWeights() => Compare(Begin(), Move.WeightedDistance.Apply, i => j =>
            {
                (double First, double Second)[] draws = [streams.Next(j), streams.Next(j), streams.Next(j)];
                double[] weights = [.. draws.Select(r => a[j] * (2 * r.First - 1) * 2 * r.Second)];
                double[] steps =
                [
                    .. draws.Zip(leaders, (r, l) =>
                        l[j] - a[j] * (2 * r.First - 1) * Math.Abs(2 * r.Second * l[j] - x[i][j])
                    ),
                ];
                return Dot(weights, steps) / weights.Sum();
            });

    [Fact]
    public void WeightedDistance_TakesTheMeanWhereItsWeightsSumToZero()
    {
        Hunt hunt = Begin();
        hunt.BeginIteration(1);
        Compare(hunt, Move.WeightedDistance.Apply, i => j => leaders.Average(leader => leader[j]));
    }

    [Fact]
    public void RandomWalk_AddsACauchyStepToEachLeader()
    {
        moved.Count = 3;
        Compare(Begin(), RandomWalkWolves.Walk, k =>
            j => leaders[k][j] + a[j] * Math.Tan(Math.PI * (streams.Next(j).First - 0.5))
        );
    }

    [Fact]
    public void DimensionLearning_BorrowsEachCoordinateFromANeighbour()
    {
        int[] partners = [.. Enumerable.Range(0, Count).Reverse()];
        Candidates rims = context.CreateCandidates(Count);
        for (int i = 0; i < Count; i++)
            rims.Set(i, wolves, (i + 1) % Count);
        Compare(
            Begin(),
            (hunt, learnt) => DimensionLearningWolves.Learn(hunt, new Neighbourhood(wolves), partners, rims, learnt),
            i =>
            {
                double Distance(double[] other) =>
                    Enumerable.Range(0, Dimension).Sum(j => Math.Pow(other[j] - x[i][j], 2));
                double[][] near = [.. x.Where(other => Distance(other) <= Distance(x[(i + 1) % Count]))];
                return j =>
                {
                    double borrowed = j < Dimension ? near[picks.NextIndex(near.Length)][j] : 0;
                    return x[i][j] + streams.Next(j).First * (borrowed - x[partners[i]][j]);
                };
            }
        );
    }

    [Fact]
    public void DimensionLearning_BringsAStrayCoordinateMidwayToItsBound()
    {
        double[] tries = Widths.Sample(Padded, -30, 30, Seed);
        for (int i = 0; i < Count; i++)
            tries.AsSpan(0, Dimension).CopyTo(moved[i]);
        Compare(Begin(), DimensionLearningWolves.BringInside, i =>
            j => Math.Abs(tries[j]) <= 10 ? tries[j] : (x[i][j] + 10 * Math.Sign(tries[j])) / 2
        );
    }

    private static double Dot(double[] weights, double[] values) => weights.Zip(values, (w, value) => w * value).Sum();

    private double Elite(int i, int j)
    {
        double[] steps = Steps(i, j),
            all = [.. steps, steps.Average()];
        return all.Sum(value => Math.Abs(value) / all.Sum(Math.Abs) * value) / 4;
    }

    private double Coordinated(double[] other, int i, int j)
    {
        double x4 = Toward(other, i, j).X;
        var (r1, r2) = streams.Next(j);
        double[] r = [r1, r2, streams.Next(j).First];
        return leaders
            .Select(l => Toward(l, i, j))
            .Select((step, k) => Math.Abs(step.A) > 1 ? step.X : r[k] * (leaders[k][j] - step.A * x4))
            .Average();
    }

    private (double X, double A) Toward(double[] leader, int i, int j)
    {
        var (r1, r2) = streams.Next(j);
        double step = a[j] * (2 * r1 - 1);
        return (leader[j] - step * Math.Abs(2 * r2 * leader[j] - x[i][j]), step);
    }

    private double[] Steps(int i, int j) => [.. leaders.Select(leader => Toward(leader, i, j).X)];

    private double[] Other(int i) => x.Where((_, k) => k != i).ElementAt(picks.NextIndex(Count - 1));

    private void Place(int seed, Func<int, double> value)
    {
        x = [.. Enumerable.Range(0, Count).Select(i => Widths.Sample(Padded, -10, 10, seed + i))];
        for (int i = 0; i < Count; i++)
        {
            x[i].AsSpan(0, Dimension).CopyTo(wolves[i]);
            wolves.Scores[i] = new Score(value(i), 0);
        }
    }

    private Hunt Begin(bool randomSchedule = false)
    {
        var hunt = new Hunt(context, wolves, randomSchedule ? Schedule.Random : Schedule.Linear, LeaderRule.Author);
        hunt.BeginIteration(Progress);
        leaders = x[..3];
        return hunt;
    }

    private void Compare(
        Hunt hunt,
        Action<Hunt, Candidates> apply,
        Func<int, Func<int, double>> formulaOfWolf,
        bool randomSchedule = false
    )
    {
        apply(hunt, moved);
        for (int i = 0; i < moved.Count; i++)
        {
            for (int j = 0; j < Padded; j++)
                a[j] = randomSchedule ? 2 - 2 * streams.Next(j).Second + 0.1 * streams.NextNormal(j) : 2 - 2 * Progress;
            double[] expected = [.. Enumerable.Range(0, Padded).Select(formulaOfWolf(i))];
            for (int j = 0; j < Dimension; j++)
                Expect.Close(expected[j], moved[i][j], 1e-10);
        }
    }
}
