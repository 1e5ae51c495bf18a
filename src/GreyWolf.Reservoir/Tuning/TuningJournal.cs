using System.Runtime.InteropServices;
using System.Security.Cryptography;
using static GreyWolf.Names;

namespace GreyWolf.Reservoir;

/// <summary>What ties a journal to one tuning: the training rows, the settings that are searched, and the seed.</summary>
internal static class TuningJournal
{
    /// <summary>All that a trial's value depends on, besides its point and the seed. Stored journals hold this text.</summary>
    public static string Identify(Dataset training, SettingsSpace settings)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (double[] column in training.InputValues.Append(training.TargetValues))
            hash.AppendData(MemoryMarshal.AsBytes(column.AsSpan()));
        return Invariant(
            $"esn: {settings.Units} units, horizon {training.Horizon}, {training.Rows} training rows {Convert.ToHexStringLower(hash.GetHashAndReset())}"
        );
    }

    /// <summary>Refuses a journal with the trials of another tuning, or of another seed.</summary>
    public static void RequireOwn(Dataset training, SettingsSpace settings, RunOptions options)
    {
        if (!File.Exists(options.Journal))
            return;

        // A search without a seed takes the journal's, and one that is never asked for points records no trial.
        var reading = new RunOptions
        {
            Algorithm = Algorithms.Random,
            Journal = options.Journal,
            ProblemId = Identify(training, settings),
        };
        using Search search = Search.Start(settings.Space, reading);
        Result recorded = search.Result;
        if (recorded.Resumed > 0 && options.Seed is { } seed && seed != recorded.Seed)
            throw new ArgumentException(
                Invariant(
                    $"The journal {options.Journal} holds trials of seed {recorded.Seed}, and seed {seed} draws other weights. Resume with seed {recorded.Seed}, or name a new file to start afresh."
                )
            );
    }
}
