using System.Diagnostics;
using System.IO.Pipes;
using System.Runtime.InteropServices;

namespace GreyWolf.ProblemFiles;

/// <summary>A program on Linux in a session of its own, so that its orphans can be ended with it.</summary>
internal sealed class ProcessGroup : ProcessTree
{
    private const int KillSignal = 9;
    private const int Interrupted = 4;
    private const int SignalBase = 128;
    private readonly List<AnonymousPipeServerStream> pipes = [];
    private readonly TaskCompletionSource<int?> exit = new();
    private readonly int id;
    private bool isEnded;

    public ProcessGroup(ProcessStartInfo start, Action<ProcessTree>? onExit, bool throughShell)
    {
        ChildSignal.StopIgnoring();
        try
        {
            foreach (
                PipeDirection direction in (PipeDirection[])[PipeDirection.Out, PipeDirection.In, PipeDirection.In]
            )
                pipes.Add(new AnonymousPipeServerStream(direction));
            id = PosixSpawn.Start(start, [.. pipes.Select(ClientEnd)], throughShell);
            new Thread(() => Reap(onExit)) { IsBackground = true, Name = "GreyWolf program exit" }.Start();
        }
        catch
        {
            if (id > 0)
                _ = kill(-id, KillSignal);
            pipes.ForEach(pipe => pipe.Dispose());
            throw;
        }
        finally
        {
            pipes.ForEach(pipe => pipe.DisposeLocalCopyOfClientHandle());
        }
    }

    public override Stream Input => pipes[0];

    public override Stream Output => pipes[1];

    public override Stream Error => pipes[2];

    public override int? ExitStatus => exit.Task.Result;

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

    private static int ClientEnd(AnonymousPipeServerStream pipe) => (int)pipe.ClientSafePipeHandle.DangerousGetHandle();

    private void Reap(Action<ProcessTree>? onExit)
    {
        int status = 0;
        int reaped;
        do reaped = waitpid(id, ref status, 0);
        while (reaped < 0 && Marshal.GetLastPInvokeError() == Interrupted);

        int signal = status & 0x7F;
        int exitStatus = signal == 0 ? (status >> 8) & 0xFF : SignalBase + signal;
        exit.SetResult(reaped < 0 ? null : exitStatus);
        onExit?.Invoke(this);
    }

    [DllImport("libc", SetLastError = true)]
    private static extern int waitpid(int id, ref int status, int options);

    [DllImport("libc")]
    private static extern int kill(int processOrGroup, int signal);
}
