namespace GreyWolf;

/// <summary>
/// One descent of the sum of squares within the bounds, in a trust region. Linear parameters are solved for at every
/// point and never damped, which is variable projection with Kaufman's Jacobian (1975).
/// </summary>
internal sealed class LevenbergMarquardt
{
    private const double FirstRadius = 1;
    private const int MostRejections = 12;

    // A correction must promise a share of the step's gain or of the sum that is left, and be shorter than the step.
    private const int MostCorrections = 3;
    private const double LeastGainOfCorrection = 0.1;
    private const double LeastShareOfCorrection = 0.2;
    private const double LongestCorrection = 0.75;

    // Below this share of the sum, a gain that does not come true is the error of the differences.
    private const double DoubtfulGain = 1e-7;
    private const int MostDoubtfulRejections = 2;

    private readonly Parameter[] linear;
    private readonly Parameter[] parameters;
    private readonly Jacobian jacobian;
    private readonly TrustRegion region = new(FirstRadius);
    private LinearSolve current;
    private LinearSolve trial;

    public LevenbergMarquardt(ModelStructure structure, FitPoint start, Differences differences)
        : this(structure, new LinearSolve(structure.Linear, start), differences) { }

    public LevenbergMarquardt(ModelStructure structure, LinearSolve start, Differences differences)
    {
        linear = structure.Linear;
        parameters = [.. linear, .. structure.Nonlinear];
        jacobian = new Jacobian(structure.Nonlinear, differences);
        current = start;
        trial = current;
    }

    public FitPoint Point => current.Point;

    /// <summary>Whether it ended because the undamped step promised next to nothing.</summary>
    public bool HasConverged { get; private set; }

    /// <param name="tolerance">The share of the sum that a step must promise to gain.</param>
    /// <param name="goesOn">Asked before each Jacobian, with the sums so far.</param>
    public IEnumerable<FitPoint[]> Run(double tolerance, Func<List<double>, bool> goesOn)
    {
        foreach (FitPoint[] points in current.Run())
            yield return points;

        List<double> sums = [Point.Sum];
        while (!Point.IsFailed && goesOn(sums))
        {
            foreach (FitPoint[] points in jacobian.Measure(Point).Concat(Step(tolerance)))
                yield return points;
            if (Point.Sum == sums[^1] || HasConverged)
                yield break;
            sums.Add(Point.Sum);
        }
    }

    // Tries ever shorter steps until one gains.
    private IEnumerable<FitPoint[]> Step(double tolerance)
    {
        ColumnFactors factors = current.Factors;
        Array.ForEach(jacobian.Columns, factors.Add);
        region.Scales = Scales(factors);
        var solver = new BoundedStep(factors, parameters, Point);
        double[] z = factors.Project(Point.Residuals);
        for (int rejections = 0; rejections < MostRejections; rejections++)
        {
            double[] step = region.Step(solver, z);
            double promised = factors.Gain(step, z);
            bool isDoubtful = promised <= DoubtfulGain * Point.Sum;
            if (rejections == 0)
                HasConverged = isDoubtful && !region.IsDamped && factors.Norms.Any(norm => norm > 0);
            if (!(promised > tolerance * Point.Sum) || (isDoubtful && rejections >= MostDoubtfulRejections))
                yield break;

            trial = new LinearSolve(linear, Point.Moved(parameters, step));
            if (trial.Point.Coordinates.AsSpan().SequenceEqual(Point.Coordinates))
                yield break;
            foreach (FitPoint[] points in trial.Run().Concat(Correct(factors, solver, promised)))
                yield return points;

            region.Learn(step, (Point.Sum - trial.Point.Sum) / promised);
            if (trial.Point.Sum < Point.Sum)
            {
                current = trial;
                HasConverged = false;
                yield break;
            }
        }
    }

    // A long step changes a parameter by its size, or the model by its largest term: a peak moves by its width.
    private double[] Scales(ColumnFactors factors)
    {
        double largestTerm = linear.Length == 0 ? double.PositiveInfinity : Math.Sqrt(Point.Sum);
        for (int j = 0; j < linear.Length; j++)
            largestTerm = Math.Max(largestTerm, factors.Norms[j] * Math.Abs(linear[j].Of(Point)));

        var scales = new double[parameters.Length];
        for (int j = linear.Length; j < scales.Length; j++)
        {
            double byEffect = largestTerm > 0 ? factors.Norms[j] / largestTerm : 0;
            scales[j] = Math.Max(1 / jacobian.Size(j - linear.Length, Point), byEffect);
        }

        return scales;
    }

    // A trial shows how the residuals bend along its step. Solving again with that bend follows a curved valley, as
    // geodesic acceleration does (Transtrum and Sethna, 2012), for one point and no new Jacobian.
    private IEnumerable<FitPoint[]> Correct(ColumnFactors factors, BoundedStep solver, double promised)
    {
        for (int round = 0; round < MostCorrections && !trial.Point.IsFailed; round++)
        {
            double[] back = [.. parameters.Select(parameter => parameter.Of(Point) - parameter.Of(trial.Point))];
            double[] atTrial = factors.Project(trial.Point.Residuals);
            double[] step = solver.Solve(factors.Apply(back, atTrial), region.Damping);
            double[] correction = [.. step.Zip(back, (forth, undone) => forth + undone)];
            double gain = factors.Gain(correction, atTrial);
            bool isWorthIt =
                gain > Math.Min(LeastGainOfCorrection * promised, LeastShareOfCorrection * trial.Point.Sum)
                && gain > DoubtfulGain * Point.Sum
                && trial.Point.Sum - gain < Point.Sum
                && region.Length(correction) < LongestCorrection * region.Length(back);
            if (!isWorthIt)
                yield break;

            var corrected = new LinearSolve(linear, Point.Moved(parameters, step));
            foreach (FitPoint[] points in corrected.Run())
                yield return points;
            if (corrected.Point.Sum >= trial.Point.Sum)
                yield break;
            trial = corrected;
        }
    }
}
