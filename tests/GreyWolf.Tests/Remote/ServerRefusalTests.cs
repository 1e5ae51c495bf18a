using GreyWolf.Nats;
using GreyWolf.Tests.Cli;
using static GreyWolf.Tests.Runs;

namespace GreyWolf.Tests;

/// <summary>What a server forbids ends the tool with status 2 and the cause.</summary>
public sealed class ServerRefusalTests : IDisposable
{
    private const string All = "'greywolf.>', '_INBOX.>', '$JS.>'";
    private readonly CancellationTokenSource ending = new(TimeSpan.FromMinutes(1));

    public void Dispose()
    {
        ending.Cancel();
        ending.Dispose();
    }

    [Theory]
    [InlineData("'_INBOX.>', '$JS.>'", All, "Publish to \"greywolf.")]
    [InlineData("'greywolf.>', '_INBOX.>'", All, "Publish to \"$JS.")]
    [InlineData(All, "'_INBOX.>', '$JS.>'", "Subscription to \"greywolf.")]
    [InlineData(All, "'greywolf.>', '$JS.>'", "Subscription to \"_INBOX.")]
    public async Task AMissingSubject_IsNamed(string publish, string subscribe, string cause)
    {
        await using var cluster = new Cluster(Login("e", $"publish: [{publish}], subscribe: [{subscribe}]"));
        foreach (ToolRun run in await Task.WhenAll(Start(cluster, "solve"), Start(cluster, "worker")))
            AssertEnded(run, $"denies this login a subject: Permissions Violation for {cause}");
    }

    [Fact]
    public async Task ALoginThatMayNotTidyUp_StillWorks()
    {
        await using var cluster = new Cluster(Login("e", "publish: { deny: ['$JS.API.STREAM.NAMES'] }"));
        _ = Start(cluster, "worker");
        Assert.Equal(0, (await Start(cluster, "solve", "--evaluations", "20")).Status);
    }

    [Fact]
    public async Task ALoginRefusedAfterARestart_EndsBothSides_WithTheBestSoFar()
    {
        await using var cluster = new Cluster(Login("e"));
        using var folder = new ScratchFolder();
        var journal = new FileInfo(folder["run.jsonl"]);
        Task<ToolRun> worker = Start(cluster, "worker");
        Task<ToolRun> solve = Start(
            cluster,
            "solve",
            "--algorithm=random",
            "--evaluations=1e8",
            "--json",
            "--journal",
            journal.FullName
        );
        await Wait.Until(() => File.Exists(journal.FullName) && new FileInfo(journal.FullName).Length > 10_000);
        cluster.Local.Kill();
        cluster.Local.Configuration = Login("another");
        cluster.Local.Start();

        foreach (ToolRun run in await Task.WhenAll(solve, worker))
            AssertEnded(run, $"The NATS server at {cluster.Local.Url} refused the login.");
        Assert.Equal(
            File.ReadLines(journal.FullName).Count() - 1,
            (await solve).Json.GetProperty("evaluations").GetInt32()
        );
    }

    [Fact]
    public async Task APointTooLargeForAMessage_IsRefusedWithTheRemedy()
    {
        await using var cluster = new Cluster($"max_payload: 4096\n{Login("e")}");
        ToolRun run = await Start(cluster, "solve", "--dimension=1000", "--algorithm=gwo");
        run.AssertRefused("8,032 bytes, but the NATS server allows 4,096. Raise the server's max_payload.");
    }

    [Fact]
    public async Task AReasonTooLargeForAMessage_IsCut()
    {
        await using var cluster = new Cluster("max_payload: 2048");
        var problem = new Problem(Cube, _ => throw new EvaluationFailedException(new string('é', 3000)));
        _ = cluster.Work(problem);
        Assert.StartsWith(
            "ééé",
            (await cluster.Solve(problem, Options("gwo", 3))).FirstFailure,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("e", "The mesh failed at 2e-3: password=e.", "The mesh failed at 2e-3: password=***.")]
    [InlineData("1", "Step 12 of 1.5 s, with me:1@host", "Step 12 of 1.5 s, with me:***@host")]
    [InlineData("s3cret-word", "xs3cret-wordx", "x***x")]
    public void AShortSecret_IsBlankedOnlyWhereItStandsAlone(string password, string text, string blanked) =>
        Assert.Equal(blanked, new NatsServer("127.0.0.1:1") { Password = password }.Redact(text));

    private static string Login(string password, string permissions = "") =>
        $"authorization {{ users: [{{ user: me, password: '{password}', permissions: {{ {permissions} }} }}] }}";

    private static void AssertEnded(ToolRun run, string cause)
    {
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
        Assert.Equal(2, run.Status);
    }

    private Task<ToolRun> Start(Cluster cluster, string command, params string[] options)
    {
        string[] args = [command, "sphere", "--nats", $"nats://me:e@127.0.0.1:{cluster.Local.Port}", .. options];
        CancellationToken token = ending.Token;
        return Task.Factory.StartNew(
            () => ToolRun.Of(args, token),
            default,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }
}
