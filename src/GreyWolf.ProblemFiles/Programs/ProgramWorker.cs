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

    // E2BIG, EAGAIN, ENOMEM, ENFILE and EMFILE.
    private const int ArgumentsTooLong = 7;
    private const int NoProcessLeft = 11;
    private const int NoMemoryLeft = 12;
    private const int NoFileLeftInSystem = 23;
    private const int NoFileLeft = 24;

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

    /// <exception cref="InputException">The folder for temporary files is missing or cannot be written.</exception>
    public static DirectoryInfo CreateScratch()
    {
        try
        {
            return Directory.CreateTempSubdirectory("greywolf-");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            string parent = Path.TrimEndingDirectorySeparator(Path.GetTempPath());
            string cause = Directory.Exists(parent) ? fault.Message.TrimEnd('.') : "there is no such folder";
            string variable = OperatingSystem.IsWindows() ? "TMP" : "TMPDIR";
            throw new InputException(
                $"A program's scratch folder cannot be made in {parent}: {cause}. Set {variable} to a folder that can be written."
            );
        }
    }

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
                scratch = CreateScratch();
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

    internal static string WhyNotStarted(Exception fault)
    {
        const string shortage = "Use fewer workers, or raise the limits that ulimit -a shows.";
        if (fault is OutOfMemoryException)
            return $"The system has no thread or memory to spare. {shortage}";
        if (fault is not Win32Exception { NativeErrorCode: int error })
            return $"{fault.Message.TrimEnd('.')}. {shortage}";
        string advice = error switch
        {
            ArgumentsTooLong when !OperatingSystem.IsWindows() => "Read long values from standard input.",
            NoProcessLeft or NoMemoryLeft or NoFileLeftInSystem or NoFileLeft when !OperatingSystem.IsWindows() =>
                shortage,
            _ => "If it is a script, check its #! line and its line endings.",
        };
        return $"{new Win32Exception(error).Message.TrimEnd('.')}. {advice}";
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
        ProcessStartInfo start =
            OperatingSystem.IsWindows() && BatchFile.IsOne(command[0])
                ? BatchFile.StartInfo(command, settings)
                : new ProcessStartInfo(command[0], command.Skip(1));
        start.WorkingDirectory = settings.Folder;

        // A program's output reaches summaries and journals, so it is not told the server's secrets.
        foreach (string key in NatsLoginKeys.Append(SeedKey))
            start.Environment.Remove(key);
        foreach (var (key, value) in Variables)
            start.Environment[key] = value;
        try
        {
            return new ChildProcess(start, settings.IsPersistent);
        }
        catch (Exception fault) when (fault is Win32Exception or IOException or OutOfMemoryException)
        {
            throw settings.CannotStart(command[0], WhyNotStarted(fault));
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
