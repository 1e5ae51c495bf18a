namespace GreyWolf.ProblemFiles;

/// <summary>One call of a program. What came back is complete once the problem is disposed.</summary>
public sealed class ProgramCall
{
    internal ProgramCall(
        IReadOnlyList<string> command,
        string folder,
        IReadOnlyDictionary<string, string> environment,
        string input,
        ChildProcess child
    )
    {
        Command = command;
        Folder = folder;
        Environment = environment;
        Input = input;
        Child = child;
    }

    /// <summary>The program's full path and its arguments, with the variables filled in.</summary>
    public IReadOnlyList<string> Command { get; }

    /// <summary>The folder that it started in.</summary>
    public string Folder { get; }

    /// <summary>What was added to its environment.</summary>
    public IReadOnlyDictionary<string, string> Environment { get; }

    /// <summary>The line of JSON that it was sent.</summary>
    public string Input { get; }

    /// <summary>The end of its output so far. A persistent program's begins anew with each point.</summary>
    public string Output => Child.Output.ToString();

    /// <summary>The end of its error output, likewise.</summary>
    public string ErrorOutput => Child.Error.ToString();

    /// <summary>Null while it runs, or if it had to be ended.</summary>
    public int? ExitStatus => Child.ExitStatus;

    internal ChildProcess Child { get; }
}
