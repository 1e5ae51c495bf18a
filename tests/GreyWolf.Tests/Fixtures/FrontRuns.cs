namespace GreyWolf.Tests;

/// <summary>Small seeded runs with several objectives, and assertions on their fronts.</summary>
internal static class FrontRuns
{
    public static SearchSpace TwoAims { get; } = Minimising(Runs.Cube);

    public static SearchSpace Minimising(SearchSpace space, int objectives = 2) =>
        space.WithObjectives(Enumerable.Range(1, objectives).Select(j => Criterion.Minimize($"f{j}")));

    /// <summary>Each objective is a bowl with a centre of its own.</summary>
    public static void Bowls(Evaluation e)
    {
        for (int j = 0; j < e.Objectives.Length; j++)
        {
            e.Objectives[j] = 0;
            for (int i = 0; i < e.Point.Length; i++)
                e.Objectives[j] += Math.Pow(e.Point[i] - 1 - (i + j) % e.Objectives.Length, 2);
        }
    }

    /// <summary>Runs on one worker, and keeps every call.</summary>
    public static (Result Result, List<FrontCall> Calls) Record(
        ObjectivesFunction objectives,
        SearchSpace space,
        RunOptions options,
        CancellationToken cancellation = default
    )
    {
        var calls = new List<FrontCall>();
        return (Optimizer.Solve(Problem.OfSeveral(space, Recording), options, cancellation), calls);

        void Recording(Evaluation evaluation)
        {
            objectives(evaluation);
            calls.Add(new FrontCall([.. evaluation.Point], [.. evaluation.Objectives]));
        }
    }

    public static bool Dominates(IReadOnlyList<double> first, IReadOnlyList<double> second) =>
        first.Zip(second).All(pair => pair.First <= pair.Second) && !first.SequenceEqual(second);

    public static void SameFront(Result expected, Result actual)
    {
        Expect.SameRun(expected, actual);
        Expect.SameBits(expected.Front.SelectMany(Numbers), actual.Front.SelectMany(Numbers));
    }

    public static IEnumerable<double> Numbers(Solution point) =>
        [.. point.Point, .. point.Objectives, .. point.Constraints];
}

/// <summary>What one call was given, and what it gave.</summary>
internal sealed record FrontCall(double[] Point, double[] Objectives);
