using GreyWolf.Lab;

namespace GreyWolf.Cli;

/// <summary>Short names for what the reports often ask of a comparison.</summary>
internal static class ComparisonExtensions
{
    extension(Benchmark benchmark)
    {
        public bool HasFront => benchmark.Problem.Space.Objectives.Count > 0;

        /// <summary>What the statistics of its runs describe.</summary>
        public string Measure =>
            benchmark switch
            {
                _ when benchmark.HasFront => "hypervolume",
                { Instance: null } => "value",
                _ => "error",
            };
    }

    extension(ComparisonCase item)
    {
        public int Dimension => item.Benchmark.Problem.Space.Dimension;

        /// <summary>Whether its hypervolumes are scaled by its runs, since no ideal and nadir are known.</summary>
        public bool IsPooled => item.Benchmark.Ideal.Count == 0;
    }

    extension(ComparisonResult result)
    {
        public bool HasFronts => result.Runs is [var first, ..] && first.Benchmark.HasFront;

        /// <summary>The cases that every algorithm has runs on. After an interruption only these can be ranked.</summary>
        public IEnumerable<ComparisonCase> SharedCases =>
            result.Cases.Where(item => item.Summaries.Count == result.Algorithms.Count);
    }
}
