using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// One run of the pack: v = x + F·(L − x) + F·(xa − xb). Every step is a difference of two points, so the origin plays
/// no part. The adaptation and the shrinking pack are those of L-SHADE (Tanabe and Fukunaga 2014).
/// </summary>
internal sealed class PackRun
{
    private const double LeaderShare = 0.15;
    private const int LeastLeaders = 3;
    private const int LeastFirstSize = 10;
    private const int LeastLastSize = 4;
    private const int EvaluationsPerVariableBetweenAxes = 10;
    private const double CollapsedSpread = 1e-13;

    // The ε-constrained method: a violation up to ε counts as none, and ε shrinks to 0 over this share of the run.
    private const double RelaxedShareOfRun = 0.6;
    private const double LastEpsilonOverFirst = 1e-6;

    private readonly UnitCube cube;
    private readonly long proposedBefore;
    private readonly long budget;
    private readonly int n;
    private readonly int firstSize;
    private readonly int lastSize;
    private readonly Matrix wolves;
    private readonly Matrix trials;
    private readonly Matrix archive;
    private readonly Matrix excesses;
    private readonly Score[] scores;
    private readonly Score[] relaxedScores;
    private readonly int[] order;
    private readonly Crossover crossover;
    private readonly Crossover.Choice[] choices;
    private int size;
    private int archived;
    private double firstEpsilon;
    private double epsilon;

    public PackRun(UnitCube cube, long budget)
    {
        this.cube = cube;
        this.budget = budget;
        proposedBefore = cube.Proposed;
        n = cube.Dimension;
        lastSize = Math.Max(LeastLastSize, cube.BatchSize);
        firstSize = Math.Max(lastSize, FirstSize(n, budget));
        size = firstSize;
        wolves = new Matrix(size, n);
        trials = new Matrix(size, n);
        archive = new Matrix(size, n);
        excesses = new Matrix(size, cube.Space.Constraints.Count);
        scores = new Score[size];
        relaxedScores = new Score[size];
        order = new int[size];
        choices = new Crossover.Choice[size];
        crossover = new Crossover(n);
    }

    private double Progress => (double)(cube.Proposed - proposedBefore) / budget;

    public IEnumerable<Candidates> Run(bool includeBest)
    {
        for (int k = 0; k < size; k++)
            (k == 0 && includeBest ? cube.Best() : cube.RandomPoint()).CopyTo(wolves[k]);
        foreach (Candidates batch in cube.Evaluate(size, (k, point) => wolves[k].CopyTo(point)))
            yield return batch;

        for (int k = 0; k < size; k++)
            KeepScore(k);

        // Equalities start loose, or the first wolf to touch one would freeze the pack there.
        if (cube.Space.Constraints.Any(constraint => constraint.IsEquality))
            firstEpsilon = scores
                .Select(score => score.Violation)
                .Where(double.IsFinite)
                .Order()
                .ElementAtOrDefault(size / 5);

        PointWriter writeTrial = (k, point) => trials[k].CopyTo(point);
        long axesDue = 0;
        while (Progress < 1)
        {
            RankAndShrink();
            if (HasCollapsed())
                yield break;

            if (cube.Proposed >= axesDue)
            {
                crossover.LearnAxes(wolves, order.AsSpan(0, (size + 1) / 2));
                axesDue = cube.Proposed + EvaluationsPerVariableBetweenAxes * n;
            }

            for (int k = 0; k < size; k++)
                Propose(k);
            foreach (Candidates batch in cube.Evaluate(size, writeTrial))
                yield return batch;
            Select();
        }
    }

    // L-SHADE's 18·n, or less where the budget would not last 11·n generations of it.
    private static int FirstSize(int n, long budget)
    {
        long usual = Math.Clamp(budget / (11L * n), Math.Max(LeastFirstSize, 2 * n), 18 * n);
        long affordable = Math.Min(budget / 20, UnitCube.MostNumbers / n);
        return (int)Math.Min(usual, Math.Max(LeastFirstSize, affordable));
    }

    private static bool AreNear(double a, double b) => a == b || Math.Abs(a - b) <= CollapsedSpread * Math.Abs(a);

    private void RankAndShrink()
    {
        epsilon =
            Progress < RelaxedShareOfRun
                ? firstEpsilon * Math.Pow(LastEpsilonOverFirst, Progress / RelaxedShareOfRun)
                : 0;
        for (int k = 0; k < size; k++)
            relaxedScores[k] = Relax(Charged(k));

        int wantedSize = (int)Math.Round(firstSize + (lastSize - firstSize) * Progress);
        while (size > wantedSize)
            RemoveWorst();

        archived = Math.Min(archived, size);
        Score.Rank(relaxedScores, order.AsSpan(0, size));
    }

    private void RemoveWorst()
    {
        int worst = Score.IndexOfWorst(relaxedScores.AsSpan(0, size));
        size--;
        wolves[size].CopyTo(wolves[worst]);
        excesses[size].CopyTo(excesses[worst]);
        scores[worst] = scores[size];
        relaxedScores[worst] = relaxedScores[size];
    }

    private bool HasCollapsed()
    {
        Score best = relaxedScores[order[0]];
        Score worst = relaxedScores[order[size - 1]];
        return !(epsilon > 0) && AreNear(best.Violation, worst.Violation) && AreNear(best.Value, worst.Value);
    }

    // Prices change as the run learns them, so a wolf is charged afresh for each comparison.
    private Score Charged(int k) => cube.Prices?.Charged(scores[k], excesses[k]) ?? scores[k];

    private void KeepScore(int k)
    {
        scores[k] = cube.Scores[k];
        cube.Excesses(k).CopyTo(excesses[k]);
    }

    private Score Relax(Score score) => score.Violation <= epsilon ? new Score(score.Value, 0) : score;

    // JADE's current-to-pbest/1 with an archive.
    private void Propose(int k)
    {
        RandomSource random = cube.Random;
        Crossover.Choice choice = crossover.Choose(random);
        choices[k] = choice;
        int a = random.NextOther(size, k);
        int b;
        do b = random.NextOther(size + archived, k);
        while (b == a);

        int leaders = Math.Max(LeastLeaders, (int)(LeaderShare * size));
        ReadOnlySpan<double> leader = wolves[order[random.NextIndex(leaders)]];
        ReadOnlySpan<double> x = wolves[k];
        ReadOnlySpan<double> xa = wolves[a];
        ReadOnlySpan<double> xb = b < size ? wolves[b] : archive[b - size];
        Span<double> trial = trials[k];
        for (int i = 0; i < n; i++)
            trial[i] = choice.ScaleFactor * (leader[i] - x[i] + xa[i] - xb[i]);

        crossover.Apply(choice, random, trial);
        for (int i = 0; i < n; i++)
        {
            // A move past a bound goes half of the way to it.
            trial[i] = (x[i] + trial[i]) switch
            {
                < 0 => x[i] / 2,
                > 1 => (x[i] + 1) / 2,
                var inside => inside,
            };
        }
    }

    private void Select()
    {
        for (int k = 0; k < size; k++)
            relaxedScores[k] = Relax(Charged(k));

        for (int rank = 0; rank < size; rank++)
        {
            int k = order[rank];
            Score trialScore = Relax(cube.ChargedScore(k));
            if (relaxedScores[k].IsBetterThan(trialScore))
                continue;

            if (trialScore.IsBetterThan(relaxedScores[k]))
            {
                crossover.Reward(choices[k], weight: 1 + RanksGained(rank, trialScore));
                int slot = archived < size ? archived++ : cube.Random.NextIndex(size);
                wolves[k].CopyTo(archive[slot]);
            }

            trials[k].CopyTo(wolves[k]);
            KeepScore(k);
        }

        crossover.EndGeneration();
    }

    // The gain is counted in ranks, so that only comparisons matter.
    private int RanksGained(int rank, Score score)
    {
        int newRank = rank;
        while (newRank > 0 && score.IsBetterThan(relaxedScores[order[newRank - 1]]))
            newRank--;
        return rank - newRank;
    }
}
