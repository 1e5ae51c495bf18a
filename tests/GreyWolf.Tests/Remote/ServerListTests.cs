using System.Net;
using System.Net.Sockets;
using GreyWolf.Nats;
using static GreyWolf.Tests.Runs;

namespace GreyWolf.Tests;

public sealed class ServerListTests
{
    [Theory]
    [InlineData("a,b:1, nats://c:2", "nats://a:4222,nats://b:1,nats://c:2", null)]
    [InlineData("a,b", "nats://a:4222,nats://b:4222", null)]
    [InlineData("tls://me:pw@a:1,tls://b:2,tls://me:pw@a:1", "tls://a:1,tls://b:2", "pw")]
    [InlineData("me:pw@a:1,me:pw@b:2", "nats://a:1,nats://b:2", "pw")]
    [InlineData("nats://me:p%2Cw@a,nats://b", "nats://a:4222,nats://b:4222", "p,w")]
    [InlineData("nats://me:p,w@a", "nats://a:4222", "p,w")]
    public void AList_SharesOneLogin_ThatItNeverShows(string text, string shown, string? password)
    {
        var server = new NatsServer(text);
        Assert.Equal((shown, password), (server.ToString(), server.ToClientOptions().AuthOpts.Password));
    }

    [Theory]
    [InlineData("nats://a,", "commas part the addresses")]
    [InlineData("nats://me:pass,word@a,nats://b", "%2C")]
    [InlineData("tls://a,nats://b", "for all the servers")]
    [InlineData("nats://me:pass@a,nats://me:word@b", "share one login")]
    public void ABadList_IsRefusedWithoutBeingQuoted(string text, string cause)
    {
        string message = Assert.Throws<ArgumentException>(() => new NatsServer(text)).Message;
        Assert.Contains(cause, message, StringComparison.Ordinal);
        Assert.DoesNotContain("me:", message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task ServersThatAreDownOrSilent_ArePassedOver()
    {
        await using var cluster = new Cluster();
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        using var down = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        down.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        cluster.Server = new NatsServer($"{down.LocalEndPoint},{silent.LocalEndpoint},{cluster.Local.Url}");

        // Each connection tries them in an order of its own.
        var problem = new Problem(Cube, e => Bowl(e.Point));
        Task[] workers = [.. Enumerable.Range(0, 6).Select(_ => cluster.Work(problem, 1))];
        Expect.SameRun(Optimizer.Solve(problem, Options("gwo", 40)), await cluster.Solve(problem, Options("gwo", 40)));
        Assert.DoesNotContain(workers, worker => worker.IsFaulted);
    }
}
