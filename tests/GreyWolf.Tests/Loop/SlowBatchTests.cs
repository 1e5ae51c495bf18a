namespace GreyWolf.Tests;

public class SlowBatchTests
{
    private const int Population = 8;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    public void SlowBatchAfterQuickOnes_IsSharedByEveryWorker(int firstSlowIndex)
    {
        const int workers = 3;
        long firstSlow = 500 * Population + firstSlowIndex + 1;
        using var meeting = new Barrier(workers);
        int met = 0;

        Run(workers, evaluation =>
        {
            bool isSlow = evaluation.Number >= firstSlow && evaluation.Number < firstSlow + workers;
            if (isSlow && meeting.SignalAndWait(Patience))
                Interlocked.Increment(ref met);
            return evaluation.Point[0];
        });

        Assert.Equal(workers, met);
    }

    [Fact]
    public void EachPoint_IsEvaluatedOnceWhereverTheHelpersJoin()
    {
        var calls = new int[1000 * Population];

        Result shared = Run(3, evaluation =>
        {
            Interlocked.Increment(ref calls[evaluation.Number - 1]);
            if (evaluation.Number % 101 == 0)
                Thread.Sleep((int)(evaluation.Number % 6));
            return evaluation.Point[0] * evaluation.Point[1];
        });

        Assert.All(calls, count => Assert.Equal(1, count));
        Assert.Equal(Run(1, evaluation => evaluation.Point[0] * evaluation.Point[1]).Trace, shared.Trace);
    }

    private static Result Run(int workers, Objective objective) =>
        Optimizer.Solve(
            new Problem(SearchSpace.Box(2, -1, 1), objective),
            new RunOptions
            {
                Algorithm = Algorithms.Gwo,
                Population = Population,
                Iterations = 1000,
                Seed = 1,
                Workers = workers,
            },
            TestContext.Current.CancellationToken
        );
}
