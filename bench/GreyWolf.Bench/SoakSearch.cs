using System.Diagnostics;
using System.Text.Json;

namespace GreyWolf.Bench;

/// <summary>One search of the soak: the tool as a run and as workers, each started again when it has gone.</summary>
internal sealed class SoakSearch : IDisposable
{
    public const int Workers = 2;
    private const int Budget = 400;
    private const int PollMilliseconds = 20;

    // Each call logs its start and its finish, with the time, the worker and the evaluation's own seed.
    private const string Script = """
        echo "start $(date +%s%6N) $PPID $GREYWOLF_SEED" >> "$SOAK_LOG"
        sleep "$SOAK_SECONDS"
        echo "finish $(date +%s%6N) $PPID $GREYWOLF_SEED" >> "$SOAK_LOG"
        echo "{\"a\": $1, \"b\": $2}"
        """;
    private const string ProblemText = """
        minimize = "(a - 1)^2 + (b + 2)^2"
        [variables]
        x = { min = -5, max = 5 }
        y = { min = -5, max = 5 }
        [program]
        command = ["sh", "model.sh", "{x}", "{y}"]
        """;
    private readonly string folder = Directory.CreateTempSubdirectory("greywolf-soak-").FullName;
    private readonly string url;
    private readonly string[] solve;
    private readonly SoakTally tally;
    private readonly Process?[] workers = new Process?[Workers];
    private readonly Dictionary<int, long> workerDeaths = [];
    private readonly List<(long Time, long Bytes)> journalSizes = [];
    private readonly List<string> journalsAtKills = [];
    private Process? run;

    public SoakSearch(string url, int seed, SoakTally tally)
    {
        this.url = url;
        this.tally = tally;
        solve = ["solve", "p.toml", "--algorithm=gwo", "--population=8", $"--evaluations={Budget}", $"--seed={seed}"];
        File.WriteAllText(PathOf("model.sh"), Script);
        File.WriteAllText(PathOf("p.toml"), ProblemText);
    }

    private static long Microseconds => (DateTime.UtcNow - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond;

    private string Journal => PathOf("soak.jsonl");

    /// <summary>Keeps everything running for a while, and says whether the search has finished.</summary>
    public bool Supervise(TimeSpan time)
    {
        var clock = Stopwatch.StartNew();
        do
        {
            if (run is { HasExited: true, ExitCode: 0 })
                return true;
            run = Revive(run, [.. solve, "--journal", Journal]);
            for (int i = 0; i < Workers; i++)
                workers[i] = Revive(workers[i], ["worker", "p.toml", "--workers=2"]);
            if (new FileInfo(Journal) is { Exists: true, Length: long bytes })
                journalSizes.Add((Microseconds, bytes));
            Thread.Sleep(PollMilliseconds);
        } while (clock.Elapsed < time);
        return false;
    }

    public void KillRun()
    {
        Kill(ref run);
        if (File.Exists(Journal))
            journalsAtKills.Add(File.ReadAllText(Journal));
    }

    public void KillWorker(int index)
    {
        int id = workers[index]!.Id;
        Kill(ref workers[index]);
        workerDeaths[id] = Microseconds;
    }

    /// <summary>Compares the journal and the program's log with those of the same search, unbroken and on one worker.</summary>
    public void Audit()
    {
        using (Process unbroken = Start([.. solve, "--journal", "unbroken.jsonl"], "unbroken.log", seconds: "0"))
            unbroken.WaitForExit();
        string[] expected = [.. File.ReadLines(PathOf("unbroken.jsonl")).Skip(1)];
        string[] seeds = [.. Calls("unbroken.log").Where(call => call.IsStart).Select(call => call.Seed)];
        if (expected.Length != Budget || seeds.Distinct().Count() != Budget)
            throw new InvalidOperationException("The unbroken run did not make one call for each evaluation.");

        string[] lines = File.ReadAllLines(Journal);
        var recordedAt = new Dictionary<string, long>();
        long bytes = 0;
        foreach (string line in lines)
        {
            bytes += line.Length + 1;
            if (JsonElement.Parse(line).TryGetProperty("evaluation", out JsonElement number))
                recordedAt.TryAdd(seeds[number.GetInt32() - 1], TimeOfSize(bytes));
        }

        string[] found = [.. lines.Skip(1)];
        tally.Searches++;
        tally.Evaluations += Budget;
        tally.Wrong += expected.Except(found).Count() + Math.Max(0, found.Length - Budget);

        // A search with no evaluation yet writes its header anew, and a kill may tear the last line.
        tally.LostLines += journalsAtKills
            .SelectMany(text => text.Split('\n').Skip(1).SkipLast(1))
            .Except(lines)
            .Count();
        foreach (IGrouping<string, Call> calls in Calls("soak.log").GroupBy(call => call.Seed))
            AuditCalls([.. calls], recordedAt.GetValueOrDefault(calls.Key, long.MaxValue));
    }

    public void Dispose()
    {
        Kill(ref run);
        for (int i = 0; i < Workers; i++)
            Kill(ref workers[i]);

        // The programs of a killed worker finish by themselves.
        Thread.Sleep(TimeSpan.FromSeconds(1));
        Directory.Delete(folder, recursive: true);
    }

    private static void Kill(ref Process? process)
    {
        process?.Kill();
        process?.WaitForExit();
        process?.Dispose();
        process = null;
    }

    // One that starts while the server is down, or just going down, is rightly refused.
    private static bool FoundNoServer(string error) =>
        error.StartsWith("error: No NATS server answers", StringComparison.Ordinal)
        || error.StartsWith("error: Cannot connect to the NATS server", StringComparison.Ordinal);

    private void AuditCalls(Call[] calls, long recordedAt)
    {
        Call[] starts = [.. calls.Where(call => call.IsStart)];
        Call[] finishes = [.. calls.Where(call => !call.IsStart && call.Time < DeathOf(call.Worker))];
        tally.RepeatedAfterRecord += starts.Count(start => start.Time > recordedAt);
        tally.CutShort += starts.Length - finishes.Length;
        foreach (Call wasted in finishes.SkipLast(1))
        {
            if (DeathOf(wasted.Worker) < starts[^1].Time)
                tally.DiedWithWorker++;
            else
                tally.RepeatedNeedlessly++;
        }
    }

    private long DeathOf(int worker) => workerDeaths.GetValueOrDefault(worker, long.MaxValue);

    private long TimeOfSize(long bytes) =>
        journalSizes.Where(size => size.Bytes >= bytes).Select(size => size.Time).FirstOrDefault(long.MaxValue);

    private IEnumerable<Call> Calls(string log) =>
        File.ReadLines(PathOf(log))
            .Select(line => line.Split(' '))
            .Select(words => new Call(
                words[0] == "start",
                long.Parse(words[1], null),
                int.Parse(words[2], null),
                words[3]
            ));

    private Process Revive(Process? process, string[] arguments)
    {
        if (process is { HasExited: false } or { ExitCode: 0 })
            return process;

        if (process?.StandardError.ReadToEnd() is { } error && !FoundNoServer(error))
        {
            tally.Crashes++;
            Console.Error.Write(error);
        }

        process?.Dispose();
        return Start([.. arguments, "--nats", url], "soak.log", seconds: "0.1");
    }

    private Process Start(string[] arguments, string log, string seconds) =>
        Process.Start(
            new ProcessStartInfo("dotnet", [Path.Join(AppContext.BaseDirectory, "greywolf.dll"), .. arguments])
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment =
                {
                    ["SOAK_LOG"] = log,
                    ["SOAK_SECONDS"] = seconds,
                    ["TMPDIR"] = folder,
                },
            }
        )!;

    private string PathOf(string name) => Path.Join(folder, name);

    private sealed record Call(bool IsStart, long Time, int Worker, string Seed);
}
