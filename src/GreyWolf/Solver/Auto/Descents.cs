namespace GreyWolf;

/// <summary>The places that the default solver descends from. Each does nothing where no descent can help.</summary>
internal sealed class Descents(UnitCube cube, Survey survey)
{
    // The first differences, as a share of the cube: wide ones see past ripples, narrow ones keep to a found minimum.
    private const double Wide = 0.1,
        Medium = 0.01,
        Narrow = 1e-5;
    private const int LongEvery = 4;
    private int restarts;

    public bool CanHelp =>
        !survey.IsNoisy && (IsConstrained ? ConstrainedDescent.Suits(cube) : cube.Continuous.Length > 0);

    private bool IsConstrained => cube.Space.Constraints.Count > 0;

    public IEnumerable<Candidates> First() => Descend(cube.Best(), cube.BestScore, Wide, new Patience(cube));

    public IEnumerable<Candidates> Polish() => Descend(cube.Best(), cube.BestScore, Narrow, new Patience(cube));

    /// <summary>From the best of some random points.</summary>
    public IEnumerable<Candidates> Restart()
    {
        int count = Math.Max(
            cube.Width,
            Math.Min(3 * cube.Dimension / 2, Math.Clamp(UnitCube.MostNumbers / 10 / cube.Dimension, 1, 40))
        );
        return FromBestOf([.. Enumerable.Range(0, count).Select(_ => cube.RandomPoint())]);
    }

    /// <summary>
    /// From the best point with a few coordinates moved, discrete ones if there are any. Such a move often pays only
    /// once the other coordinates have followed it.
    /// </summary>
    public IEnumerable<Candidates> Hop()
    {
        int[] movable =
        [
            .. Enumerable
                .Range(0, cube.Dimension)
                .Where(i => cube.Levels[i] > 0 || cube.Continuous.Length == cube.Dimension),
        ];
        double[] point = cube.Best();
        double share = (cube.Continuous.Length == cube.Dimension ? 2.0 : 0.7) / movable.Length;
        int forced = movable[cube.Random.NextIndex(movable.Length)];
        foreach (int i in movable.Where(i => i == forced || cube.Random.NextDouble() < share))
            point[i] = Sweep.Draw(cube, i, point[i]);
        return FromBestOf([point]);
    }

    private IEnumerable<Candidates> FromBestOf(double[][] points)
    {
        foreach (Candidates batch in cube.Evaluate(points))
            yield return batch;
        int best = 0;
        for (int k = 1; k < points.Length; k++)
            best = cube.Scores[k].IsBetterThan(cube.Scores[best]) ? k : best;
        var patience = new Patience(cube, isLong: ++restarts % LongEvery == 0);
        foreach (Candidates batch in Descend(points[best], cube.Scores[best], Medium, patience))
            yield return batch;
    }

    private IEnumerable<Candidates> Descend(double[] start, Score score, double firstOffset, Patience patience) =>
        !CanHelp || score.IsFailed ? []
        : IsConstrained ? new ConstrainedDescent(cube, start).Run(2 * patience.Allowance)
        : new Descent(cube, start, score.Value).Run(firstOffset, patience);
}
