using System.ComponentModel;
using System.Diagnostics;
using System.IO.Pipes;
using System.Runtime.InteropServices;

namespace GreyWolf.ProblemFiles;

/// <summary>A program on Linux in a session of its own, which the runtime's own <see cref="Process"/> cannot start.</summary>
internal sealed class ProcessGroup : ProcessTree
{
    private const int KillSignal = 9;
    private const int PipeSignal = 13;
    private const int Interrupted = 4;
    private const int SignalBase = 128;
    private const short SetDefaultSignals = 0x04;
    private const short SetSignalMask = 0x08;
    private const short SetSession = 0x80;

    // Larger than the C library's structures on any architecture.
    private const int OpaqueBytes = 1024;
    private readonly AnonymousPipeServerStream input = new(PipeDirection.Out);
    private readonly AnonymousPipeServerStream output = new(PipeDirection.In);
    private readonly AnonymousPipeServerStream error = new(PipeDirection.In);
    private readonly TaskCompletionSource<int> exit = new();
    private readonly int id;
    private bool isEnded;

    public ProcessGroup(ProcessStartInfo start, Action<ProcessTree>? onExit)
    {
        AnonymousPipeServerStream[] pipes = [input, output, error];
        int failure = Spawn(
            start,
            [.. pipes.Select(pipe => (int)pipe.ClientSafePipeHandle.DangerousGetHandle())],
            out id
        );
        foreach (AnonymousPipeServerStream pipe in pipes)
            pipe.DisposeLocalCopyOfClientHandle();
        if (failure != 0)
        {
            foreach (AnonymousPipeServerStream pipe in pipes)
                pipe.Dispose();
            throw new Win32Exception(failure);
        }

        new Thread(() => Reap(onExit)) { IsBackground = true, Name = "GreyWolf program exit" }.Start();
    }

    public override Stream Input => input;

    public override Stream Output => output;

    public override Stream Error => error;

    public override int ExitStatus => exit.Task.Result;

    public override bool WaitForExit(int milliseconds) => exit.Task.Wait(milliseconds);

    public override void End()
    {
        // Once only, since the number of an empty group may be given to another.
        lock (exit)
        {
            if (isEnded)
                return;
            isEnded = true;
            if (!exit.Task.IsCompleted)
                EndWithDescendants(() => Process.GetProcessById(id));
            _ = kill(-id, KillSignal);
        }
    }

    public override void Dispose() => End();

    private static int Spawn(ProcessStartInfo start, int[] pipes, out int id)
    {
        nint actions = Marshal.AllocHGlobal(2 * OpaqueBytes);
        nint attributes = actions + OpaqueBytes;
        nint[] arguments = Strings(start.ArgumentList.Prepend(start.FileName));
        nint[] environment = Strings(start.Environment.Select(pair => $"{pair.Key}={pair.Value}"));
        nint[] folder = Strings([Path.GetFullPath(Path.Combine(start.WorkingDirectory, "."))]);
        int failure =
            posix_spawn_file_actions_init(actions)
            | posix_spawnattr_init(attributes)
            | posix_spawn_file_actions_addchdir_np(actions, folder[0]);
        for (int standard = 0; standard < pipes.Length; standard++)
            failure |= posix_spawn_file_actions_adddup2(actions, pipes[standard], standard);

        // The runtime ignores SIGPIPE, and a program would inherit that.
        ulong[] none = new ulong[16];
        ulong[] pipeSignal = [1UL << (PipeSignal - 1), .. new ulong[15]];
        failure |= posix_spawnattr_setsigmask(attributes, none) | posix_spawnattr_setsigdefault(attributes, pipeSignal);
        failure |= posix_spawnattr_setflags(attributes, SetDefaultSignals | SetSignalMask | SetSession);
        id = 0;
        if (failure == 0)
            failure = posix_spawn(out id, arguments[0], actions, attributes, arguments, environment);

        _ = posix_spawn_file_actions_destroy(actions) | posix_spawnattr_destroy(attributes);
        Marshal.FreeHGlobal(actions);
        foreach (nint text in arguments.Concat(environment).Concat(folder))
            Marshal.FreeCoTaskMem(text);
        return failure;
    }

    private static nint[] Strings(IEnumerable<string> texts) => [.. texts.Select(Marshal.StringToCoTaskMemUTF8), 0];

    private void Reap(Action<ProcessTree>? onExit)
    {
        // Where the tool's own parent ignores SIGCHLD, the status is lost and counts as 0; the output then decides.
        int status = 0;
        while (waitpid(id, ref status, 0) < 0 && Marshal.GetLastPInvokeError() == Interrupted)
        {
            // A signal cut the wait short.
        }

        exit.SetResult((status & 0x7F) == 0 ? (status >> 8) & 0xFF : SignalBase + (status & 0x7F));
        onExit?.Invoke(this);
    }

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

    [DllImport("libc", SetLastError = true)]
    private static extern int waitpid(int id, ref int status, int options);

    [DllImport("libc")]
    private static extern int kill(int processOrGroup, int signal);
}
