using System.Net;
using System.Net.Sockets;
using NATS.Client.Core;
using NATS.Client.JetStream;

namespace GreyWolf.Tests;

/// <summary>Real servers of a cluster of three, with clients and routes on loopback only.</summary>
internal sealed class LocalNatsCluster : IDisposable
{
    private const int Size = 3;
    private readonly Socket[] routePorts;

    /// <param name="running">How many of the three are started.</param>
    public LocalNatsCluster(int running = Size)
    {
        // The ports are held until each is needed, so that nothing else on the machine is taken for a node.
        routePorts = [.. Enumerable.Range(0, Size).Select(_ => Reserve())];
        string[] routes = [.. routePorts.Select(socket => socket.LocalEndPoint!.ToString()!)];
        for (int node = 0; node < running; node++)
        {
            routePorts[node].Dispose();

            // Each pair is joined from one side only, since a 2.9 server may drop both of two crossing routes.
            string peers = string.Join(',', routes[..Math.Max(node, 1)].Select(route => $"\"nats://{route}\""));
            string cluster = $"cluster {{ name: test, listen: \"{routes[node]}\", routes: [{peers}] }}";
            Nodes.Add(new LocalNatsServer($"server_name: \"{node}\"\n{cluster}"));
        }
    }

    public List<LocalNatsServer> Nodes { get; } = [];

    public string Urls => string.Join(',', Nodes.Select(node => node.Url));

    /// <summary>The node that holds the only stream.</summary>
    public async Task<LocalNatsServer> HolderAsync()
    {
        await using var connection = new NatsConnection(new NatsOpts { Url = Urls });
        var jetStream = new NatsJSContext(connection);
        INatsJSStream stream = await jetStream.GetStreamAsync(await jetStream.ListStreamNamesAsync().SingleAsync());
        return Nodes[int.Parse(stream.Info.Cluster!.Leader!, null)];
    }

    public void Dispose()
    {
        Nodes.ForEach(node => node.Dispose());
        Array.ForEach(routePorts, socket => socket.Dispose());
    }

    private static Socket Reserve()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return socket;
    }
}
