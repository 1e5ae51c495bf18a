using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace GreyWolf.ProblemFiles;

/// <summary>Starts a process on Linux in a session of its own, which the runtime's <see cref="Process"/> cannot do.</summary>
internal static class PosixSpawn
{
    private const int PipeSignal = 13;
    private const short SetDefaultSignals = 0x04;
    private const short SetSignalMask = 0x08;
    private const short SetSession = 0x80;

    // Larger than the C library's structures on any architecture.
    private const int OpaqueBytes = 1024;

    // The folder and the command are the shell's arguments, so it interprets neither.
    private const string ChangeFolderScript = "cd -P \"$1\" && shift && exec \"$@\"";

    /// <summary>Whether the C library can start a process in another folder, as glibc can from 2.29.</summary>
    public static bool CanChangeFolder { get; } = HasChangeFolderAction();

    /// <summary>The new process's id.</summary>
    /// <param name="start">The file by its full path, the arguments, the folder and the environment.</param>
    /// <param name="pipes">The descriptors that become its input, output and error output.</param>
    /// <param name="throughShell">Whether a shell changes the folder and then becomes the program.</param>
    /// <exception cref="Win32Exception">It cannot be started.</exception>
    public static int Start(ProcessStartInfo start, int[] pipes, bool throughShell)
    {
        string folderPath = Path.GetFullPath(Path.Combine(start.WorkingDirectory, "."));
        string[] shell = throughShell ? ["/bin/sh", "-c", ChangeFolderScript, "sh", folderPath] : [];
        nint actions = Marshal.AllocHGlobal(2 * OpaqueBytes);
        nint attributes = actions + OpaqueBytes;
        nint[] arguments = Strings([.. shell, start.FileName, .. start.ArgumentList]);
        nint[] environment = Strings(start.Environment.Select(pair => $"{pair.Key}={pair.Value}"));
        nint[] folder = Strings([folderPath]);
        int failure = posix_spawn_file_actions_init(actions) | posix_spawnattr_init(attributes);
        if (!throughShell)
            failure |= posix_spawn_file_actions_addchdir_np(actions, folder[0]);
        for (int standard = 0; standard < pipes.Length; standard++)
            failure |= posix_spawn_file_actions_adddup2(actions, pipes[standard], standard);

        // The runtime ignores SIGPIPE, and a program would inherit that.
        ulong[] none = new ulong[16];
        ulong[] pipeSignal = [1UL << (PipeSignal - 1), .. new ulong[15]];
        failure |= posix_spawnattr_setsigmask(attributes, none) | posix_spawnattr_setsigdefault(attributes, pipeSignal);
        failure |= posix_spawnattr_setflags(attributes, SetDefaultSignals | SetSignalMask | SetSession);
        int id = 0;
        if (failure == 0)
            failure = posix_spawn(out id, arguments[0], actions, attributes, arguments, environment);

        _ = posix_spawn_file_actions_destroy(actions) | posix_spawnattr_destroy(attributes);
        Marshal.FreeHGlobal(actions);
        foreach (nint text in arguments.Concat(environment).Concat(folder))
            Marshal.FreeCoTaskMem(text);
        return failure == 0 ? id : throw new Win32Exception(failure);
    }

    private static bool HasChangeFolderAction() =>
        NativeLibrary.TryGetExport(
            NativeLibrary.GetMainProgramHandle(),
            nameof(posix_spawn_file_actions_addchdir_np),
            out _
        );

    private static nint[] Strings(IEnumerable<string> texts) => [.. texts.Select(Marshal.StringToCoTaskMemUTF8), 0];

    [DllImport("libc")]
    private static extern int posix_spawn(
        out int id,
        nint file,
        nint actions,
        nint attributes,
        nint[] arguments,
        nint[] environment
    );

    [DllImport("libc")]
    private static extern int posix_spawn_file_actions_init(nint actions);

    [DllImport("libc")]
    private static extern int posix_spawn_file_actions_adddup2(nint actions, int from, int to);

    [DllImport("libc")]
    private static extern int posix_spawn_file_actions_addchdir_np(nint actions, nint folder);

    [DllImport("libc")]
    private static extern int posix_spawn_file_actions_destroy(nint actions);

    [DllImport("libc")]
    private static extern int posix_spawnattr_init(nint attributes);

    [DllImport("libc")]
    private static extern int posix_spawnattr_setflags(nint attributes, short flags);

    [DllImport("libc")]
    private static extern int posix_spawnattr_setsigmask(nint attributes, ulong[] signals);

    [DllImport("libc")]
    private static extern int posix_spawnattr_setsigdefault(nint attributes, ulong[] signals);

    [DllImport("libc")]
    private static extern int posix_spawnattr_destroy(nint attributes);
}
