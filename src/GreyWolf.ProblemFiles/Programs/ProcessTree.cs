using System.ComponentModel;
using System.Diagnostics;

namespace GreyWolf.ProblemFiles;

/// <summary>A started program with its three pipes, and a way to end all that it starts.</summary>
internal abstract class ProcessTree : IDisposable
{
    // A program holds twice its pipes while it starts, so only a few start at once.
    private static readonly SemaphoreSlim Starting = new(4);

    /// <summary>
    /// The runtime finds only the descendants whose parents are alive. A process group of its own holds the orphans
    /// too, and keeps a terminal's Ctrl+C from reaching any of them. As a container's first process we go without,
    /// since the runtime then reaps every child itself and their exit statuses would be lost.
    /// </summary>
    public static bool HasOwnGroup => OperatingSystem.IsLinux() && Environment.ProcessId != 1;

    public abstract Stream Input { get; }

    public abstract Stream Output { get; }

    public abstract Stream Error { get; }

    /// <summary>Known once it has exited; 128 plus the signal if one ended it, and null if other code collected it first.</summary>
    public abstract int? ExitStatus { get; }

    /// <param name="start">The file by its full path, the arguments, the folder and the environment.</param>
    /// <param name="onExit">Called on another thread once the program has exited.</param>
    /// <exception cref="Win32Exception">It cannot be started.</exception>
    public static ProcessTree Start(ProcessStartInfo start, Action<ProcessTree>? onExit)
    {
        Starting.Wait();
        try
        {
            return HasOwnGroup
                ? new ProcessGroup(start, onExit, throughShell: !PosixSpawn.CanChangeFolder)
                : new Portable(start, onExit);
        }
        finally
        {
            Starting.Release();
        }
    }

    public abstract bool WaitForExit(int milliseconds);

    /// <summary>Ends the program and its descendants. Safe on any thread, and does nothing after disposal.</summary>
    public abstract void End();

    /// <summary>Leaves the pipes to whoever uses them.</summary>
    public abstract void Dispose();

    protected static void EndWithDescendants(Func<Process> root)
    {
        try
        {
            root().Kill(entireProcessTree: true);
        }
        catch (Exception fault)
            when (fault is AggregateException or Win32Exception or InvalidOperationException or ArgumentException)
        {
            // It has just exited, or a descendant runs as another user and only the others could be ended.
        }
    }

    private sealed class Portable : ProcessTree
    {
        private readonly Process process;

        public Portable(ProcessStartInfo start, Action<ProcessTree>? onExit)
        {
            // The runtime has by now decided not to listen for the signal, and would never hear of an exit.
            if (ChildSignal.IsIgnored)
                throw new InputException(
                    "This process was started with SIGCHLD ignored, so it cannot learn how a program ends. Start it from a shell."
                );
            start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
            process = Process.Start(start)!;
            process.Exited += (_, _) => onExit?.Invoke(this);
            process.EnableRaisingEvents = true;
        }

        public override Stream Input => process.StandardInput.BaseStream;

        public override Stream Output => process.StandardOutput.BaseStream;

        public override Stream Error => process.StandardError.BaseStream;

        public override int? ExitStatus => process.ExitCode;

        public override bool WaitForExit(int milliseconds) => process.WaitForExit(milliseconds);

        public override void End() => EndWithDescendants(() => process);

        public override void Dispose() => process.Dispose();
    }
}
