using System.Diagnostics;
using NATS.Client.JetStream;

namespace GreyWolf.Nats;

/// <summary>Tells a cluster that is choosing a leader from one that cannot: it fails the link once JetStream stays away.</summary>
internal sealed class JetStreamWatch(ServerLink link, NatsJSContext jetStream)
{
    private const int NotFound = 404;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    // JetStream's codes for: no leader, not the leader, stream offline, consumer offline.
    private static readonly int[] PassingErrors = [10008, 10009, 10118, 10119];
    private long downSince;
    private bool isDown;

    /// <summary>Whether a failed request may succeed later, unlike one that the server has considered and refused.</summary>
    public static bool MayPass(Exception fault) =>
        fault is not NatsJSApiException { Error: var error }
        || IsMissing(fault)
        || PassingErrors.Contains(error.ErrCode);

    public static bool IsMissing(Exception fault) => fault is NatsJSApiException { Error.Code: NotFound };

    /// <summary>Waits for JetStream at the start, if the server says that it has it.</summary>
    /// <exception cref="RemoteException">It cannot be used.</exception>
    public async Task RequireAsync(CancellationToken cancellationToken)
    {
        using var waiting = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, link.Failed);
        while (await AskAsync(waiting.Token).ConfigureAwait(false) is { } fault)
        {
            cancellationToken.ThrowIfCancellationRequested();
            link.ThrowIfFailed();
            if (MayPass(fault) && link.Connection.ServerInfo is { JetStreamAvailable: true })
                NoteOutage(fault);
            else
                link.Fail(Explanations.NoJetStream(link.Server, link.Connection.ServerInfo, fault));
            link.ThrowIfFailed();
            await Task.Delay(Pause, cancellationToken).ConfigureAwait(false);
        }

        NoteAnswer();
    }

    /// <summary>Whether JetStream answers. One caller at a time.</summary>
    public async ValueTask<bool> IsUpAsync(CancellationToken cancellationToken)
    {
        if (await AskAsync(cancellationToken).ConfigureAwait(false) is not { } fault)
        {
            NoteAnswer();
            return true;
        }

        if (!link.IsConnected)
            RestartClock();
        else if (!cancellationToken.IsCancellationRequested)
            NoteOutage(fault);
        return false;
    }

    /// <summary>For whoever has an evaluation under way, which needs no JetStream and must not be lost. Safe on any thread.</summary>
    public void RestartClock() => Volatile.Write(ref downSince, Stopwatch.GetTimestamp());

    public void NoteAnswer()
    {
        if (isDown)
            link.Notify("JetStream answers again.");
        isDown = false;
    }

    private void NoteOutage(Exception fault)
    {
        if (!isDown)
        {
            isDown = true;
            RestartClock();
            link.Notify($"JetStream at {link.Server} does not answer. Waiting for it.");
        }

        if (Stopwatch.GetElapsedTime(Volatile.Read(ref downSince)) > link.Server.Patience)
            link.Fail(Explanations.NoJetStream(link.Server, link.Connection.ServerInfo, fault));
    }

    private async ValueTask<Exception?> AskAsync(CancellationToken cancellationToken)
    {
        try
        {
            await jetStream.GetAccountInfoAsync(cancellationToken).ConfigureAwait(false);
            return null;
        }
        catch (Exception fault) when (ServerLink.IsFromServer(fault))
        {
            return fault;
        }
    }
}
