namespace GreyWolf;

/// <summary>Learns an <see cref="AdditiveModel"/> at or near the best point, by moving one coordinate at a time.</summary>
internal sealed class AxisProbes(UnitCube cube, Lattice lattice)
{
    private const int MostTabledLevels = 128;
    private const int MostEffects = 4_000_000;
    private const double MostShareForTables = 0.25;
    private const double MostShareOfRemaining = 0.7;
    private const int Checks = 4;

    // Errors as shares of the effects. The first forgives a program that prints six digits.
    private const double AdditivityTolerance = 1e-3;
    private const double LinearityTolerance = 1e-9;

    private readonly Clearance clearance = new(cube, lattice);

    /// <summary>Null if the budget is too small for one, or the best point now fails.</summary>
    public AdditiveModel? Model { get; private set; }

    public IEnumerable<Candidates> Run()
    {
        double[] centre = lattice.Best();
        (int Axis, double Level)[] probes = ChooseProbes(centre);
        if (probes.Length == 0 || !CanAfford(probes.Length, MostShareOfRemaining))
            yield break;

        if (cube.HasPreconditions)
        {
            centre = clearance.Around(centre, probes);
            probes = ChooseProbes(centre);
        }

        double[] point = lattice.PointAt(centre);
        foreach (Candidates batch in cube.Evaluate(probes.Length + 1, Write))
            yield return batch;
        if (Responses(probes.Length) is not { } atCentre)
            yield break;

        var model = new AdditiveModel(centre, atCentre, new AxisEffects?[cube.Dimension]);
        foreach (IGrouping<int, int> axis in Enumerable.Range(0, probes.Length).GroupBy(k => probes[k].Axis))
            model.Axes[axis.Key] = ReadAxis(model, axis.Key, [.. axis.Select(k => (probes[k].Level, Responses(k)))]);

        int checkCount = Math.Max(Checks, cube.BatchSize);
        double[][] checks = [.. Enumerable.Range(0, checkCount).Select(_ => lattice.StateAt(cube.RandomPoint()))];
        foreach (Candidates batch in lattice.Evaluate(checks))
            yield return batch;

        Judge(model, checks);
        Model = model;

        void Write(int k, Span<double> destination)
        {
            point.CopyTo(destination);
            if (k < probes.Length)
                destination[probes[k].Axis] = lattice.Position(probes[k].Axis, probes[k].Level);
        }
    }

    private bool CanAfford(long probes, double share) =>
        probes <= share * cube.Remaining && probes * (cube.Space.Constraints.Count + 1) <= MostEffects;

    // Every level where that is affordable; otherwise one far away, which gives the most digits of a slope.
    private (int Axis, double Level)[] ChooseProbes(double[] centre)
    {
        if (lattice.Scalars.Length == 0)
            return [];

        int[] few = [.. lattice.Scalars.Where(i => lattice.IsSteady(i) && cube.Levels[i] <= MostTabledLevels)];
        bool canTableAll = CanAfford(few.Sum(i => cube.Levels[i] - 1), MostShareForTables);
        HashSet<int> tabled = [.. few.Where(i => canTableAll || lattice.IsUnordered(i))];
        var probes = new List<(int, double)>();
        foreach (int i in lattice.Scalars)
        {
            double top = cube.Levels[i] - 1;
            if (tabled.Contains(i))
                probes.AddRange(OtherLevels(i).Select(level => (i, (double)level)));
            else
                probes.Add((i, clearance.Shorten(centre, i, centre[i] < top / 2 ? top : 0)));
        }

        foreach (int i in cube.Continuous)
            probes.Add((i, clearance.Shorten(centre, i, centre[i] < 0.5 ? centre[i] + 0.5 : centre[i] - 0.5)));
        return [.. probes];

        IEnumerable<int> OtherLevels(int i) =>
            Enumerable.Range(0, (int)cube.Levels[i]).Where(level => level != centre[i]);
    }

    private double[]? Responses(int k)
    {
        double[] responses = [.. cube.Excesses(k), cube.Scores[k].Value];
        return responses.All(double.IsFinite) ? responses : null;
    }

    private AxisEffects? ReadAxis(AdditiveModel model, int i, (double Level, double[]? Responses)[] probes)
    {
        double centre = model.Centre[i];
        (double farLevel, double[]? atFar) = probes.MaxBy(probe => Math.Abs(probe.Level - centre));
        double[]? slopes = Changes(atFar)?.Select(change => change / (farLevel - centre)).ToArray();
        if (slopes is not null && probes.All(probe => IsOnLine(Changes(probe.Responses), probe.Level - centre)))
            return new AxisEffects(slopes, null);
        if (probes.Length == 1)
            return null;

        var table = new double[]?[cube.Levels[i]];
        table[(int)centre] = new double[model.AtCentre.Length];
        foreach ((double level, double[]? responses) in probes)
            table[(int)level] = Changes(responses);
        return new AxisEffects(null, table);

        double[]? Changes(double[]? responses) => responses?.Select((value, r) => value - model.AtCentre[r]).ToArray();

        bool IsOnLine(double[]? changes, double distance) =>
            changes is not null
            && changes
                .Zip(slopes)
                .All(pair =>
                    Math.Abs(pair.First - pair.Second * distance) <= LinearityTolerance * Math.Abs(pair.First)
                );
    }

    private void Judge(AdditiveModel model, double[][] checks)
    {
        double[]?[] measured = [.. checks.Select((_, k) => Responses(k))];
        int[] usable = [.. Enumerable.Range(0, checks.Length).Where(k => measured[k] is not null)];
        for (int r = 0; r < model.AtCentre.Length; r++)
            model.IsAdditive[r] = usable.Length > 0 && usable.All(k => Predicts(model, checks[k], r, measured[k]![r]));
    }

    private static bool Predicts(AdditiveModel model, double[] state, int response, double measured)
    {
        double predicted = model.AtCentre[response];
        double size = 0;
        for (int i = 0; i < state.Length; i++)
        {
            double effect = model.Effect(i, state[i], response);
            predicted += effect;
            size += Math.Abs(effect);
        }

        return Math.Abs(predicted - measured) <= AdditivityTolerance * size;
    }
}
