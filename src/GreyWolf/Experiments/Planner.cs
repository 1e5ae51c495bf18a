namespace GreyWolf;

/// <summary>
/// Chooses an experiment's next points: the start, a spread sample, and then what a model or the best points suggest.
/// Each is rounded, allowed, and neither measured nor pending.
/// </summary>
internal sealed class Planner
{
    private const int SamplePerVariable = 2;
    private const int LargestSample = 40;
    private const int SpreadCandidates = 20;

    // Few outcomes cannot guide many trials, and the model can believe only so many.
    private const int MostPendingPerOutcome = 3;
    private const int MostPendingForModel = 96;
    private const int PointsPerModel = 16;
    private const int ModelTries = 4;
    private const int RandomTries = 100;
    private const int MostFurtherDigits = 12;
    private const double LargestSpaceToList = 1e6;

    // From each of these numbers of trials on, settings have one more digit.
    private static readonly int[] FinerFrom = [100, 200, 400];

    private readonly Ledger ledger;
    private readonly SearchSpace space;
    private readonly Goal goal;
    private readonly RunContext context;
    private readonly Preconditions preconditions;
    private readonly CancellationToken cancellation;
    private readonly HashSet<double[]> taken;
    private readonly double[][] toldRounded;
    private readonly int valuedCount;
    private ModelStep? model;
    private int pointsFromModel;
    private double[][]? ranked;
    private long nextListed;

    public Planner(Ledger ledger, Goal goal, long seed, Action<string>? notify, CancellationToken cancellation)
    {
        this.ledger = ledger;
        this.goal = goal;
        this.cancellation = cancellation;
        space = ledger.Space;
        long stream = RandomSource.Derive(seed, -1 - ledger.Outcomes.Count - ledger.Asked.Count);
        context = new RunContext(space, stream, budget: 1, population: 1) { Notices = new Notices(notify) };
        preconditions = new Preconditions(space);
        if (preconditions.Indices.Length > 0)
            context.Allowed = new AllowedRegion(context, preconditions, context.Random);
        taken = ledger
            .Outcomes.Select(outcome => outcome.Point)
            .Concat(ledger.Asked.Values)
            .ToHashSet(Settings.Comparer);
        toldRounded = [.. ledger.Outcomes.Where(WasRounded).Select(outcome => outcome.Point)];
        valuedCount = ledger.Outcomes.Count(outcome => outcome.Solution.HasValue);
    }

    private int Turn => ledger.Outcomes.Count + ledger.Pending.Count;

    private bool NeedsSample =>
        valuedCount < 2
        || Turn < Math.Min(LargestSample, SamplePerVariable * (space.Dimension + 1))
        || ledger.Pending.Count > MostPendingPerOutcome * valuedCount;

    /// <summary>Adds pending points to the ledger. If it finds too few, it tells the user why.</summary>
    public void AddPoints(int count)
    {
        bool isOpen =
            context.Allowed is not { } region || FirstAllowedPoint.TryEnter(context, region, seed: 0, cancellation);
        cancellation.ThrowIfCancellationRequested();
        for (int k = 0; k < count && isOpen; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            if ((Start() ?? Guided() ?? Spread() ?? NextListed()) is not { } point)
            {
                context.Notices.Add(
                    FiniteSpace.Size(space) <= LargestSpaceToList
                        ? "Every allowed point has been measured or asked for."
                        : "No further allowed point was found."
                );
                return;
            }

            taken.Add(point);
            ledger.Ask(point);
        }
    }

    private double[]? Start() => space.StartPoint is { } start && IsOpen(start) ? [.. start] : null;

    private double[]? Guided()
    {
        if (NeedsSample || FiniteSpace.Size(space) == 1)
            return null;
        if (space.HasSeveralObjectives)
        {
            model = null;
            ranked = null;
        }

        bool usesModel = ModelStep.Suits(space) && ledger.Pending.Count < MostPendingForModel;
        return (usesModel ? FirstOpen(ModelTries, FromModel) : null) ?? FirstOpen(RandomTries, FromBest);
    }

    private double[]? FromModel()
    {
        if (model is null || pointsFromModel == PointsPerModel)
        {
            model = new ModelStep(context, ledger.Outcomes, Scores(), ledger.PendingPoints);
            pointsFromModel = 0;
        }

        pointsFromModel++;
        return model.Propose(Turn);
    }

    private double[] FromBest()
    {
        ranked ??=
        [
            .. ledger
                .Outcomes.Zip(Scores())
                .OrderBy(scored => scored.Second.Violation)
                .ThenBy(scored => scored.Second.Value)
                .Select(scored => scored.First.Point),
        ];
        return new Breeder(space, context.Random).Breed(ranked);
    }

    private Score[] Scores() =>
        space.HasSeveralObjectives
            ? Scoring.OfSeveral(ledger.Outcomes, context.Random)
            : Scoring.OfOne(ledger.Outcomes, goal);

    // The least crowded of some random points, which suits a sample of any size.
    private double[]? Spread()
    {
        double[][] others = [.. taken.TakeLast(LargestSample * SpreadCandidates)];
        return Enumerable
            .Range(0, SpreadCandidates)
            .Select(_ => FirstOpen(RandomTries, RandomCoordinates))
            .TakeWhile(point => point is not null)
            .MinBy(point => others.Sum(other => Crowding(point!, other)));
    }

    // A product over the variables keeps the values of every single variable apart.
    // Each range is taken as a circle, or the ends would be favoured.
    private double Crowding(double[] point, double[] other)
    {
        const double softening = 0.1;
        double logarithm = 0;
        for (int i = 0; i < point.Length; i++)
        {
            double gap = Settings.Gap(space.Variables[i], point[i], other[i]);
            logarithm += Math.Log(softening + (gap == 1 ? 0.5 : Math.Min(gap, 1 - gap)));
        }

        return Math.Exp(-2 * logarithm / Math.Sqrt(point.Length));
    }

    private double[] RandomCoordinates()
    {
        double[] drawn =
        [
            .. Enumerable.Range(0, space.Dimension).Select(i => context.Scale(i, context.Random.NextDouble())),
        ];
        return context.Allowed is { } region && !region.Contains(drawn) ? [.. region.Walk()] : drawn;
    }

    private double[]? NextListed()
    {
        double size = FiniteSpace.Size(space);
        var coordinates = new double[space.Dimension];
        while (size <= LargestSpaceToList && nextListed < size)
        {
            FiniteSpace.Write(space, nextListed++, coordinates);
            if (Settle(coordinates) is { } point)
                return point;
        }

        return null;
    }

    private double[]? FirstOpen(int tries, Func<double[]?> draw)
    {
        for (int attempt = 0; attempt < tries; attempt++)
        {
            if (draw() is { } coordinates && Settle(coordinates) is { } point)
                return point;
        }

        return null;
    }

    // The rounded point, or null if it is taken. It gets further digits only where rounding would break a precondition.
    private double[]? Settle(double[] coordinates)
    {
        double[] inside =
        [
            .. coordinates.Select((coordinate, i) => Math.Clamp(coordinate, context.Lower[i], context.Upper[i])),
        ];
        var exact = new double[space.Dimension];
        space.Decode(inside, exact);
        if (!preconditions.Allow(exact))
            return null;

        for (int digits = FinerFrom.Count(trials => Turn >= trials); digits <= MostFurtherDigits; digits++)
        {
            double[] rounded = [.. exact.Select((value, i) => Rounding.ToSetting(space.Variables[i], value, digits))];
            double[]? allowed = preconditions.Allow(rounded) ? rounded : RoundedInwards(exact, digits);
            if (allowed is not null)
                return IsTaken(allowed) ? null : allowed;
        }

        return null;
    }

    // The best point often lies on a precondition's boundary. One of the round points about it is usually inside.
    private double[]? RoundedInwards(double[] exact, int digits) =>
        Enumerable
            .Range(0, SpreadCandidates)
            .Select(_ =>
                exact
                    .Select(
                        (value, i) =>
                            Rounding.ToSetting(space.Variables[i], value, digits, context.Random.NextDouble() - 0.5)
                    )
                    .ToArray()
            )
            .FirstOrDefault(point => preconditions.Allow(point));

    // Where a laboratory rounds the settings, a point that would round to a measured one is that one again.
    private bool IsTaken(double[] point) =>
        taken.Contains(point) || toldRounded.Any(told => Settings.CouldRoundTo(space, point, told));

    private bool WasRounded(Outcome outcome) =>
        outcome.Answers is { } number
        && ledger.Asked.TryGetValue(number, out double[]? asked)
        && !Settings.AreSame(asked, outcome.Point)
        && Settings.CouldRoundTo(space, asked, outcome.Point);

    private bool IsOpen(double[] point) => !taken.Contains(point) && preconditions.Allow(point);
}
