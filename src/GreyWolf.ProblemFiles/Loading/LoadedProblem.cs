namespace GreyWolf.ProblemFiles;

/// <summary>A problem that is ready to evaluate or solve. Disposing it ends its program's processes.</summary>
public sealed partial class LoadedProblem : IDisposable
{
    internal LoadedProblem(string name, Problem problem, string identity)
    {
        Name = name;
        Problem = problem;
        Identity = identity;
    }

    /// <summary>The name of its file or program, without the folder and the extension.</summary>
    public string Name { get; }

    /// <summary>The variables, the constraints, the objective and the goal.</summary>
    public Problem Problem { get; }

    /// <summary>A hash of the formulas, command and data in use. Journals and remote workers are matched by it.</summary>
    public string Identity { get; }

    /// <summary>The files that it was read from.</summary>
    public IReadOnlyList<string> InputFiles { get; internal init; } = [];

    /// <summary>What the user should know about how the data was read.</summary>
    public IReadOnlyList<string> Notices { get; internal init; } = [];

    /// <summary>The program that its formulas read from, if there is one.</summary>
    public ProgramRunner? Program { get; internal init; }

    /// <summary>The curve that the problem fits to its data, where it has one input column.</summary>
    public FittedCurve? Curve { get; internal init; }

    internal SumOfSquares? Squares { get; init; }

    /// <summary>Searches as <c>greywolf solve</c> does. <see cref="RunOptions.Notify"/> also hears the <see cref="Notices"/>.</summary>
    /// <exception cref="InputException">The program is missing, or there is no room for its workers. Nothing has been evaluated.</exception>
    /// <exception cref="SearchException">The run could not go on. It holds the best result so far.</exception>
    public Result Solve(RunOptions? options = null, CancellationToken cancellationToken = default)
    {
        RequireComputable();
        foreach (string notice in Notices)
            options?.Notify?.Invoke(notice);
        Program?.RequireReady(options?.Workers ?? 1);
        return Optimizer.Solve(Problem, WithDefaults(options), cancellationToken);
    }

    /// <summary>
    /// The options that <see cref="Solve"/> would use, for a search that is run some other way. They hold the
    /// <see cref="Identity"/>, before any <see cref="RunOptions.ProblemId"/> of yours. With a program they have its
    /// <see cref="ProgramRunner.DefaultBudget"/> unless a length is given, and give up if its first 20 calls fail.
    /// </summary>
    public RunOptions WithDefaults(RunOptions? options = null)
    {
        options ??= new RunOptions();
        options = options with { ProblemId = Identify(options.ProblemId) };
        if (Program is null)
            return options;
        if (options is { Evaluations: null, Iterations: null })
            options = options with { Evaluations = Program.DefaultBudget };
        return options with { GiveUpAfter = options.GiveUpAfter ?? ProgramRunner.GiveUpAfter };
    }

    /// <summary>What was measured and predicted in each row, for each square in the objective; none without <see cref="Result.Fit"/>.</summary>
    public IReadOnlyList<FittedRows> RowsOf(Result result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return result.Fit is { } fit && Squares is not null ? Squares.Describe([.. fit.Residuals]) : [];
    }

    /// <summary>Lets a persistent program finish, and ends every process that is left.</summary>
    public void Dispose() => Program?.Dispose();

    // A caller's own name never replaces the hash, or a journal would be resumed after the file had changed.
    private string Identify(string? given)
    {
        if (given is null)
            return Identity;
        return given.StartsWith(Identity, StringComparison.Ordinal) ? given : $"{Identity} {given}";
    }
}
