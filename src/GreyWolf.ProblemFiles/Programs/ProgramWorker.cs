using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace GreyWolf.ProblemFiles;

/// <summary>What one evaluation at a time has to itself: a number, a scratch folder and a process.</summary>
internal sealed class ProgramWorker(int number, ProgramSettings settings) : IDisposable
{
    private const string WorkerKey = "GREYWOLF_WORKER";
    private const string ScratchKey = "GREYWOLF_SCRATCH";
    private const string SeedKey = "GREYWOLF_SEED";

    // The variables that a login to NATS is read from. This package does not reference the one that reads them.
    internal static readonly string[] NatsLoginKeys =
    [
        "NATS_TOKEN",
        "NATS_TOKEN_FILE",
        "NATS_USER",
        "NATS_PASSWORD",
        "NATS_CREDS",
        "NATS_CA",
        "NATS_CERT",
        "NATS_KEY",
    ];
    private readonly Lock gate = new();
    private DirectoryInfo? scratch;
    private bool isDisposed;

    public int Number => number;

    public ChildProcess? Child { get; private set; }

    /// <summary>What the latest process was told through its environment.</summary>
    public Dictionary<string, string> Variables { get; private set; } = [];

    /// <summary>A process that is ready for a point, with an empty scratch folder: the one that is running, or a new one.</summary>
    public ChildProcess Prepare(IReadOnlyList<string> command, int seed)
    {
        lock (gate)
        {
            if (isDisposed)
                throw new OperationCanceledException();
            if (Child is { HasExited: true })
                Retire();
            if (!EmptyScratch())
            {
                Retire();
                RemoveScratch();
                scratch = Directory.CreateTempSubdirectory("greywolf-");
            }

            return Child ??= Start(command, seed);
        }
    }

    /// <summary>Ends the process and whatever it has left running.</summary>
    public void Retire()
    {
        lock (gate)
        {
            Child?.Dispose();
            Child = null;
        }
    }

    /// <summary>Safe while an evaluation runs, which then sees its process die.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            Child?.End();
            RemoveScratch();
        }
    }

    private static bool Succeeds(Action change)
    {
        try
        {
            change();
            return true;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private ChildProcess Start(IReadOnlyList<string> command, int seed)
    {
        Variables = new()
        {
            [WorkerKey] = number.ToString(CultureInfo.InvariantCulture),
            [ScratchKey] = scratch!.FullName,
        };

        // Python holds back output to a pipe, and a persistent program would then never answer.
        if (settings.IsPersistent)
            Variables["PYTHONUNBUFFERED"] = "1";
        else
            Variables[SeedKey] = seed.ToString(CultureInfo.InvariantCulture);
        var start = new ProcessStartInfo(command[0], command.Skip(1)) { WorkingDirectory = settings.Folder };

        // A program's output reaches summaries and journals, so it is not told the server's secrets.
        foreach (string key in NatsLoginKeys.Append(SeedKey))
            start.Environment.Remove(key);
        foreach (var (key, value) in Variables)
            start.Environment[key] = value;
        try
        {
            return new ChildProcess(start, settings.IsPersistent);
        }
        catch (Win32Exception fault)
        {
            throw settings.CannotStart(
                command[0],
                $"{new Win32Exception(fault.NativeErrorCode).Message}. If it is a script, check its #! line and its line endings."
            );
        }
    }

    // The folder itself stays, since a persistent program may be working in it. A link put in its place is not followed.
    private bool EmptyScratch() =>
        scratch is { LinkTarget: null }
        && Succeeds(() =>
        {
            foreach (FileSystemInfo entry in scratch.GetFileSystemInfos())
            {
                if (entry is DirectoryInfo folder)
                    folder.Delete(recursive: true);
                else
                    entry.Delete();
            }
        });

    // What cannot be removed is left to the system's cleaning of temporary files.
    private void RemoveScratch() => Succeeds(() => scratch?.Delete(recursive: true));
}
