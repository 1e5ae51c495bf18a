using static GreyWolf.Tests.Runs;

namespace GreyWolf.Tests;

public sealed class ListContractTests : IDisposable
{
    private static readonly SearchSpace Lists = new(
        Variable.Real("x", -5, 5),
        Variable.Ordering("route", 5),
        Variable.Integer("n", 0, 3).Repeat(2),
        Variable.Ordering("jobs", "cut", "weld", "paint")
    );

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory, ClassData<EveryAlgorithm>]
    public void EveryPoint_HoldsWholeOrderings_AndTheStartComesFirst(string name)
    {
        SearchSpace space = Lists.WithStart("route", 3, 1, 5, 2, 4).WithStart("n", 3);
        var (result, points) = Record(Cost, space, Options(name));
        Assert.Equal([0, 3, 1, 5, 2, 4, 3, 3, 0, 1, 2], points[0]);
        Assert.All(points, x => Assert.Equal([1, 2, 3, 4, 5], x[1..6].Order()));
        Assert.All(points, x => Assert.Equal([0, 1, 2], x[8..].Order()));
        Assert.Equal(result.Value, new Problem(space, Cost).Evaluate(result.Point).Value);
        Assert.Equal(5, result["route[1]"]);
    }

    [Theory, ClassData<EveryAlgorithm>]
    public void Journal_HoldsArrays_AndResumesToTheSameBits(string name)
    {
        RunOptions options = Options(name, 300) with { Journal = folder["run.jsonl"] };
        SearchSpace space = Lists.WithStart("x", 1);
        Result unbroken = Record(Cost, space, options).Result;
        string[] lines = File.ReadAllLines(options.Journal);
        Assert.Contains("""{"x":1,"route":[1,2,3,4,5],"n":[2,2],"jobs":["cut","weld","paint"]}""", lines[1]);

        File.WriteAllLines(options.Journal, lines[..171]);
        var (resumed, points) = Record(Cost, space, options);
        Expect.SameRun(unbroken, resumed);
        Assert.Equal(130, points.Count);
    }

    [Theory]
    [InlineData("[1,2,3,4,4]")]
    [InlineData("[1,2,3,4]")]
    [InlineData("[1,2,3,4,5,1]")]
    [InlineData("1")]
    public void Journal_WithABrokenOrdering_IsRefused(string route)
    {
        RunOptions options = Options("gwo", 5) with { Journal = folder["run.jsonl"] };
        Record(Cost, Lists.WithStart("x", 1), options);
        File.WriteAllText(options.Journal, File.ReadAllText(options.Journal).Replace("[1,2,3,4,5]", route));
        var refusal = Assert.Throws<JournalException>(() => Record(Cost, Lists, options));
        Assert.Contains("line 2: 'route' is not an ordering of 1 to 5", refusal.Message);
    }

    [Fact]
    public void Ordering_IsDecodedByRank_WithTiesByPlace()
    {
        var random = new RandomSource(3);
        for (int trial = 0; trial < 500; trial++)
        {
            int count = 1 + random.NextIndex(40);
            double[] keys = [.. Enumerable.Range(0, count).Select(_ => 0.5 + random.NextIndex(2 * count + 1) / 2.0)];
            double[] expected =
            [
                .. keys.Select((key, i) => 1.0 + keys.Where((k, j) => (k, j).CompareTo((key, i)) < 0).Count()),
            ];
            var space = new SearchSpace(Variable.Ordering("route", count));
            var point = new double[count];
            space.Decode(keys, point);
            Assert.Equal(expected, point);

            space.Encode(expected, keys);
            space.Decode(keys, point);
            Assert.Equal(expected, point);
        }
    }

    [Fact]
    public void Solution_GivesListsByName()
    {
        Solution solution = new Problem(Lists, _ => 7).Evaluate([0.5, 2, 1, 3, 5, 4, 0, 3, 2, 0, 1]);
        Assert.Equal([0, 3], solution.Values("n"));
        Assert.Equal(["paint", "cut", "weld"], solution.Texts("jobs"));
        Assert.Equal(
            "7 at x = 0.5, route = [2, 1, 3, 5, 4], n = [0, 3], jobs = [paint, cut, weld]",
            solution.ToString()
        );
        Assert.Contains("is a list", Assert.Throws<KeyNotFoundException>(() => solution["n"]).Message);
        Assert.Contains("'route'", Assert.Throws<KeyNotFoundException>(() => solution.Values("rout")).Message);
    }

    [Fact]
    public void Signature_NamesAListOnce_AndEachElementCountsForTheBudget()
    {
        var large = new SearchSpace(Variable.Ordering("route", 50_000), Variable.Real("w", 0, 1).Repeat(50_000));
        Assert.Contains(
            """{"route":"an ordering of 1 to 50000","w":"a list of 50000, each from 0 to 1"}""",
            large.Signature(null)
        );
        Assert.Equal(Lists.Signature(null), new SearchSpace(Lists.Variables).Signature(null));
        Assert.Equal(10_000 + 2_000 * 11, new RunOptions().Resolve(Lists).Budget);
    }

    [Fact]
    public void Ordering_IsNeverSaidToLieOnABound() =>
        Assert.Empty(Record(Cost, new SearchSpace(Variable.Ordering("route", 5)), Options()).Result.Notices);

    [Fact]
    public void Misuse_IsRefusedByName()
    {
        Variable w = Variable.Real("w", 0, 1);
        Expect.Refused("'w' needs from 1 to 100,000 elements", () => w.Repeat(0));
        Expect.Refused("'route' needs from 1", () => Variable.Ordering("route", int.MaxValue));
        Expect.Refused("'w' is a list", () => w.Repeat(2).Repeat(2));
        Expect.Refused("same choice twice", () => Variable.Ordering("jobs", "cut", "cut"));
        Expect.Refused("at most 100,000", () => new SearchSpace(Enumerable.Repeat(w.Repeat(100_000), 100_000)));
        Expect.Refused("named 'w'", () => new SearchSpace(w, w.Repeat(2)));
        Expect.Refused("elements of 'route'", () => new SearchSpace(Lists.Variables.Take(3)));
        Expect.Refused("cannot hold 2 twice", () => Lists.WithStart("route", 1, 2, 2, 4, 5));
        Expect.Refused("'n' has 3 values, but needs 2", () => Lists.WithStart("n", 1, 2, 3));
        Expect.Refused("'n[2]' cannot be 9", () => Lists.WithStart("n", 1, 9));
    }

    private static double Cost(Evaluation evaluation) => Bowl(evaluation.Point) - 100 * evaluation.Point[1];
}
