using GreyWolf.Tests;
using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>The default solver on generated discrete problems, a fresh instance and seed for each run.</summary>
internal static class DiscreteBench
{
    // The solver was developed on instances below 100.
    private const int FirstInstance = 101;
    private const int Runs = 10;
    private const double Solved = 1e-6;

    public static void Run()
    {
        Header("Problem", "Solved", "Worst gap", "Median evaluations to solve");
        Solve("Knapsack, 100 items", random => SubsetProblems.Knapsack(random, 100));
        Solve("The same, weights × 1e-9", random => SubsetProblems.Knapsack(random, 100, unit: 1e-9));
        Solve("Strongly correlated knapsack, 100", random => SubsetProblems.CorrelatedKnapsack(random, 100));
        Solve("Knapsack with two limits, 100", random => SubsetProblems.TwoLimitKnapsack(random, 100));
        Solve("Knapsack, up to 9 each of 40", random => SubsetProblems.Knapsack(random, 40, copies: 9));
        Solve("Quadratic knapsack, 20", random => SubsetProblems.QuadraticKnapsack(random, 20));
        Solve("Subset sum, 40", random => SubsetProblems.SubsetSum(random, 40));
        Solve("Set cover, 80 sets", random => SubsetProblems.SetCover(random, 80, 20));
        Solve("Facility location, 16 sites", random => SubsetProblems.FacilityLocation(random, 16, 30, false));
        Solve("With flows, 6 sites and 72 shares", random => SubsetProblems.FacilityLocation(random, 6, 12, true));
        Solve("Portfolio, 6 of 24 assets", random => SubsetProblems.Portfolio(random, 24, 6));
        Solve("Assignment, 12 × 12 switches", random => SubsetProblems.BinaryAssignment(random, 12));
        Solve("Assignment, 12 choices", random => SubsetProblems.ChoiceAssignment(random, 12));
        Solve("Assignment, ordering of 20", random => OrderingProblems.Assignment(random, 20));
        Solve("Quadratic assignment, 8 × 8 switches", random => OrderingProblems.QuadraticAssignment(random, 8, true));
        Solve("Quadratic assignment, ordering of 15", random => OrderingProblems.QuadraticAssignment(random, 15));
        Solve("Tour, 50 towns, 100,000 evaluations", random => OrderingProblems.Tour(random, 50), 100_000);
        Solve("Path on one-way roads, 30", random => OrderingProblems.OneWayPath(random, 30));
        Solve("Tour and its longest leg, 30", random => OrderingProblems.TourWithLongestLeg(random, 30));
        Solve("Tour of 20 and three speeds", random => OrderingProblems.TourWithSpeeds(random, 20));
        Solve("Flow shop, 20 jobs", random => OrderingProblems.FlowShop(random, 20));
        Solve("Weighted tardiness, 30 jobs", random => OrderingProblems.Tardiness(random, 30));
    }

    private static void Solve(string name, Func<RandomSource, DiscreteCase> generate, long? evaluations = null)
    {
        var gaps = new List<double>();
        var needed = new List<double>();
        foreach (int instance in Enumerable.Range(FirstInstance, Runs))
        {
            DiscreteCase generated = generate(new RandomSource(-instance));
            Result result = Optimizer.Solve(
                generated.Problem,
                new RunOptions { Evaluations = evaluations, Seed = instance }
            );
            gaps.Add(generated.Gap(result));
            if (gaps[^1] <= Solved)
                needed.Add(
                    result.Trace.First(point => point.IsFeasible && IsClose(point.Value, result.Value)).Evaluations
                );
        }

        Row(name, $"{needed.Count}/{Runs}", $"{Math.Max(0, gaps.Max()):0.##%}", $"{Sample.Median(needed):N0}");
    }

    private static bool IsClose(double value, double last) => Math.Abs(value - last) <= Solved * Math.Abs(last);
}
