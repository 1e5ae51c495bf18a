using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace GreyWolf.Cli;

/// <summary>
/// Starts a process so that all its descendants can be ended. The runtime finds only those whose parents are alive;
/// a process group of its own holds the orphans too, and keeps a terminal's Ctrl+C from reaching any of them.
/// </summary>
internal static class ProcessTree
{
    private const int KillSignal = 9;

    // The runtime cannot start a group. This program does, and then becomes the command under the same process id.
    private static readonly string? GroupStarter = OperatingSystem.IsLinux() ? Executable.OnPath("setsid") : null;

    public static bool HasOwnGroup => GroupStarter is not null;

    public static ProcessStartInfo StartInfo(string file, IEnumerable<string> arguments) =>
        GroupStarter is null ? new(file, arguments) : new(GroupStarter, arguments.Prepend(file));

    /// <summary>Whether an exit is the group starter's report that the command could not be run.</summary>
    public static bool NeverStarted(int exitStatus, string errorOutput, string file) =>
        HasOwnGroup && exitStatus is 126 or 127 && errorOutput.StartsWith("setsid: ", StringComparison.Ordinal) && errorOutput.Contains(file, StringComparison.Ordinal);

    public static void End(Process root)
    {
        try
        {
            if (!root.HasExited) root.Kill(entireProcessTree: true);
        }
        catch (Exception fault) when (fault is AggregateException or Win32Exception or InvalidOperationException)
        {
            // A descendant that runs as another user cannot be ended; the others have been.
        }

        // An empty group is the usual case, and no error.
        if (HasOwnGroup) _ = Kill(-root.Id, KillSignal);
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int processOrGroup, int signal);
}
