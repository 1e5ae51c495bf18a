namespace GreyWolf.ProblemFiles;

/// <summary>How a program is run, and what is made of its outputs. Every option has a default.</summary>
public sealed record ProgramProblemOptions
{
    private readonly ListByValue<string> constraints = new([]);

    /// <summary>A formula of the variables and the program's outputs. The default is <c>value</c>, the one number that it prints.</summary>
    public string Objective
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Objective));
    } = "value";

    /// <summary>Whether the lowest or the highest value is sought. The default is the lowest.</summary>
    public Goal Goal { get; init; } = Goal.Minimize;

    /// <summary>Comparisons that must hold, such as <c>stress &lt;= 250</c>.</summary>
    public IReadOnlyList<string> Constraints
    {
        get => constraints.Items;
        init => constraints = new([.. value ?? throw new ArgumentNullException(nameof(Constraints))]);
    }

    /// <summary>The folder that the program starts in and is first looked for in. The default is the working folder.</summary>
    public string Folder
    {
        get;
        init =>
            field = string.IsNullOrWhiteSpace(value)
                ? throw new ArgumentException("Folder needs the path of a folder.", nameof(Folder))
                : value;
    } = ".";

    /// <summary>The longest that one evaluation may take. By default there is no limit.</summary>
    public TimeSpan? Timeout
    {
        get;
        init =>
            field =
                value <= TimeSpan.Zero
                    ? throw new ArgumentOutOfRangeException(nameof(Timeout), value, "Timeout must be above 0.")
                    : value;
    }

    /// <summary>Whether one process answers many points, a line for each.</summary>
    public bool IsPersistent { get; init; }
}
