namespace GreyWolf.ProblemFiles;

/// <summary>How to run a program.</summary>
/// <param name="Command">The program and its arguments, in which {name} stands for a variable.</param>
/// <param name="Folder">The full path of the folder that it starts in.</param>
/// <param name="Place">Where the command is written, if it is in a file.</param>
/// <param name="TimeoutSeconds">The longest that one evaluation may take.</param>
/// <param name="IsPersistent">Whether one process answers many points.</param>
internal sealed record ProgramSettings(
    IReadOnlyList<string> Command,
    string Folder,
    Place? Place,
    double TimeoutSeconds,
    bool IsPersistent
)
{
    public const string PersistentCommandIsFixed =
        "A persistent program starts once, so its command cannot hold a variable. Read the variables from its input.";

    public InputException CannotStart(string program, string cause) =>
        new(Place, $"The program '{Names.Shorten(program, 200)}' cannot be started. {cause}");
}
