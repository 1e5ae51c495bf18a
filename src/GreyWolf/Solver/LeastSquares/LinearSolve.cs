namespace GreyWolf;

/// <summary>Puts the parameters that enter linearly at their best values within their bounds, for one point's others.</summary>
internal sealed class LinearSolve(Parameter[] linear, FitPoint given)
{
    // Any step gives the exact column, and a long one gives it with the least rounding.
    private const double StepOverSize = 10;
    private const double StepOverRange = 0.02;
    private const double LongestStepFromZero = 1e6;

    /// <summary>The better of the start and the solution.</summary>
    public FitPoint Point { get; private set; } = given;

    /// <summary>The linear parameters' columns, which hold for any values of them.</summary>
    public ColumnFactors Factors { get; } = new();

    public static double Step(Parameter parameter, FitPoint point)
    {
        double least = Math.Min(StepOverRange * parameter.HalfRange, LongestStepFromZero);
        return parameter.StepInside(point, Math.Max(StepOverSize * Math.Abs(parameter.Of(point)), least));
    }

    /// <summary>Evaluates the start if need be, and solves. A second run does nothing.</summary>
    public IEnumerable<FitPoint[]> Run()
    {
        if (Factors.Count > 0)
            yield break;

        FitPoint start = Point;
        if (start.IsFailed)
            yield return [start];
        if (start.IsFailed || linear.Length == 0)
            yield break;

        FitPoint[] probes = [.. linear.Select(parameter => start.Moved(parameter, Step(parameter, start)))];
        yield return probes;
        for (int j = 0; j < linear.Length; j++)
            Factors.Add(probes[j].SlopeFrom(start, linear[j]));

        var solver = new BoundedStep(Factors, linear, start);
        FitPoint solved = start.Moved(
            linear,
            solver.Solve(Factors.Project(start.Residuals), new double[linear.Length])
        );
        yield return [solved];
        if (solved.Sum < start.Sum)
            Point = solved;
    }
}
