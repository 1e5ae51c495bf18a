using System.Net.Sockets;
using System.Security.Authentication;
using NATS.Client.Core;
using NATS.Client.JetStream;

namespace GreyWolf.Nats;

/// <summary>Opens a connection that mends itself, or says why there can be none.</summary>
internal static class Connections
{
    public static async Task<NatsConnection> OpenAsync(
        NatsServer server,
        Action<string>? notify,
        CancellationToken cancellationToken
    )
    {
        NatsOpts options = server.ToClientOptions() with
        {
            ConnectTimeout = TimeSpan.FromSeconds(5),
            RequestTimeout = TimeSpan.FromSeconds(2),
            CommandTimeout = TimeSpan.FromSeconds(2),
            PingInterval = TimeSpan.FromSeconds(2),
            MaxPingOut = 3,
            ReconnectWaitMin = TimeSpan.FromMilliseconds(200),
            ReconnectWaitMax = TimeSpan.FromSeconds(1),
            IgnoreAuthErrorAbort = true,
        };
        NatsConnection? connection = null;
        try
        {
            connection = new NatsConnection(options);
            await connection.ConnectAsync().AsTask().WaitAsync(cancellationToken).ConfigureAwait(false);
            await new NatsJSContext(connection).GetAccountInfoAsync(cancellationToken).ConfigureAwait(false);
        }
        catch (Exception fault)
        {
            bool? hasJetStream =
                connection?.ConnectionState == NatsConnectionState.Open
                    ? connection.ServerInfo?.JetStreamAvailable
                    : null;
            if (connection is not null)
                await connection.DisposeAsync().ConfigureAwait(false);
            cancellationToken.ThrowIfCancellationRequested();
            throw new RemoteException(server.Redact(Explain(fault, server, hasJetStream)));
        }

        bool wasOpen = true;
        connection.ConnectionDisconnected += (_, _) => Announce(isOpen: false);
        connection.ConnectionOpened += (_, _) => Announce(isOpen: true);
        return connection;

        ValueTask Announce(bool isOpen)
        {
            if (isOpen != wasOpen)
                notify?.Invoke(
                    isOpen
                        ? $"Connected to {server} again."
                        : $"Lost the connection to {server}. Waiting for it to come back."
                );
            wasOpen = isOpen;
            return default;
        }
    }

    private static string Explain(Exception fault, NatsServer server, bool? hasJetStream)
    {
        List<Exception> causes = [fault];
        while (causes[^1].InnerException is { } inner)
            causes.Add(inner);
        string detail = causes[^1].Message.TrimEnd('.');
        if (hasJetStream == false)
            return $"The NATS server at {server} has no JetStream. Start it with: nats-server -js";
        if (hasJetStream == true)
            return $"The NATS server at {server} does not let this login use JetStream: {detail}.";
        if (causes.Any(cause => cause is NatsServerException { IsAuthError: true }))
            return $"The NATS server at {server} refused the login. Check NATS_TOKEN, NATS_USER and NATS_PASSWORD, or NATS_CREDS.";
        if (
            causes.Any(cause =>
                cause is AuthenticationException || cause.Message.Contains("TLS", StringComparison.Ordinal)
            )
        )
            return $"TLS with {server} failed: {detail}. NATS_CA names the server's authority, and NATS_CERT and NATS_KEY the client's own certificate.";
        return
            causes.Any(cause => cause is SocketException or TimeoutException or OperationCanceledException)
            || detail.Contains("can not connect", StringComparison.Ordinal)
            ? $"No NATS server answers at {server}. Check the address, and that the server runs."
            : $"Cannot connect to the NATS server at {server}: {detail}.";
    }
}
