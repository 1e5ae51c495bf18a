using NATS.Client.Core;

namespace GreyWolf.Nats;

/// <summary>A connection that mends itself, and that knows when waiting is of no use.</summary>
internal sealed class ServerLink : IAsyncDisposable
{
    // A server that is just starting may refuse a good login, and so may one node of several.
    private const int MostRefusals = 5;

    // Queues are tidied by whoever may.
    private static readonly string[] OptionalSubjects = ["\"$JS.API.STREAM.NAMES", "\"$JS.API.STREAM.DELETE."];
    private readonly CancellationTokenSource failed = new();
    private readonly Action<string>? notify;
    private string? failure;
    private bool isLost;
    private int refusals;

    private ServerLink(NatsServer server, NatsOpts options, Action<string>? notify)
    {
        Server = server;
        this.notify = notify;
        Connection = new NatsConnection(options);
        Connection.ConnectionDisconnected += (_, _) => OnDisconnected();
        Connection.ConnectionOpened += (_, _) => OnOpened();
        Connection.ServerError += (_, error) => OnServerError(error);
    }

    public NatsConnection Connection { get; }

    public NatsServer Server { get; }

    public bool IsConnected => Connection.ConnectionState == NatsConnectionState.Open;

    /// <summary>Cancelled by <see cref="Fail"/>.</summary>
    public CancellationToken Failed => failed.Token;

    public int MaxPayload => Connection.ServerInfo?.MaxPayload ?? int.MaxValue;

    /// <exception cref="RemoteException">No server can be reached, or it refuses the connection.</exception>
    public static async Task<ServerLink> OpenAsync(
        NatsServer server,
        Action<string>? notify,
        CancellationToken cancellationToken
    )
    {
        string[] addresses = [.. server.Addresses];
        Random.Shared.Shuffle(addresses);
        for (int first = 0; ; first++)
        {
            NatsOpts options = Options(server, [.. addresses[first..], .. addresses[..first]]);
            ServerLink? link = null;
            try
            {
                link = new ServerLink(server, options, notify);
                await link.Connection.ConnectAsync().AsTask().WaitAsync(cancellationToken).ConfigureAwait(false);
                return link;
            }
            catch (Exception fault)
            {
                if (link is not null)
                    await link.DisposeAsync().ConfigureAwait(false);
                cancellationToken.ThrowIfCancellationRequested();

                // The client passes over a server that is down, but not one that takes the call and stays silent.
                if (fault.InnerException is not TimeoutException || first + 1 == addresses.Length)
                    throw new RemoteException(Explanations.NoConnection(server, fault));
            }
        }
    }

    /// <summary>Whether a lost connection or a server's passing state may have caused it.</summary>
    public static bool IsFromServer(Exception fault) =>
        fault is NatsException or OperationCanceledException or TimeoutException;

    public void Notify(string notice) => notify?.Invoke(notice);

    /// <summary>Gives up for good. The first cause is kept. Safe on any thread.</summary>
    public void Fail(string cause)
    {
        if (Interlocked.CompareExchange(ref failure, cause, null) is null)
            _ = failed.CancelAsync();
    }

    public void ThrowIfFailed()
    {
        if (Volatile.Read(ref failure) is { } cause)
            throw new RemoteException(cause);
    }

    /// <summary>Does something that a lost connection may spoil, and that will be tried again if it matters.</summary>
    public async ValueTask<bool> TryAsync(
        Func<CancellationToken, ValueTask> action,
        CancellationToken cancellationToken = default
    )
    {
        if (!IsConnected)
            return false;
        try
        {
            await action(cancellationToken).ConfigureAwait(false);
            return true;
        }
        catch (Exception fault) when (IsFromServer(fault))
        {
            return false;
        }
    }

    public ValueTask DisposeAsync() => Connection.DisposeAsync();

    private static NatsOpts Options(NatsServer server, string[] addresses) =>
        server.ToClientOptions() with
        {
            Url = string.Join(',', addresses),
            NoRandomize = true,
            ConnectTimeout = TimeSpan.FromSeconds(5),
            RequestTimeout = TimeSpan.FromSeconds(2),
            CommandTimeout = TimeSpan.FromSeconds(2),
            PingInterval = TimeSpan.FromSeconds(2),
            MaxPingOut = 3,
            ReconnectWaitMin = TimeSpan.FromMilliseconds(200),
            ReconnectWaitMax = TimeSpan.FromSeconds(1),
            IgnoreAuthErrorAbort = true,
        };

    private ValueTask OnDisconnected()
    {
        if (!isLost)
            Notify($"Lost the connection to {Server}. Trying again.");
        isLost = true;
        return default;
    }

    private ValueTask OnOpened()
    {
        if (isLost)
            Notify($"Connected to {Server} again.");
        isLost = false;
        refusals = 0;
        return default;
    }

    // The server answers a forbidden message with an error that belongs to no request, and drops the message.
    private ValueTask OnServerError(NatsServerErrorEventArgs error)
    {
        switch (error.Kind)
        {
            case NatsServerErrorKind.PermissionsViolation:
                if (!OptionalSubjects.Any(subject => error.Error.Contains(subject, StringComparison.Ordinal)))
                    Fail(Explanations.ForbiddenSubject(Server, error.Error));
                break;
            case NatsServerErrorKind.AuthorizationViolation
            or NatsServerErrorKind.AuthenticationExpired
            or NatsServerErrorKind.AuthenticationRevoked
            or NatsServerErrorKind.AccountAuthenticationExpired:
                if (++refusals == MostRefusals)
                    Fail(Explanations.RefusedLogin(Server));
                break;
            case NatsServerErrorKind.MaximumSubscriptionsExceeded:
            case NatsServerErrorKind.Unknown when error.Error.StartsWith("Maximum Payload", StringComparison.Ordinal):
                Fail(Explanations.LimitOfLogin(Server, error.Error));
                break;
        }

        return default;
    }
}
