namespace GreyWolf.Tests.Cli;

/// <summary>Workers and solves as real processes, with a program that logs its calls and obeys marker files.</summary>
public abstract class WorkerScene : IAsyncDisposable
{
    private const string Token = "t0ken-of-the-test";
    private readonly List<ToolProcess> processes = [];

    protected WorkerScene()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs sh.");
        Cluster = new Cluster($"authorization {{ token: \"{Token}\" }}");
        Cluster.Server = new Nats.NatsServer(Cluster.Local.Url) { Token = Token };
        Folder.Write(
            "model.sh",
            """
            echo "$1 $NATS_TOKEN" >> calls
            [ -e poison ] && [ "$1" = 3 ] && kill -9 "$PPID"
            [ "$(wc -l < calls)" -gt 5 ] && while [ -e hold ]; do sleep 0.1; done
            echo "$1"
            """
        );
        Problem = Folder.Write(
            "p.toml",
            "minimize = '(value - 1)^2'\n[variables]\nx = { min = -5, max = 5, start = 3 }\n[program]\ncommand = ['sh', 'model.sh', '{x}']"
        );
    }

    private protected Cluster Cluster { get; }

    private protected ScratchFolder Folder { get; } = new();

    protected string Problem { get; }

    protected string[] Calls => File.Exists(Folder["calls"]) ? File.ReadAllLines(Folder["calls"]) : [];

    protected string[] Solve =>
        [
            "solve",
            Problem,
            "--algorithm",
            "random",
            "--population",
            "4",
            "--evaluations",
            "13",
            "--seed",
            "1",
            "--json",
        ];

    public async ValueTask DisposeAsync()
    {
        File.Delete(Folder["hold"]);
        processes.ForEach(process => process.Dispose());
        await Cluster.DisposeAsync();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected ToolProcess Start(string[] args, string token = Token)
    {
        processes.Add(new ToolProcess([.. args, "--nats", Cluster.Local.Url], null, ("NATS_TOKEN", token)));
        return processes[^1];
    }
}

public sealed class KilledWorkerTests : WorkerScene
{
    [Fact]
    public async Task ADeadWorkersPoint_IsEvaluatedElsewhere_AndCountsOnce()
    {
        Folder.Write("hold", "");
        ToolProcess first = Start(["worker", Problem]),
            solve = Start(Solve);
        await Wait.Until(() => Calls.Length == 6);
        first.Kill();
        File.Delete(Folder["hold"]);
        Start(["worker", Problem]);

        ToolRun remote = await solve.FinishAsync();
        Assert.Equal((14, 13), (Calls.Length, Calls.Distinct().Count()));
        Assert.DoesNotContain(Calls, call => call.Contains("t0ken", StringComparison.Ordinal));
        Assert.Equal(ToolRun.Of(Solve).Answer, remote.Answer);
    }
}

public sealed class KilledSolverTests : WorkerScene
{
    [Fact]
    public async Task AKilledSolve_ResumesFromItsJournal_AndItsQueueIsRemoved()
    {
        string[] recorded = [.. Solve, "--journal", Folder["run.jsonl"]];
        Folder.Write("hold", "");
        Start(["worker", Problem]);
        ToolProcess first = Start(recorded);
        await Wait.Until(() => Calls.Length == 6);
        first.Kill();
        File.Delete(Folder["hold"]);
        for (int tries = 0; tries < 300 && (await Cluster.Streams()).Count > 0; tries++)
            await Task.Delay(200);
        Assert.Empty(await Cluster.Streams());

        ToolRun resumed = await Start(recorded).FinishAsync();
        Assert.Equal((5, 13), (resumed.Json.GetProperty("resumed").GetInt32(), Calls.Length));
        Assert.Equal(ToolRun.Of(Solve).Answer, resumed.Answer);
    }

    [Fact]
    public async Task AWrongToken_IsRefusedWithoutBeingShown()
    {
        foreach (
            string[] args in new[]
            {
                ["worker", Problem],
                Solve.Append("--journal").Append(Folder["run.jsonl"]).ToArray(),
            }
        )
        {
            ToolRun run = await Start(args, "wr0ng").FinishAsync();
            run.AssertRefused("refused the login");
            Assert.DoesNotContain("wr0ng", run.Error, StringComparison.Ordinal);
        }
    }
}

public sealed class DeadlyPointTests : WorkerScene
{
    [Fact]
    public async Task APointThatKillsItsWorkers_BecomesAFailedCall()
    {
        Folder.Write("poison", "");
        for (int i = 0; i < 4; i++)
            Start(["worker", Problem]);
        ToolRun run = await Start(Solve).FinishAsync();
        Assert.Equal(
            (0, 1, "3 workers died on this point."),
            (run.Status, run.Json.GetProperty("failures").GetInt32(), run.Json.GetProperty("failure").GetString())
        );
    }
}
