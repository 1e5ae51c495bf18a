using GreyWolf.Lab;

namespace GreyWolf.Cli;

/// <summary>A built-in problem or a problem file, ready to evaluate. Disposing it ends its program's processes.</summary>
/// <param name="Benchmark">The problem with its name.</param>
/// <param name="Identity">What journals and remote workers are matched by.</param>
/// <param name="File">What was loaded, unless the problem is built in.</param>
internal sealed record ChosenProblem(Benchmark Benchmark, string Identity, LoadedProblem? File = null) : IDisposable
{
    public Problem Problem => Benchmark.Problem;

    public ProgramRunner? Program => File?.Program;

    /// <summary>Whether it is formulas or a built-in function, which cost nothing to evaluate.</summary>
    public bool IsComputedHere => Program is null && File is not { Outputs.Count: > 0 };

    /// <summary>The files that no output may replace.</summary>
    public IReadOnlyList<string> InputFiles => File?.InputFiles ?? [];

    public RunOptions WithDefaults(RunOptions options) =>
        File?.WithDefaults(options) ?? options with { ProblemId = Identity };

    /// <summary>Says what the user should know about the data, and sees that no program outlives the tool.</summary>
    public void AttachTo(Terminal terminal)
    {
        foreach (string notice in File?.Notices ?? [])
            terminal.Error.WriteLine(notice);
        if (Program is { } program)
            terminal.Abandonment.Register(program.Abort);
    }

    public void Dispose() => File?.Dispose();
}
