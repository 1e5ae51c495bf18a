namespace GreyWolf;

/// <summary>Hands out the points of the archive for moves, those with the most room around them first.</summary>
internal sealed class Parents
{
    private const double PriorityKeptPerFailure = 0.7;
    private const double FailuresKeptPerRenewal = 0.7;

    // A leader whose priority has fallen, but not below this share of the next, is near enough to the best.
    private const double NearlyLeading = 0.8;

    // Scales and priorities are renewed whenever the evaluations have grown by this share.
    private const double GrowthPerRenewal = 1.0 / 5;
    private const double GrowthPerEarlyRenewal = 1.0 / 12;
    private const long EarlyEvaluations = 1000;

    // How much farther the reference lies at every other renewal. More objectives have more of their front at its edge.
    private const double FarReference = 8;
    private const int LeastLeaversToForget = 100;

    private readonly FrontState state;
    private readonly FrontIndex front;
    private readonly Dictionary<FrontPoint, Parent> parents = [];
    private readonly PriorityQueue<Parent, double> queue = new();
    private readonly List<Parent> arrivals = [];
    private readonly double[] midpoint;
    private double renewalDue;
    private int renewals;

    public Parents(FrontState state)
    {
        this.state = state;
        front = state.Front;
        midpoint = new double[state.ObjectiveCount];
        Scale = FrontScale.Of(front.ToArray(), state.Spreads);
        foreach (FrontPoint point in front)
            parents.Add(point, new Parent(point));
        state.Context.Front!.Arriving = Welcome;
    }

    public FrontScale Scale { get; private set; }

    /// <summary>Takes in the points that have arrived, and follows the front's growth. Call it before each batch.</summary>
    public void Update()
    {
        if (state.Context.Spent + state.Context.Skipped >= renewalDue)
            Renew();

        foreach (Parent arrival in arrivals)
        {
            if (!arrival.Point.HasLeft)
                Enqueue(Appraised(arrival));
        }

        arrivals.Clear();
    }

    /// <summary>The parent of highest priority, which is out of the queue until it is given back. Null if all are out.</summary>
    public Parent? TakeBest()
    {
        // A priority mostly falls as the front fills, so an old one serves as a bound.
        while (queue.TryDequeue(out Parent? leader, out _))
        {
            if (leader.Point.HasLeft)
                continue;

            double priority = PriorityOf(Appraised(leader));
            if (queue.TryPeek(out _, out double next) && priority < NearlyLeading * -next)
            {
                queue.Enqueue(leader, -priority);
                continue;
            }

            leader.IsBusy = true;
            return leader;
        }

        return null;
    }

    public void GiveBack(Parent parent)
    {
        parent.IsBusy = false;
        if (!parent.Point.HasLeft)
            Enqueue(parent);
    }

    /// <summary>Any parent, which keeps its place in the queue.</summary>
    public Parent Draw(RandomSource random) => Appraised(parents[front[random.NextIndex(front.Count)]]);

    /// <summary>The new member that has these values; null if they added nothing, or another move has been credited.</summary>
    public Parent? Unclaimed(ReadOnlySpan<double> objectives)
    {
        FrontPoint? member = front.Coverer(objectives);
        if (member is null || !objectives.SequenceEqual(member.Objectives))
            return null;
        return parents[member] is { UnclaimedGain: not null } parent ? parent : null;
    }

    public static double PriorityOf(Parent parent) =>
        parent.Promise * Math.Pow(PriorityKeptPerFailure, parent.Failures);

    private void Enqueue(Parent parent) => queue.Enqueue(parent, -PriorityOf(parent));

    private void Welcome(FrontPoint point)
    {
        if (parents.Count > 2 * front.Count + LeastLeaversToForget)
            ForgetLeavers();

        var parent = new Parent(point) { UnclaimedGain = front.Gain(point.Objectives, null, Scale) };
        parents.Add(point, parent);
        arrivals.Add(parent);
    }

    private void ForgetLeavers()
    {
        foreach (FrontPoint point in parents.Keys)
        {
            if (point.HasLeft)
                parents.Remove(point);
        }

        arrivals.RemoveAll(arrival => arrival.Point.HasLeft);
        (Parent, double)[] staying = [.. queue.UnorderedItems.Where(entry => !entry.Element.Point.HasLeft)];
        queue.Clear();
        queue.EnqueueRange(staying);
    }

    private void Renew()
    {
        long proposed = state.Context.Spent + state.Context.Skipped;
        renewalDue = proposed * (1 + (proposed < EarlyEvaluations ? GrowthPerEarlyRenewal : GrowthPerRenewal));

        // Every other time the ends count for much, so that they are pushed out. In between, strays count for nothing.
        FrontPoint[] points = front.ToArray();
        bool isNear = ++renewals % 2 == 0;
        double reference =
            FrontScale.UsualReference + (isNear ? 0 : FarReference / Math.Pow(state.ObjectiveCount - 1, 2));
        Scale = FrontScale.Of(points, state.Spreads, cutsOutliers: isNear, reference);
        state.FitRegionTo(points);
        arrivals.Clear();
        queue.Clear();
        foreach (FrontPoint point in points)
        {
            Parent parent = parents[point];
            parent.Failures *= FailuresKeptPerRenewal;
            if (!parent.IsBusy)
                Enqueue(Appraised(parent));
        }
    }

    // Both ends of a hole cover little, so the hole itself is counted too.
    private Parent Appraised(Parent parent)
    {
        double[] own = parent.Point.Objectives;
        parent.Promise = front.Gain(own, parent.Point, Scale);
        parent.AcrossGap = front.AcrossGap(parent.Point, Scale);
        if (parent.AcrossGap is { } across)
        {
            for (int j = 0; j < own.Length; j++)
                midpoint[j] = own[j] / 2 + across.Objectives[j] / 2;
            parent.Promise += front.Gain(midpoint, null, Scale);
        }

        parent.Promise = double.IsFinite(parent.Promise) ? parent.Promise : 0;
        return parent;
    }
}
