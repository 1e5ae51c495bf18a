using GreyWolf.Cli;
using GreyWolf.Lab;
using GreyWolf.Tests;
using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>How often a report's judgements are right, on problems where the truth is known.</summary>
internal static class ReportBench
{
    // The thresholds were set with seed and instance 1.
    private const int Seed = 11;
    private const int MoreBudget = 4;

    public static void Variables()
    {
        Header("Evaluations", "Runs", "Name variables", "Name an idle one", "Put the strongest first");
        foreach (int budget in (int[])[20, 60, 300, 3000])
        {
            (string[] Named, KnownEffects Truth)[] runs =
            [
                .. from algorithm in (Algorithm[])[Algorithms.Auto, Algorithms.CmaEs, Algorithms.Gwo]
                from dimension in (int[])[4, 10, 30]
                from shape in KnownEffects.Shapes
                let truth = new KnownEffects(shape, dimension, RandomSource.Derive(Seed, budget + dimension))
                select (Named(truth, algorithm, budget), truth),
            ];
            Row(
                budget,
                runs.Length,
                runs.Count(run => run.Named.Length > 0),
                runs.Count(run => run.Named.Any(run.Truth.IsIdle)),
                runs.Count(run => run.Named.Take(1).Any(run.Truth.IsStrongest))
            );
        }
    }

    public static void Budget()
    {
        (Prospect Said, bool Helped)[] runs =
        [
            .. from name in Benchmarks.Suite("bbob")
            from dimension in (int[])[2, 6]
            from perVariable in (int[])[30, 150, 1000]
            select Judge(Benchmarks.Create(name, dimension, instance: Seed).Problem, dimension * perVariable),
        ];
        Header("The report says", "Runs", "Four times the budget helped");
        foreach (var said in runs.GroupBy(run => run.Said, run => run.Helped).OrderBy(said => said.Key))
            Row(said.Key, said.Count(), said.Count(helped => helped));
    }

    private static string[] Named(KnownEffects truth, Algorithm algorithm, int budget)
    {
        RunDigest run = Digests.Of(
            truth.Problem,
            new RunOptions
            {
                Algorithm = algorithm,
                Evaluations = budget,
                Seed = Seed,
            }
        );
        Influence influence = Influence.Of(run.Factors, run.Spread, point => point.Value);
        return [.. influence.Effects.Select(effect => effect.Factor.Name)];
    }

    private static (Prospect, bool) Judge(Problem problem, int budget)
    {
        var options = new RunOptions { Evaluations = budget, Seed = Seed };
        RunDigest run = Digests.Of(problem, options);
        Result longer = Optimizer.Solve(problem, options with { Evaluations = MoreBudget * budget });
        return (Outlook.Of(run).Prospect, run.Result.Value - longer.Value > Outlook.GainThatMatters(run));
    }
}
