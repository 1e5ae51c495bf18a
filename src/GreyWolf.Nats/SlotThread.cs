using System.Collections.Concurrent;

namespace GreyWolf.Nats;

/// <summary>The thread on which one slot evaluates. An objective may block for hours, and the heartbeats need the shared pool.</summary>
internal sealed class SlotThread : IDisposable
{
    private readonly BlockingCollection<Task> waiting = [];

    public SlotThread() => new Thread(Serve) { IsBackground = true, Name = "GreyWolf remote slot" }.Start();

    public Task<T> RunAsync<T>(Func<T> work)
    {
        var task = new Task<T>(work, TaskCreationOptions.RunContinuationsAsynchronously);
        waiting.Add(task);
        return task;
    }

    public void Dispose() => waiting.CompleteAdding();

    private void Serve()
    {
        foreach (Task task in waiting.GetConsumingEnumerable())
            task.RunSynchronously();
    }
}
