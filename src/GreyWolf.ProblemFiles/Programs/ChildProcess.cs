using System.Diagnostics;
using System.Text;

namespace GreyWolf.ProblemFiles;

/// <summary>A running program. Both its outputs are drained all the time, so that it never blocks on a full pipe.</summary>
internal sealed class ChildProcess : IDisposable
{
    private const int BufferSize = 16 << 10;
    private const int DyingMilliseconds = 500;
    private readonly object gate = new();
    private readonly ProcessTree process;
    private readonly Stream input;
    private readonly Thread outputReader;
    private readonly Thread errorReader;
    private readonly bool isPersistent;
    private Task writing = Task.CompletedTask;
    private bool isOutputClosed;

    public ChildProcess(ProcessStartInfo start, bool isPersistent)
    {
        this.isPersistent = isPersistent;

        // A child that holds the pipe would hide the death of a persistent program, so it is ended with it.
        process = ProcessTree.Start(start, onExit: isPersistent ? tree => tree.End() : null);
        input = process.Input;
        var lines = new LineSplitter(TakeLine);
        try
        {
            outputReader = Drain(process.Output, Output, lines);
            errorReader = Drain(process.Error, Error, null);
        }
        catch (OutOfMemoryException)
        {
            // The system has no thread to spare.
            process.End();
            process.Dispose();
            throw;
        }
    }

    public StreamTail Output { get; } = new();

    public StreamTail Error { get; } = new();

    /// <summary>The last line of a program that runs once; the answer to the latest point of a persistent one.</summary>
    public string? Result { get; private set; }

    /// <summary>How many points were sent.</summary>
    public long Points { get; private set; }

    /// <summary>Whether a persistent program has answered a point twice, so that its answers cannot be trusted.</summary>
    public bool IsOutOfStep { get; private set; }

    /// <summary>Known once <see cref="AwaitExit"/> has succeeded.</summary>
    public int? ExitStatus { get; private set; }

    /// <summary>Whether it has exited, but other code in this process took its status.</summary>
    public bool IsExitStatusLost { get; private set; }

    public bool HasExited => process.WaitForExit(0);

    /// <summary>Never blocks, even if the program does not read.</summary>
    public void Send(string line)
    {
        if (Points++ > 0)
        {
            Output.Clear();
            Error.Clear();
            lock (gate)
                Result = null;
        }

        writing = WriteAsync(writing, Encoding.UTF8.GetBytes(line + "\n"));
        if (!isPersistent)
            CloseInput();
    }

    public void CloseInput() =>
        writing = writing.ContinueWith(
            _ => Close(input),
            default,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default
        );

    /// <summary>Waits for a persistent program's answer, or for its exit if it gives none.</summary>
    public bool AwaitAnswer(Deadline deadline) =>
        deadline.Await(WaitForAnswer) && (Result is not null || AwaitExit(deadline));

    /// <summary>Waits until the program has exited and nothing holds its outputs open.</summary>
    public bool AwaitExit(Deadline deadline)
    {
        if (!deadline.Await(process.WaitForExit))
            return false;
        ExitStatus = process.ExitStatus;
        IsExitStatusLost = ExitStatus is null;
        return deadline.Await(outputReader.Join) && deadline.Await(errorReader.Join);
    }

    /// <summary>Ends the program and all that it started. Safe on any thread.</summary>
    public void End() => process.End();

    public void Dispose()
    {
        End();
        CloseInput();

        // The last words of a program that was ended are its best clue.
        process.WaitForExit(DyingMilliseconds);
        errorReader.Join(DyingMilliseconds);
        outputReader.Join(DyingMilliseconds);
        process.Dispose();
    }

    private static void Close(Stream pipe)
    {
        try
        {
            pipe.Dispose();
        }
        catch (IOException)
        {
            // The other end has gone first.
        }
    }

    private async Task WriteAsync(Task earlier, byte[] line)
    {
        try
        {
            await earlier.ConfigureAwait(false);
            await input.WriteAsync(line).ConfigureAwait(false);
            await input.FlushAsync().ConfigureAwait(false);
        }
        catch (IOException)
        {
            // A program need not read its input; its output and exit say how it went.
        }
    }

    private bool WaitForAnswer(int milliseconds)
    {
        lock (gate)
        {
            if (Result is null && !isOutputClosed)
                Monitor.Wait(gate, milliseconds);
            return Result is not null || isOutputClosed;
        }
    }

    private void TakeLine(string line)
    {
        if (isPersistent && !ResultLine.IsOne(line))
            return;
        lock (gate)
        {
            IsOutOfStep |= isPersistent && Result is not null;
            Result = line;
            Monitor.Pulse(gate);
        }
    }

    // A thread of its own, since the shared pool is slow to grow while workers block.
    private Thread Drain(Stream pipe, StreamTail tail, LineSplitter? lines)
    {
        var thread = new Thread(Read) { IsBackground = true, Name = "GreyWolf program output" };
        thread.Start();
        return thread;

        void Read()
        {
            Span<byte> buffer = stackalloc byte[BufferSize];
            for (int count; (count = pipe.Read(buffer)) > 0; )
            {
                tail.Add(buffer[..count]);
                lines?.Add(buffer[..count]);
            }

            Close(pipe);
            if (lines is null)
                return;
            lines.EndLine();
            lock (gate)
            {
                isOutputClosed = true;
                Monitor.Pulse(gate);
            }
        }
    }
}
