using GreyWolf.Lab;

namespace GreyWolf.Tests;

public class MogwoTests
{
    // The reference figures come from a separate implementation of the authors' program, version 1.0.
    [Fact]
    public void Zdt1_GivesTheReferenceHypervolumes()
    {
        var ofAll = new List<double>();
        var ofArchive = new List<double>();
        for (int seed = 1; seed <= 9; seed++)
        {
            var watched = new Watched();
            var options = new RunOptions
            {
                Algorithm = watched,
                Evaluations = 10_000,
                Points = 10_000,
                Seed = seed,
            };
            Result result = Optimizer.Solve(Benchmarks.Create("zdt1").Problem, options);
            IReadOnlyList<GridMember> archive = watched.FinalArchive();

            Assert.InRange(archive.Count, 1, 100);
            ofAll.Add(Hypervolume.Of([.. result.Front.Select(point => point.Objectives.ToArray())], [1.1, 1.1]));
            ofArchive.Add(Hypervolume.Of([.. archive.Select(member => member.Objectives)], [1.1, 1.1]));
        }

        Assert.Equal(0.876, Sample.Median(ofAll), 0.003);
        Assert.Equal(0.859, Sample.Median(ofArchive), 0.005);
    }

    [Theory]
    [
        InlineData(-10.1, 0),
        InlineData(-10, 1),
        InlineData(4.9, 1),
        InlineData(5, 2),
        InlineData(109, 8),
        InlineData(110, 9)
    ]
    public void Grid_CutsTheWidenedRange_AndACutBelongsToTheUpperCell(double value, int cell) =>
        Assert.Equal(
            11 * cell,
            new ObjectiveGrid([
                [0, 100],
                [100, 0],
            ]).CellOf([value, value])
        );

    [Fact]
    public void Leaders_ComeFromSparseCells_AndDifferWhileTheyCan()
    {
        GridArchive archive = ArchiveOf(0, 1, 100);
        GridMember[] members = [.. archive.Members];
        int crowded = Enumerable.Range(0, 17_000).Count(_ => archive.DrawLeader() != members[2]);

        // The cells weigh 2⁻⁴ and 1.
        Assert.InRange(crowded, 900, 1100);
        Assert.Same(members[1], archive.DrawLeader(members[0], members[2]));
        Assert.Contains(archive.DrawLeader(members), members);
    }

    [Fact]
    public void Archive_KeepsEqualPoints_AndTrimsTheCrowdedCell()
    {
        GridArchive archive = ArchiveOf([100, .. Enumerable.Repeat(0.0, 120)]);

        Assert.Equal(100, archive.Members.Count);
        Assert.Equal(100, archive.Members[0].Position[0]);
    }

    // A leader at the origin leaves X = −A·|x|, which shows its A.
    [Fact]
    public void Move_DrawsAPerCoordinateForDeltaOnly()
    {
        var draws = new RandomSource(5);
        double shared = 2 * draws.NextDouble() - 1 + (2 * draws.NextDouble() - 1);
        double[] x = [3, -6];
        MultiObjectiveWolves.Move(new RandomSource(5), a: 1, [0, 0], [0, 0], [0, 0], x);

        for (int j = 0; j < x.Length; j++)
        {
            double[] r = [.. Enumerable.Range(0, 4).Select(_ => draws.NextDouble())];
            Expect.Close(-(2 * r[0] - 1 + shared) * (j + 1), x[j]);
        }
    }

    private static GridArchive ArchiveOf(params double[] positions)
    {
        var wolves = new Candidates(positions.Length, 1, 0, 2);
        wolves.Scores.Clear();
        foreach (var (i, position) in positions.Index())
        {
            wolves[i][0] = position;
            wolves.Objectives(i)[0] = position;
            wolves.Objectives(i)[1] = 100 - position;
        }

        var archive = new GridArchive(new RandomSource(1));
        archive.Add(wolves);
        return archive;
    }

    /// <summary>mogwo, with its archive in sight.</summary>
    private sealed record Watched : Algorithm
    {
        private GridArchive? archive;
        private Candidates? wolves;

        public override string Name => "mogwo";

        internal override int DefaultPopulation => Algorithms.Mogwo.DefaultPopulation;

        internal override Algorithm ForSeveralObjectives => this;

        public override IEnumerable<Candidates> Run(RunContext context)
        {
            archive = new GridArchive(context.Random);
            return MultiObjectiveWolves.Hunt(context, archive).Select(pack => wolves = pack);
        }

        // The loop does not carry on after the last batch.
        public IReadOnlyList<GridMember> FinalArchive()
        {
            archive!.Add(wolves!);
            return archive.Members;
        }
    }
}
