namespace GreyWolf.ProblemFiles;

/// <summary>Finds the file that a command names. The runtime's own search would look beside the tool and in the working folder.</summary>
internal static class Executable
{
    private const UnixFileMode Runnable =
        UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;
    private static readonly string[] Extensions = OperatingSystem.IsWindows() ? [".exe", ".com", ""] : [""];

    /// <summary>The file in the problem's folder, or else for a bare name the one on the PATH.</summary>
    public static string Find(string name, ProgramSettings settings)
    {
        string local = Path.GetFullPath(name, settings.Folder);
        bool isBare = Path.GetFileName(name) == name;
        return At(local)
            ?? (isBare ? OnPath(name) : null)
            ?? throw settings.CannotStart(
                name,
                File.Exists(local)
                        ? "The file is not executable: use chmod +x, or put its interpreter first, as in [\"python3\", \"sim.py\"]."
                    : name.Contains(' ')
                        ? "There is no such file. No shell splits a command, so give each argument as an item of its own."
                    : isBare ? $"It is neither in {settings.Folder} nor on the PATH."
                    : $"There is no file {local}."
            );
    }

    public static string? OnPath(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => At(Path.GetFullPath(Path.Join(folder, name))))
            .FirstOrDefault(file => file is not null);

    private static string? At(string path) =>
        Extensions.Select(extension => path + extension).FirstOrDefault(IsRunnable);

    private static bool IsRunnable(string file)
    {
        try
        {
            return File.Exists(file) && (OperatingSystem.IsWindows() || (File.GetUnixFileMode(file) & Runnable) != 0);
        }
        catch (IOException)
        {
            // A link that leads nowhere.
            return false;
        }
    }
}
