using System.Globalization;
using GreyWolf.Lab;

namespace GreyWolf.Tests;

public class BbobTests
{
    [Fact]
    public void EveryFunction_AgreesWithTheReferenceValues()
    {
        double[][] rows =
        [
            .. File.ReadLines(Repository.File("tests/GreyWolf.Tests/Lab/bbob-values.csv"))
                .Skip(2)
                .Select(line =>
                    line.Split(',', ' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture)).ToArray()
                ),
        ];

        Assert.Equal(864, rows.Length);
        Assert.All(rows, row =>
        {
            Benchmark benchmark = Benchmarks.Create(
                $"bbob-f{(int)row[0]}",
                dimension: (int)row[2],
                instance: (int)row[1]
            );
            Expect.Close(row[3], benchmark.BestKnown!.Value);

            // A quarter of the points lie outside the box, where the penalties act.
            var unbounded = new Problem(SearchSpace.Box((int)row[2], -100, 100), benchmark.Problem.Objective);
            Expect.Close(row[4], unbounded.Evaluate(row.AsSpan(5)).Value, 1e-9, floor: 0);
        });
    }

    [Fact]
    public void Generator_MeetsTheCheckpoints()
    {
        var instance = new BbobInstance(function: 1, dimension: 3, instance: 1);

        AllClose([0.53163354496081994, 0.35540521114850659, 0.40956786666510991], BbobRandom.Uniform(3, 10001));
        AllClose([-0.94747044855895057, -0.082446983458078674], BbobRandom.Gaussian(2, 10001));
        AllClose([79.48, 0.2528, -1.1568, -0.724], [instance.Minimum, .. instance.Minimiser]);
    }

    [Fact]
    public void Rotation_MeetsTheCheckpoint()
    {
        double[] firstAxis = [1, 0, 0],
            thirdAxis = [0, 0, 1];
        BbobInstance.Transform rotate = BbobInstance.Rotate(BbobRandom.Rotation(3, 10001));

        rotate(firstAxis);
        rotate(thirdAxis);

        AllClose([0.500464277029148, 0.865694647891826, 0.010405961230901], firstAxis);
        AllClose([0.783654282985072, -0.447861730337679, -0.430471642803673], thirdAxis);
    }

    private static void AllClose(double[] expected, double[] actual) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-13);
}
