using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>The state of a grey wolf run, as a <see cref="Move"/> or a <see cref="Mutation"/> sees it.</summary>
public sealed class Hunt
{
    internal const int LeaderCount = 3;
    private readonly Schedule schedule;
    private readonly LeaderRule rule;

    // Row 0 holds a; row 1 is for a move's own use.
    private readonly Matrix rows;
    private Candidates? ownBests;

    internal Hunt(RunContext context, Candidates wolves, Schedule schedule, LeaderRule rule)
    {
        Context = context;
        Wolves = wolves;
        this.schedule = schedule;
        this.rule = rule;
        rows = new Matrix(2, context.Dimension);
        Leaders = context.CreateCandidates(LeaderCount);
        var order = new int[wolves.Count];
        Score.Rank(wolves.Scores, order);
        for (int k = 0; k < LeaderCount; k++)
            Leaders.Set(k, wolves, order[k]);
    }

    /// <summary>The run: its bounds and random numbers.</summary>
    public RunContext Context { get; }

    /// <summary>The wolves where they stand, with their scores.</summary>
    public Candidates Wolves { get; internal set; }

    /// <summary>Alpha, beta and delta: remembered points, not members of the pack.</summary>
    public Candidates Leaders { get; }

    /// <summary>τ, from 0 at the first move toward 1 at the last.</summary>
    public double Progress { get; private set; }

    internal Span<double> Scratch => rows.Padded(1);

    internal bool DrawsStepSizes => schedule is RandomSchedule;

    /// <summary>The schedule's a for each coordinate of the next wolf. A random schedule draws it afresh.</summary>
    public ReadOnlySpan<double> NextStepSizes()
    {
        if (DrawsStepSizes)
            RandomSchedule.Fill(Context.Random, rows.Padded(0));
        return rows[0];
    }

    internal void BeginIteration(double progress)
    {
        Progress = progress;
        rows[0].Fill(schedule.At(progress));
    }

    /// <summary>Each wolf's own best point, which a move that needs it brings up to date by this call.</summary>
    internal Candidates Remember()
    {
        if (ownBests is null)
        {
            ownBests = Context.CreateCandidates(Wolves.Count);
            for (int i = 0; i < Wolves.Count; i++)
                ownBests.Set(i, Wolves, i);
        }

        ownBests.KeepBetter(Wolves);
        return ownBests;
    }

    internal void UpdateLeaders()
    {
        if (rule == LeaderRule.BestThree)
            KeepBestThree();
        else
            ReplaceLeaders();
    }

    private void KeepBestThree()
    {
        Span<Score> scores = Wolves.Scores;
        Span<Score> leaders = Leaders.Scores;
        for (int i = 0; i < scores.Length; i++)
        {
            if (!scores[i].IsBetterThan(leaders[2]))
                continue;
            int rank = 0;
            while (!scores[i].IsBetterThan(leaders[rank]))
                rank++;
            for (int k = LeaderCount - 1; k > rank; k--)
                Leaders.Set(k, Leaders, k - 1);
            Leaders.Set(rank, Wolves, i);
        }
    }

    // The author's rule wants a score strictly between two leaders. A place may change hands many times in one
    // iteration, and only its last holder is copied.
    [MethodImpl(Lanes.Hot)]
    private void ReplaceLeaders()
    {
        Span<Score> scores = Wolves.Scores;
        Score alpha = Leaders.Scores[0];
        Score beta = Leaders.Scores[1];
        Score delta = Leaders.Scores[2];
        Span<int> holders = [-1, -1, -1];
        for (int i = 0; i < scores.Length; i++)
        {
            Score score = scores[i];
            if (!score.IsBetterThan(delta))
                continue;
            if (score.IsBetterThan(alpha))
                (alpha, holders[0]) = (score, i);
            else if (beta.IsBetterThan(score))
                (delta, holders[2]) = (score, i);
            else if (alpha.IsBetterThan(score) && score.IsBetterThan(beta))
                (beta, holders[1]) = (score, i);
        }

        for (int rank = 0; rank < LeaderCount; rank++)
        {
            if (holders[rank] >= 0)
                Leaders.Set(rank, Wolves, holders[rank]);
        }
    }
}
