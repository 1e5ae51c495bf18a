namespace GreyWolf.Tests;

public sealed class FrontArchiveTests
{
    [Theory]
    [InlineData(2, 50)]
    [InlineData(2, 1e9)]
    [InlineData(3, 12)]
    [InlineData(4, 1e9)]
    [InlineData(10, 3)]
    public void Members_AreThoseOfAPlainScan(int objectives, double grid)
    {
        var random = new RandomSource(objectives);
        var archive = new FrontArchive(objectives, capacity: 10_000);
        var plain = new List<(int Number, double[] Values)>();
        for (int number = 0; number < 2000; number++)
        {
            // A shrinking sphere, so that late points displace many early ones.
            double radius = 1 + random.NextDouble() * 100 / (number + 50);
            double[] values = [.. OnSphere(random, objectives).Select(value => Math.Round(grid * radius * value))];
            bool isNew = !plain.Exists(member => member.Values.Zip(values).All(pair => pair.First <= pair.Second));
            Assert.Equal(isNew, archive.TryAdd(number, values) is not null);
            if (!isNew)
                continue;
            plain.RemoveAll(member => member.Values.Zip(values).All(pair => pair.First >= pair.Second));
            plain.Add((number, values));
        }

        Assert.Equal(
            plain.Select(member => (long)member.Number),
            archive.Members.Select(member => member.Number).Order()
        );
        Assert.Equal(archive.Members, Enumerable.Range(0, plain.Count).Select(k => archive.Members[k]));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Gain_IsTheDifferenceOfTwoVolumes(int objectives)
    {
        FrontIndex front = Sphere(objectives, 80).Members;
        FrontScale scale = FrontScale.Of(front.ToArray());
        double whole = Volume(front.Select(point => point.Objectives), scale);
        foreach (FrontPoint member in front)
        {
            double without = Volume(front.Where(other => other != member).Select(other => other.Objectives), scale);
            Assert.Equal(whole - without, front.Gain(member.Objectives, member, scale), 1e-12);

            double[] better = [.. member.Objectives.Select(value => 0.9 * value)];
            double with = Volume(front.Select(other => other.Objectives).Append(better), scale);
            Assert.Equal(with - whole, front.Gain(better, null, scale), 1e-12);
            Assert.Equal(0, front.Gain(member.Objectives, null, scale));
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(8)]
    public void FullArchive_StaysBounded_AndKeepsItsEnds(int objectives)
    {
        FrontIndex all = Sphere(objectives, 3000).Members;
        FrontIndex kept = Sphere(objectives, 3000, capacity: 300).Members;
        Assert.InRange(kept.Count, 200, 300);
        for (int j = 0; j < objectives; j++)
            Assert.Equal(all.Min(point => point.Objectives[j]), kept.Min(point => point.Objectives[j]));
    }

    [Fact]
    public void PointsInOrder_DoNotUnbalanceTheTree()
    {
        var archive = new FrontArchive(3, capacity: 100_000);
        for (int k = 0; k < 60_000; k++)
            archive.TryAdd(k, [k, 0, -k]);
        Assert.Equal(60_000, archive.Members.Count);
        archive.TryAdd(-1, [0, 0, -1e6]);
        Assert.Single(archive.Members);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(6)]
    public void Choice_KeepsTheEndsAndTheBalancedPoint_AndCoversMoreThanChance(int objectives)
    {
        FrontIndex front = Sphere(objectives, 1000).Members;
        FrontChoice choice = FrontChoice.Of(front, 30);
        Assert.Equal(30, choice.Points.Distinct().Count());
        Assert.Contains(choice.Balanced, choice.Points);
        for (int j = 0; j < objectives; j++)
            Assert.Contains(front.MinBy(point => point.Objectives[j]), choice.Points);

        FrontScale scale = FrontScale.Of(front.ToArray());
        double chosen = Volume(choice.Points.Select(point => point.Objectives), scale);
        foreach (FrontPoint[] drawn in front.OrderBy(point => point.Number).Chunk(30))
            Assert.True(chosen > Volume(drawn.Select(point => point.Objectives), scale));
    }

    [Fact]
    public void Choice_OfOnePointIsTheBalancedOne_AndOfAllIsTheArchive()
    {
        FrontIndex front = Sphere(8, 2000).Members;
        FrontChoice one = FrontChoice.Of(front, 1);
        Assert.Equal([one.Balanced], one.Points);
        Assert.Equal(front.OrderBy(point => point.Objectives[0]), FrontChoice.Of(front, int.MaxValue).Points);
    }

    [Fact]
    public void Choice_TakesTheWidestOfValues()
    {
        var archive = new FrontArchive(2, capacity: 100);
        for (int k = -10; k <= 10; k++)
            archive.TryAdd(k, [k * 1.7e307, -k * 1.7e307]);
        Assert.Equal([-10, -5, 0, 5, 10], FrontChoice.Of(archive.Members, 5).Points.Select(point => point.Number));
    }

    private static FrontArchive Sphere(int objectives, int count, int capacity = 10_000)
    {
        var random = new RandomSource(5);
        var archive = new FrontArchive(objectives, capacity);
        for (int k = 0; k < count; k++)
            archive.TryAdd(k, OnSphere(random, objectives));
        return archive;
    }

    private static double[] OnSphere(RandomSource random, int objectives)
    {
        double[] point = [.. Enumerable.Range(0, objectives).Select(_ => Math.Abs(random.NextNormal()))];
        double length = Numerics.Vectors.Norm(point);
        return [.. point.Select(value => value / length)];
    }

    private static double Volume(IEnumerable<double[]> points, FrontScale scale) =>
        Hypervolume.Of(
            [.. points.Select(point => point.Select((value, j) => scale.Scaled(j, value)).ToArray())],
            [.. scale.Reference.Select(_ => scale.ScaledReference)]
        );
}
