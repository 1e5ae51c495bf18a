using System.Runtime.InteropServices;

namespace GreyWolf.ProblemFiles;

/// <summary>SIGCHLD. While it is ignored, which a process inherits from its parent, the system discards exit statuses.</summary>
internal static class ChildSignal
{
    private const nint DefaultHandler = 0;
    private const nint IgnoringHandler = 1;

    // Larger than struct sigaction, which begins with the handler.
    private const int ActionWords = 64;
    private static readonly int Number = OperatingSystem.IsLinux() ? 17 : 20;

    public static bool IsIgnored
    {
        get
        {
            var current = new nint[ActionWords];
            return !OperatingSystem.IsWindows()
                && sigaction(Number, null, current) == 0
                && current[0] == IgnoringHandler;
        }
    }

    /// <summary>Makes the system keep exit statuses. A handler is left in place.</summary>
    public static void StopIgnoring()
    {
        if (IsIgnored)
            _ = signal(Number, DefaultHandler);
    }

    [DllImport("libc")]
    private static extern int sigaction(int signal, nint[]? action, [Out] nint[] previous);

    [DllImport("libc")]
    private static extern nint signal(int signal, nint handler);
}
