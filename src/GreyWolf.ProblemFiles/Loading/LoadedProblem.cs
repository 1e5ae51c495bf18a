using GreyWolf.Lab;

namespace GreyWolf.ProblemFiles;

/// <summary>A problem that is ready to evaluate. Disposing it ends its program's processes.</summary>
/// <param name="Benchmark">The problem with its name.</param>
/// <param name="Identity">Equal for two problems that give the same values; see <see cref="ProblemIdentity"/>.</param>
internal sealed record LoadedProblem(Benchmark Benchmark, string Identity) : IDisposable
{
    public Problem Problem => Benchmark.Problem;

    /// <summary>The files that no output may replace.</summary>
    public IReadOnlyList<string> InputFiles { get; init; } = [];

    /// <summary>What the user should know about how the data was read.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    public ProgramRunner? Program { get; init; }

    /// <summary>The curve that the problem fits to its data, where it has one input column.</summary>
    public FittedCurve? Curve { get; init; }

    public void Dispose() => Program?.Dispose();
}
