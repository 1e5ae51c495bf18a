namespace GreyWolf.ProblemFiles;

/// <summary>Makes a program the objective, as a problem file's <c>[program]</c> does.</summary>
public static class ProgramProblem
{
    /// <summary>The problem, with the identity of the file that says the same. No process starts until the first evaluation.</summary>
    /// <param name="space">
    /// The variables. Constraints go in <paramref name="options"/>, where they can name outputs. The name of each of its
    /// <see cref="SearchSpace.Objectives"/> is read as a formula, such as the name of an output.
    /// </param>
    /// <param name="command">The program and its arguments, in which {name} stands for a variable. No shell reads it.</param>
    /// <param name="options">The objective, the constraints and the way to run the program.</param>
    /// <exception cref="InputException">A formula is wrong.</exception>
    public static LoadedProblem Create(
        SearchSpace space,
        IReadOnlyList<string> command,
        ProgramProblemOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(space);
        ArgumentNullException.ThrowIfNull(command);
        options ??= new ProgramProblemOptions();
        if (space.Constraints.Count > 0)
            throw new ArgumentException("Give a program's constraints as formulas, in the options.", nameof(space));
        if (FaultIn(command, space, options) is { } fault)
            throw new ArgumentException(fault, nameof(command));

        string name = Path.GetFileNameWithoutExtension(command[0]);
        string folder = Path.GetFullPath(options.Folder);
        double timeout = options.Timeout?.TotalSeconds ?? double.PositiveInfinity;
        var definition = new ProblemDefinition(name, space, options.Goal, ReadObjectives(space, options))
        {
            Constraints = [.. options.Constraints.Select((text, i) => Parse(text, $"Constraints[{i}]"))],
            Program = new ProgramSettings([.. command], folder, Place: null, timeout, options.IsPersistent),
        };
        return definition.Compile();
    }

    private static Formula[] ReadObjectives(SearchSpace space, ProgramProblemOptions options)
    {
        if (space.Objectives.Count == 0)
            return [Parse(options.Objective, nameof(options.Objective))];
        var defaults = new ProgramProblemOptions();
        if (options.Objective != defaults.Objective || options.Goal != defaults.Goal)
            throw new ArgumentException(
                "The space names its objectives, so leave out Objective and Goal.",
                nameof(options)
            );
        return [.. space.Objectives.Select((objective, j) => Parse(objective.Name, $"Objectives[{j}]"))];
    }

    private static string? FaultIn(IReadOnlyList<string> command, SearchSpace space, ProgramProblemOptions options)
    {
        if (command.Count == 0 || string.IsNullOrWhiteSpace(command[0]))
            return "The command must begin with the name of a program.";
        if (command.Any(word => word is null || word.Contains('\0')))
            return "Each word of the command must be text without a null character.";
        if (options.IsPersistent && command.Any(new ProgramInput(space).HasPlaceholder))
            return ProgramSettings.PersistentCommandIsFixed;
        return null;
    }

    private static Formula Parse(string text, string option) =>
        Parser.Parse(new FormulaText(text, offset => new Place(option, Line: 1, Column: offset + 1)));
}
