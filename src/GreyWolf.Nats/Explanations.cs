using System.Net.Sockets;
using System.Security.Authentication;
using NATS.Client.Core;
using NATS.Client.JetStream;
using static GreyWolf.Names;

namespace GreyWolf.Nats;

/// <summary>Says why a server cannot be used. Secrets are blanked in what is quoted, since our own words hold none.</summary>
internal static class Explanations
{
    public static string NoConnection(NatsServer server, Exception fault)
    {
        List<Exception> causes = [fault];
        while (causes[^1].InnerException is { } inner)
            causes.Add(inner);
        string detail = Quote(server, causes[^1].Message);
        if (causes.Any(cause => cause is NatsServerException { IsAuthError: true }))
            return RefusedLogin(server);
        if (
            causes.Any(cause =>
                cause is AuthenticationException || cause.Message.Contains("TLS", StringComparison.Ordinal)
            )
        )
            return $"TLS with {server} failed: {detail}. NATS_CA names the server's authority, and NATS_CERT and NATS_KEY the client's own certificate.";
        return
            causes.Any(cause => cause is SocketException or TimeoutException or OperationCanceledException)
            || causes[^1].Message.Contains("can not connect", StringComparison.Ordinal)
            ? $"No NATS server answers at {server}. Check the address, and that the server runs."
            : $"Cannot connect to the NATS server at {server}: {detail}.";
    }

    public static string RefusedLogin(NatsServer server) =>
        $"The NATS server at {server} refused the login. Check NATS_TOKEN, NATS_USER and NATS_PASSWORD, or NATS_CREDS.";

    public static string ForbiddenSubject(NatsServer server, string error) =>
        $"The NATS server at {server} denies this login a subject: {Quote(server, error)}. It must be allowed to publish and subscribe to greywolf.>, _INBOX.> and $JS.>.";

    public static string LimitOfLogin(NatsServer server, string error) =>
        $"The NATS server at {server} sets this login a limit that is too low: {Quote(server, error)}.";

    public static string NoJetStream(NatsServer server, INatsServerInfo? info, Exception fault)
    {
        if (fault is NatsJSApiException && !JetStreamWatch.MayPass(fault))
            return $"The NATS server at {server} does not let this login use JetStream: {Quote(server, fault.Message)}.";
        if (info is { JetStreamAvailable: false })
            return $"The NATS server at {server} has no JetStream. Start it with: nats-server -js";
        return string.IsNullOrEmpty(info?.Cluster)
            ? $"JetStream at {server} does not answer: {Quote(server, fault.Message)}."
            : $"The NATS cluster at {server} has no quorum, so its JetStream does not answer. More than half of its servers must run and reach one another.";
    }

    public static string NoQueue(NatsServer server, Exception fault) =>
        $"The NATS server at {server} would not make the work queue: {Quote(server, fault.Message)}.";

    public static string TooLarge(string what, long size, long limit) =>
        Invariant(
            $"{what} needs a message of {size:N0} bytes, but the NATS server allows {limit:N0}. Raise the server's max_payload."
        );

    private static string Quote(NatsServer server, string text) => server.Redact(text).TrimEnd('.');
}
