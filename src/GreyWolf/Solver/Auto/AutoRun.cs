namespace GreyWolf;

/// <summary>Chooses and orders the default solver's stages, from the kind of problem and the budget.</summary>
internal sealed class AutoRun(UnitCube cube)
{
    private readonly int n = cube.Dimension;
    private readonly bool isConstrained = cube.Space.Constraints.Count > 0, isDiscrete = cube.Continuous.Length < cube.Dimension;
    private bool isNoisy;
    private int offspring, cmaRuns, descents;
    private Score polished = Score.Failed;

    private bool CanDescend => !isNoisy && (isConstrained ? ConstrainedDescent.Suits(cube) : cube.Continuous.Length > 0);

    private long DescentBudget => (long)(Tune.Get("dbud", 80) * (cube.Continuous.Length + 1));

    public IEnumerable<Candidates> Run()
    {
        Func<IEnumerable<Candidates>>[] stages = [Survey, Separate, FirstDescent, Explore];
        return stages.SelectMany(stage => stage());
    }

    // A few random points to start from, and the best of them once more to see whether the objective is noisy.
    private IEnumerable<Candidates> Survey()
    {
        int count = (int)Math.Max(cube.Width, Math.Min(Math.Min(Tune.Get("survey", 2) * n + 2, 40), cube.Budget / 20 + 1));
        for (double margin = Tune.Get("margin", 0.2); ; margin = 0)
        {
            foreach (Candidates batch in cube.Evaluate(count, (_, point) => cube.RandomPoint(margin).CopyTo(point))) yield return batch;
            if (!cube.BestScore.IsFailed) break;
        }

        double[] best = cube.Best();
        foreach (Candidates batch in cube.Evaluate(2, (_, point) => best.CopyTo(point))) yield return batch;
        isNoisy = !(Math.Abs(cube.Scores[0].Value - cube.Scores[1].Value) <= 1e-13 * Math.Abs(cube.BestScore.Value));
    }

    private IEnumerable<Candidates> FirstDescent() => Descend(cube.Best(), cube.BestScore, Tune.Get("off", 0.1));

    private IEnumerable<Candidates> Separate() => isConstrained || isNoisy ? [] : new SeparableSearch(cube).Run();

    private IEnumerable<Candidates> Explore()
    {
        polished = cube.BestScore;
        var portfolio = new Portfolio(cube);
        if (isDiscrete)
        {
            portfolio.Add(1, Pack);
            portfolio.Add(0.2, () => new Sweep(cube).Run(10));
            portfolio.Add(CanDescend ? 0.4 : 0, Neighbour);
            portfolio.Add(0.6, Cma);
        }
        else if (isConstrained)
        {
            portfolio.Add(CanDescend ? 1 : 0, Restart);
            portfolio.Add(1, Pack);
            portfolio.Add(0.3, Cma);
        }
        else
        {
            portfolio.Add(1, Cma);
            portfolio.Add(CanDescend ? Tune.Get("srestart", 0.3) : 0, Restart);
            portfolio.Add(Tune.Get("ssweep", 0.05), () => new Sweep(cube).Run((int)Tune.Get("spat", 15)));
            portfolio.Add(Tune.Get("slocal", 0.1), LocalCma);
            portfolio.Add(CanDescend ? Tune.Get("shop", 0.15) : 0, Hop);
        }

        return portfolio.Run(Polish);
    }

    private IEnumerable<Candidates> Descend(double[] start, Score score, double firstOffset, bool patient = false)
    {
        if (!CanDescend || score.IsFailed) return [];
        return isConstrained ? new ConstrainedDescent(cube, start).Run(2 * DescentBudget) : new Descent(cube, start, score.Value).Run(firstOffset, new Patience(cube, n, DescentBudget * (patient ? 3 : 1), patient ? Tune.Get("pdrop", 0.002) : Tune.Get("ddrop", 0.3)));
    }

    private IEnumerable<Candidates> Polish()
    {
        if (cube.BestScore == polished) yield break;
        foreach (Candidates batch in Descend(cube.Best(), cube.BestScore, 1e-5)) yield return batch;
        polished = cube.BestScore;
    }

    private IEnumerable<Candidates> DescendFromBestOf(double[][] points)
    {
        foreach (Candidates batch in cube.Evaluate(points.Length, (k, point) => points[k].CopyTo(point))) yield return batch;
        int best = 0;
        for (int k = 1; k < points.Length; k++) best = cube.Scores[k].IsBetterThan(cube.Scores[best]) ? k : best;
        foreach (Candidates batch in Descend(points[best], cube.Scores[best], Tune.Get("off2", 0.01), ++descents % Tune.Get("pevery", 4) == 0)) yield return batch;
    }

    private IEnumerable<Candidates> Restart() => DescendFromBestOf([.. Enumerable.Range(0, Math.Max(cube.Width, (int)Math.Min(40, Tune.Get("rs", 1.5) * n))).Select(_ => cube.RandomPoint())]);

    private IEnumerable<Candidates> Hop()
    {
        double[] best = cube.Best();
        for (int i = 0, forced = cube.Random.NextIndex(n); i < n; i++)
        {
            if (i == forced || cube.Random.NextDouble() < Tune.Get("hopn", 2) / n) best[i] = Sweep.Draw(cube, i, best[i]);
        }

        return DescendFromBestOf([best]);
    }

    // A step in a discrete variable often pays only once the continuous ones have followed it.
    private IEnumerable<Candidates> Neighbour()
    {
        double[] point = cube.Best();
        int[] discrete = [.. Enumerable.Range(0, n).Where(i => cube.Levels[i] > 0)];
        do
        {
            int i = discrete[cube.Random.NextIndex(discrete.Length)];
            point[i] = Sweep.Draw(cube, i, point[i]);
        }
        while (cube.Random.NextDouble() < 0.4);
        return DescendFromBestOf([point]);
    }

    private IEnumerable<Candidates> Pack() => new PackRun(cube, Math.Max(Math.Min(cube.Remaining, 100 * n), (long)(cube.Remaining * 0.4))).Run(includeBest: false);

    private IEnumerable<Candidates> Cma()
    {
        bool isFirst = cmaRuns++ == 0;
        offspring = CmaRun.Affordable(cube, isFirst ? Math.Min(8 * CmaRun.DefaultOffspring(cube), (int)(Tune.Get("first", 0.6) * CmaRun.Affordable(cube, int.MaxValue))) : (int)(Tune.Get("inc", 2) * offspring));
        return new CmaRun(cube, isFirst || cmaRuns % 2 == Tune.Get("parity", 1) ? cube.Best() : cube.RandomPoint(Tune.Get("cm", 0.1)), isFirst ? Tune.Get("sig1", 0.2) : Tune.Get("sig2", 0.2), offspring).Run();
    }

    private IEnumerable<Candidates> LocalCma() =>
        new CmaRun(cube, cube.Best(), Tune.Get("lsig", 0.05) * Math.Pow(Tune.Get("lspan", 0.05), cube.Random.NextDouble()), CmaRun.DefaultOffspring(cube)).Run();
}
