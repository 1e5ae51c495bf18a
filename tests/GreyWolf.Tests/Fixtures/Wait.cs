namespace GreyWolf.Tests;

internal static class Wait
{
    /// <summary>Waits for something that another process or thread does. The limit only keeps a broken test from hanging.</summary>
    public static async Task Until(Func<bool> condition)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!condition())
            await Task.Delay(5, patience.Token);
    }
}
