using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// One run of the pack: v = x + F·(L − x) + F·(xa − xb). Every step is a difference of two points, so the origin plays
/// no part. The adaptation and the shrinking pack are those of L-SHADE (Tanabe and Fukunaga 2014).
/// </summary>
internal sealed class PackRun
{
    private const double LeaderShare = 0.15,
        Collapsed = 1e-13;
    private readonly UnitCube cube;
    private readonly long began,
        budget;
    private readonly int n,
        firstSize,
        lastSize;
    private readonly Matrix wolves,
        trials,
        archive;
    private readonly Score[] scores,
        relaxed;
    private readonly int[] order;
    private readonly Crossover crossover;
    private readonly Crossover.Choice[] choices;
    private int size,
        archived;
    private double firstSlack,
        slack;

    public PackRun(UnitCube cube, long budget)
    {
        (this.cube, this.budget, began, n) = (cube, budget, cube.Spent, cube.Dimension);
        lastSize = Math.Max(4, cube.Width);
        long usual = Math.Clamp(budget / (11L * n), Math.Max(10, 2 * n), 18 * n);
        size = firstSize = (int)
            Math.Max(lastSize, Math.Min(usual, Math.Max(10, Math.Min(budget / 20, UnitCube.MostNumbers / n))));
        (wolves, trials, archive) = (new Matrix(size, n), new Matrix(size, n), new Matrix(size, n));
        (scores, relaxed, order, choices) = (
            new Score[size],
            new Score[size],
            new int[size],
            new Crossover.Choice[size]
        );
        crossover = new Crossover(n);
    }

    private double Progress => (double)(cube.Spent - began) / budget;

    public IEnumerable<Candidates> Run(bool includeBest)
    {
        for (int k = 0; k < size; k++)
            (k == 0 && includeBest ? cube.Best() : cube.RandomPoint()).CopyTo(wolves[k]);
        foreach (Candidates batch in cube.Evaluate(size, (k, point) => wolves[k].CopyTo(point)))
            yield return batch;
        cube.Scores[..size].CopyTo(scores);
        if (cube.Space.Constraints.Any(constraint => constraint.IsEquality))
            firstSlack = scores
                .Select(score => score.Violation)
                .Where(double.IsFinite)
                .Order()
                .ElementAtOrDefault(size / 5);

        PointWriter write = (k, point) => trials[k].CopyTo(point);
        for (long axesDue = 0; Progress < 1 && Regroup(); )
        {
            if (cube.Spent >= axesDue)
            {
                crossover.Learn(wolves, order.AsSpan(0, (size + 1) / 2));
                axesDue = cube.Spent + 10 * n;
            }

            for (int k = 0; k < size; k++)
                Propose(k);
            foreach (Candidates batch in cube.Evaluate(size, write))
                yield return batch;
            Select();
        }
    }

    // Ranks and shrinks the pack. False once it has collapsed.
    private bool Regroup()
    {
        // Equalities start loose, or the first wolf to touch one would freeze the pack there.
        slack = Progress < 0.6 ? firstSlack * Math.Pow(1e-6, Progress / 0.6) : 0;
        for (int k = 0; k < size; k++)
            relaxed[k] = Relax(scores[k]);
        for (int wanted = (int)Math.Round(firstSize + (lastSize - firstSize) * Progress); size > wanted; size--)
        {
            int worst = Score.IndexOfWorst(relaxed.AsSpan(0, size));
            wolves[size - 1].CopyTo(wolves[worst]);
            (scores[worst], relaxed[worst]) = (scores[size - 1], relaxed[size - 1]);
        }

        archived = Math.Min(archived, size);
        Score.Rank(relaxed, order.AsSpan(0, size));
        Score best = relaxed[order[0]],
            last = relaxed[order[size - 1]];
        return slack > 0 || !(Near(best.Violation, last.Violation) && Near(best.Value, last.Value));
    }

    private static bool Near(double a, double b) => a == b || Math.Abs(a - b) <= Collapsed * Math.Abs(a);

    private Score Relax(Score score) => score.Violation <= slack ? new Score(score.Value, 0) : score;

    private void Propose(int k)
    {
        RandomSource random = cube.Random;
        Crossover.Choice choice = choices[k] = crossover.Choose(random);
        int a = random.NextOther(size, k),
            b;
        do b = random.NextOther(size + archived, k);
        while (b == a);
        ReadOnlySpan<double> x = wolves[k],
            leader = wolves[order[random.NextIndex(Math.Max(3, (int)(LeaderShare * size)))]];
        ReadOnlySpan<double> first = wolves[a],
            second = b < size ? wolves[b] : archive[b - size];
        Span<double> trial = trials[k];
        for (int i = 0; i < n; i++)
            trial[i] = choice.Factor * (leader[i] - x[i] + first[i] - second[i]);
        crossover.Apply(choice, random, trial);
        for (int i = 0; i < n; i++)
        {
            double moved = x[i] + trial[i];
            trial[i] =
                moved < 0 ? x[i] / 2
                : moved > 1 ? (x[i] + 1) / 2
                : moved;
        }
    }

    private void Select()
    {
        for (int rank = 0; rank < size; rank++)
        {
            int k = order[rank];
            Score score = Relax(cube.Scores[k]);
            if (relaxed[k].IsBetterThan(score))
                continue;
            if (score.IsBetterThan(relaxed[k]))
            {
                // The gain is counted in places, so that only comparisons matter.
                int place = rank;
                while (place > 0 && score.IsBetterThan(relaxed[order[place - 1]]))
                    place--;
                crossover.Reward(choices[k], 1 + rank - place);
                wolves[k].CopyTo(archive[archived < size ? archived++ : cube.Random.NextIndex(size)]);
            }

            trials[k].CopyTo(wolves[k]);
            scores[k] = cube.Scores[k];
        }

        crossover.EndGeneration();
    }
}
