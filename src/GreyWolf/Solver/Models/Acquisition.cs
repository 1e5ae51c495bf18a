namespace GreyWolf;

/// <summary>
/// How much a point promises: its expected improvement times its chance of meeting the constraints
/// (Gardner and others, 2014), from one <see cref="GaussianProcess"/> for the objective and one for each constraint.
/// </summary>
internal sealed class Acquisition
{
    // With more constraints than this, the last process models the greatest excess among the rest.
    private const int MostConstraintModels = 8;
    private const int MostPoints = 100;
    private const int LeastPoints = 20;
    private const int PointsPerVariable = 8;
    private const double ExcessKnee = 2;
    private const int MostBelieved = 32;
    private const int MostPending = 96;

    // The kernels are tuned again once this share of the modelled points is new.
    private const double NewShareToTune = 0.1;

    private readonly ObjectiveModel objective;
    private readonly GaussianProcess[] constraints;
    private readonly List<GaussianProcess> binding = [];
    private readonly int mostPoints;
    private readonly int capacity;
    private int roomForPending;
    private int countAtTuning;

    // The value to improve on; null until a point meets the constraints.
    private double? incumbent;

    public Acquisition(UnitCube cube, int[] choiceCounts)
    {
        mostPoints = Math.Min(MostPoints, LeastPoints + PointsPerVariable * cube.Dimension);
        capacity = mostPoints + Math.Min(cube.BatchSize, MostBelieved);
        int count = Math.Min(cube.Space.Constraints.Count, MostConstraintModels);
        objective = new ObjectiveModel(choiceCounts, capacity, new CountScale(cube));
        constraints = [.. Enumerable.Range(0, count).Select(_ => new GaussianProcess(choiceCounts, capacity))];
    }

    /// <summary>How far each coordinate must move to change the objective.</summary>
    public IReadOnlyList<double> Lengths => objective.Kernel.Lengths;

    /// <summary>Fits the points nearest the best. Their number is bounded, and so is the time that a proposal takes.</summary>
    /// <param name="known">The scored points.</param>
    /// <param name="best">The best of them.</param>
    /// <param name="pending">The positions under evaluation, of which the nearest are believed.</param>
    public void Learn(IReadOnlyList<KnownPoint> known, KnownPoint best, IReadOnlyList<double[]> pending)
    {
        KnownPoint[] near = [.. known.OrderBy(point => Distance(point.Position)).Take(mostPoints)];
        double[][] believed = [.. pending.OrderBy(Distance).Take(MostPending)];
        MakeRoom(believed.Length);
        bool mayTune = known.Count - countAtTuning >= NewShareToTune * near.Length;
        if (mayTune)
            countAtTuning = known.Count;

        objective.Learn(near, mayTune);
        incumbent = Enumerable
            .Range(0, near.Length)
            .Where(i => near[i].Score.Violation == 0)
            .Min(i => (double?)objective.MeanAt(i));
        KnownPoint[] valued = [.. near.Where(point => !point.Score.IsFailed)];
        binding.Clear();
        for (int c = 0; c < constraints.Length; c++)
            LearnConstraint(c, valued, mayTune);
        foreach (double[] position in believed)
            Believe(position);

        double Distance(double[] position) => objective.Kernel.SquaredDistance(position, best.Position);
    }

    /// <summary>Takes a proposed point into account before it is scored.</summary>
    public void Believe(double[] point)
    {
        Span<double> mean = stackalloc double[1];
        Span<double> deviation = stackalloc double[1];
        bool seemsFeasible = true;
        foreach (GaussianProcess constraint in binding)
        {
            constraint.Predict([point], mean, deviation);
            seemsFeasible &= mean[0] <= 0;
            constraint.Believe(point);
        }

        objective.Predict([point], mean, deviation);
        objective.Believe(point);
        if (seemsFeasible)
            incumbent = Math.Min(incumbent ?? mean[0], mean[0]);
    }

    /// <summary>The logarithm of each point's promise.</summary>
    public double[] LogPromises(double[][] points)
    {
        var promises = new double[points.Length];
        var means = new double[points.Length];
        var deviations = new double[points.Length];
        if (incumbent is { } value)
        {
            objective.Predict(points, means, deviations);
            for (int k = 0; k < points.Length; k++)
                promises[k] = Math.Log(deviations[k]) + Normal.LogImprovement((value - means[k]) / deviations[k]);
        }

        foreach (GaussianProcess constraint in binding)
        {
            constraint.Predict(points, means, deviations);
            for (int k = 0; k < points.Length; k++)
                promises[k] += Normal.LogProbability(-means[k] / deviations[k]);
        }

        return promises;
    }

    private void MakeRoom(int pending)
    {
        if (pending <= roomForPending)
            return;

        roomForPending = Math.Min(2 * pending, MostPending);
        objective.Resize(capacity + roomForPending);
        foreach (GaussianProcess constraint in constraints)
            constraint.Resize(capacity + roomForPending);
    }

    private void LearnConstraint(int index, KnownPoint[] near, bool mayTune)
    {
        Range modelled = index == constraints.Length - 1 ? index.. : index..(index + 1);
        double[] excesses = [.. near.Select(point => point.Excesses[modelled].Max(Finite))];
        if (!excesses.Any(excess => excess > 0))
            return;

        // asinh keeps the sign, is straight near the boundary, and tames huge excesses.
        double[] sizes = [.. excesses.Select(Math.Abs).Where(size => size > 0).Order()];
        double typical = sizes[(sizes.Length - 1) / 2] * ExcessKnee;
        double[] values = [.. excesses.Select(excess => Math.Asinh(Math.Clamp(excess / typical, -100, 100)))];
        constraints[index].Fit(near.Select(point => point.Position), values);
        if (mayTune)
            KernelTuner.Tune(constraints[index]);
        binding.Add(constraints[index]);
    }

    // An excess that is not finite breaks its constraint.
    private static double Finite(double excess) => double.IsFinite(excess) ? excess : double.MaxValue;
}
