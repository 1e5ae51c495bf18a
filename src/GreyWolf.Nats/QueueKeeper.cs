using System.Diagnostics;

namespace GreyWolf.Nats;

/// <summary>
/// Keeps a run's unclaimed points in the queue, which they leave when they grow old or its server goes. The queue
/// has no replicas, since the run knows all that it holds: one on a lost node is deleted, and made again on another.
/// </summary>
internal sealed class QueueKeeper(WorkQueue queue, Guid run)
{
    // A cluster may go on choosing a node that has fallen silent for some minutes.
    private const int PatiencesForSilence = 10;
    private long? brokenSince;

    /// <exception cref="RemoteException">The server refuses the queue.</exception>
    public async Task CreateAsync(CancellationToken cancellationToken)
    {
        try
        {
            await queue.CreateAsync(cancellationToken).ConfigureAwait(false);
        }
        catch (Exception fault) when (ServerLink.IsFromServer(fault) && !cancellationToken.IsCancellationRequested)
        {
            if (!JetStreamWatch.MayPass(fault))
                queue.Link.Fail(Explanations.NoQueue(queue.Link.Server, fault));
        }

        queue.Link.ThrowIfFailed();
    }

    /// <summary>Queues the points again unless the queue holds some of the run's, and says whether it is in order.</summary>
    public async Task<bool> KeepAsync(Job[] unclaimed, CancellationToken cancellationToken)
    {
        try
        {
            if (!await queue.HoldsPointsOfAsync(run, cancellationToken).ConfigureAwait(false))
            {
                await queue.CreateAsync(cancellationToken).ConfigureAwait(false);
                foreach (Job job in unclaimed)
                    await queue.PublishAsync(job, cancellationToken).ConfigureAwait(false);
            }

            queue.JetStream.NoteAnswer();
            brokenSince = null;
            return true;
        }
        catch (Exception fault) when (ServerLink.IsFromServer(fault))
        {
            if (await queue.JetStream.IsUpAsync(cancellationToken).ConfigureAwait(false))
                await MendAsync(fault, cancellationToken).ConfigureAwait(false);
            else
                brokenSince = null;
            return false;
        }
    }

    // JetStream answers, but not for this queue.
    private async Task MendAsync(Exception fault, CancellationToken cancellationToken)
    {
        bool mayPass = JetStreamWatch.MayPass(fault);
        if (brokenSince is null && mayPass && !JetStreamWatch.IsMissing(fault))
            queue.Link.Notify("The work queue does not answer. Making a new one.");
        brokenSince ??= Stopwatch.GetTimestamp();
        TimeSpan patience = queue.Link.Server.Patience * (mayPass ? PatiencesForSilence : 1);
        if (Stopwatch.GetElapsedTime(brokenSince.Value) > patience)
            queue.Link.Fail(Explanations.NoQueue(queue.Link.Server, fault));
        else if (mayPass)
            await queue.Link.TryAsync(queue.DeleteAsync, cancellationToken).ConfigureAwait(false);
    }
}
