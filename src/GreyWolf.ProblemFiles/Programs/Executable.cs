namespace GreyWolf.ProblemFiles;

/// <summary>Finds the file that a command names. The runtime's own search would look beside the tool and in the working folder.</summary>
internal static class Executable
{
    private const UnixFileMode Runnable =
        UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    /// <summary>The file in the problem's folder, or else for a bare name the one on the PATH.</summary>
    public static string Find(string name, ProgramSettings settings)
    {
        if (name.Contains('\0'))
            throw settings.CannotStart(name, "Its name holds a null character.");
        string local = Path.GetFullPath(name, settings.Folder);
        string? found = At(local);
        if (found is null && IsBare(name))
            found = OnPath(name);
        return found ?? throw settings.CannotStart(name, WhyNotFound(name, local, settings.Folder));
    }

    public static string? OnPath(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => At(Path.GetFullPath(Path.Join(folder, name))))
            .FirstOrDefault(file => file is not null);

    /// <summary>The files that a path may mean, in order. On Windows a file without an extension is often a launcher's Unix twin.</summary>
    public static string[] Candidates(string path, bool isWindows) =>
        isWindows ? [path + ".exe", path + ".com", path + ".bat", path + ".cmd", path] : [path];

    private static bool IsBare(string name) => Path.GetFileName(name) == name;

    private static string WhyNotFound(string name, string local, string folder)
    {
        if (File.Exists(local))
            return "The file is not executable: use chmod +x, or put its interpreter first, as in [\"python3\", \"sim.py\"].";
        if (name.Contains(' '))
            return "There is no such file. No shell splits a command, so give each argument as an item of its own.";
        return IsBare(name) ? $"It is neither in {folder} nor on the PATH." : $"There is no file {local}.";
    }

    private static string? At(string path) => Candidates(path, OperatingSystem.IsWindows()).FirstOrDefault(IsRunnable);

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
