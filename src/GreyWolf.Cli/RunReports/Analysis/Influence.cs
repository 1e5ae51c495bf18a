namespace GreyWolf.Cli;

/// <summary>A factor that matters, with its share of the variation of the value.</summary>
internal sealed record Effect(Factor Factor, double Share);

/// <summary>
/// Which variables move a value, by sparse models of well-spread points. Nothing is claimed unless the models predict
/// points that they were not shown, and a variable is named only if none of them can do without it.
/// </summary>
/// <param name="Points">How many points were used.</param>
/// <param name="Explained">The share of the variation at unseen points that the models predict.</param>
/// <param name="Effects">The largest first. Empty where the points cannot tell.</param>
internal sealed record Influence(int Points, double Explained, IReadOnlyList<Effect> Effects)
{
    // Tuned on the problems of the benchmark report-variables, with seed 1.
    private const int FewestPoints = 15;
    private const int Folds = 5;
    private const double LeastExplained = 0.6;
    private const double LeastExplainedIfScarce = 0.75;
    private const int ScarcePerFactor = 3;
    private const double LeastShare = 0.005;
    private const double LeastRiseOfError = 1.25;
    private const int AmplePerFactor = 30;
    private const int Swaps = 2_000;

    /// <summary>Whether the shares are of the values' ranks, which serve where a few values dwarf the rest.</summary>
    public bool IsOfRanks { get; private init; }

    public bool IsConstant { get; private init; }

    public bool IsPredictive { get; private init; }

    public bool HasFewPoints(int factors) => Points < Math.Max(FewestPoints, AmplePerFactor * factors);

    public static Influence Of(
        IReadOnlyList<Factor> factors,
        IEnumerable<Solution> spread,
        Func<Solution, double> valueOf
    )
    {
        Solution[] points = [.. spread.Where(point => point.HasValue)];
        double[] values = [.. points.Select(valueOf)];
        if (points.Length < FewestPoints)
            return new(points.Length, 0, []);
        if (values.Min() == values.Max())
            return new(points.Length, 0, []) { IsConstant = true };

        ModelTerm[] terms = ModelTerm.AllOf(factors, points);
        Influence ofValues = Of(factors, terms, Scaled(values));
        if (ofValues.Explained > 1 - LeastShare)
            return ofValues;
        Influence ofRanks = Of(factors, terms, Ranks(values)) with { IsOfRanks = true };
        return ofValues.Explained >= ofRanks.Explained ? ofValues : ofRanks;
    }

    private static Influence Of(IReadOnlyList<Factor> factors, ModelTerm[] terms, double[] targets)
    {
        int[] rows = [.. Enumerable.Range(0, targets.Length)];
        SparseModel[] models =
        [
            .. Enumerable
                .Range(0, Folds)
                .Select(fold => SparseModel.Fit(terms, targets, [.. rows.Where(row => row % Folds != fold)])),
        ];
        double mean = targets.Average();
        double missed = rows.Sum(row => Square(targets[row] - models[row % Folds].Predict(row)));
        double explained = Math.Max(0, 1 - missed / targets.Sum(target => Square(target - mean)));
        if (explained < (rows.Length < ScarcePerFactor * factors.Count ? LeastExplainedIfScarce : LeastExplained))
            return new(rows.Length, explained, []);

        double[] sizes = [.. factors.Select((_, i) => models.Sum(model => TotalEffect(model, i, rows.Length)))];
        double total = sizes.Sum();
        Effect[] all = [.. factors.Select((factor, i) => new Effect(factor, explained * sizes[i] / total))];
        Effect[] sure =
        [
            .. all.Where((effect, i) => effect.Share >= LeastShare && models.All(model => Needs(model, i))),
        ];

        // Where most of the effect could be any of several variables' own, the rest would be named by chance.
        double large = all.Where(effect => effect.Share >= LeastShare).Sum(effect => effect.Share);
        Effect[] named = 2 * sure.Sum(effect => effect.Share) >= large ? sure : [];
        return new(rows.Length, explained, [.. named.OrderByDescending(effect => effect.Share)])
        {
            IsPredictive = true,
        };
    }

    // A variable that merely settled as the search converged adds little to what the others explain.
    private static bool Needs(SparseModel model, int factor) =>
        model.Uses(factor) && model.UnexplainedWithout(factor) >= LeastRiseOfError * model.Unexplained + LeastShare / 2;

    // Jansen's estimate of Sobol's total effect, but for a constant: how far the value moves when one factor is drawn anew.
    private static double TotalEffect(SparseModel model, int factor, int count)
    {
        if (!model.Uses(factor))
            return 0;
        var random = new RandomSource(0);
        return Enumerable
            .Range(0, Swaps)
            .Sum(k => Square(model.Predict(k % count) - model.Predict(k % count, factor, random.NextIndex(count))));
    }

    private static double[] Scaled(double[] values)
    {
        double least = values.Min();
        double most = values.Max();
        double unit = Math.Max(-least, most);
        return Array.ConvertAll(values, value => (value / unit - least / unit) / (most / unit - least / unit));
    }

    private static double[] Ranks(double[] values) =>
        Array.ConvertAll(values, value =>
            values.Count(other => other < value) + values.Count(other => other == value) / 2.0
        );

    private static double Square(double x) => x * x;
}
