using GreyWolf.Tests;
using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>Kills the run, a worker or the server at random moments, and checks every evaluation against an unbroken run.</summary>
internal static class SoakBench
{
    private const int Kills = 300;
    private const int Seed = 1;
    private const int LongestGapMilliseconds = 3000;
    private const int LongestDowntimeMilliseconds = 500;

    private enum Victim
    {
        Run,
        Worker,
        Server,
    }

    public static void Run()
    {
        if (LocalNatsServer.Program is null || !OperatingSystem.IsLinux())
        {
            Console.WriteLine("Skipped: needs Linux and nats-server.");
            return;
        }

        var random = new Random(Seed);
        var tally = new SoakTally();
        var kills = new List<Victim>();
        using var server = new LocalNatsServer();
        while (kills.Count < Kills)
        {
            using var search = new SoakSearch(server.Url, seed: tally.Searches + 1, tally);
            while (
                kills.Count < Kills && !search.Supervise(TimeSpan.FromMilliseconds(random.Next(LongestGapMilliseconds)))
            )
                kills.Add(KillOne(search, server, random));
            if (!search.Supervise(TimeSpan.FromMinutes(5)))
                throw new TimeoutException("The search did not finish once the kills had stopped.");
            search.Audit();
        }

        Header("What", "Count");
        foreach (Victim victim in Enum.GetValues<Victim>())
            Row($"kills of the {victim.ToString().ToLowerInvariant()}", kills.Count(kill => kill == victim));
        Row("searches", tally.Searches);
        Row("evaluations", tally.Evaluations);
        Row("evaluations missing, doubled or unlike the unbroken run's", tally.Wrong);
        Row("lines that left the journal", tally.LostLines);
        Row("calls begun for an evaluation already in the journal", tally.RepeatedAfterRecord);
        Row("calls cut short, and begun again", tally.CutShort);
        Row("finished calls repeated, since their worker was killed with the value", tally.DiedWithWorker);
        Row("finished calls repeated, though their worker lived", tally.RepeatedNeedlessly);
        Row("processes that ended with an error of their own", tally.Crashes);
    }

    private static Victim KillOne(SoakSearch search, LocalNatsServer server, Random random)
    {
        Victim victim = random.GetItems(Enum.GetValues<Victim>(), 1)[0];
        switch (victim)
        {
            case Victim.Run:
                search.KillRun();
                break;
            case Victim.Worker:
                search.KillWorker(random.Next(SoakSearch.Workers));
                break;
            case Victim.Server:
                server.Kill();
                Thread.Sleep(random.Next(LongestDowntimeMilliseconds));
                server.Start();
                break;
        }

        return victim;
    }
}

/// <summary>What the searches of a soak add up to.</summary>
internal sealed class SoakTally
{
    public int Searches { get; set; }

    public int Evaluations { get; set; }

    public int Wrong { get; set; }

    public int LostLines { get; set; }

    public int RepeatedAfterRecord { get; set; }

    public int CutShort { get; set; }

    public int DiedWithWorker { get; set; }

    public int RepeatedNeedlessly { get; set; }

    public int Crashes { get; set; }
}
