using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// A descent on quadratic models of the points at hand, over the continuous coordinates of a problem without constraints.
/// It takes no small differences, so ripples, jumps and few digits do not stop it, and each evaluation is a step.
/// The numbers were tuned on BBOB instances 16–20, smooth and with ripples.
/// </summary>
internal sealed class TrustRegionDescent
{
    // With more, the points kept no longer fix a whole quadratic, and gradients do better.
    private const int MostVariables = 12;

    // A fit takes about 100 µs, which only dear evaluations are worth.
    private const int MostEvaluationsPerVariable = 500;
    private const int MostEvaluations = 5000;

    // The ratio of a step's gain to the model's promise, below which it has failed and above which the region grows.
    private const double PoorRatio = 0.1;
    private const double GoodRatio = 0.7;

    private const double AsPromised = 0.5;
    private const int MostFruitlessShrinkings = 9;

    // With fewer evaluations left per variable than this, no other stage is likely to do better.
    private const int TooFewToStartAfresh = 50;
    private const int MostFruitlessShrinkingsAtTheEnd = 14;

    private const double Growth = 2;
    private const double ShrinkingAfterAFailure = 0.7;
    private const double ShrinkingAfterAShortStep = 0.8;
    private const double ShrinkingAfterNoStep = 0.3;
    private const double SmallestReach = 1e-13;

    // Lengths, as shares of the region's radius.
    private const double FullStep = 0.9;
    private const double ShortStep = 0.4;
    private const double NoStep = 0.02;
    private const double GeometryStep = 0.7;

    private const double LeastCoverage = 0.7;
    private const int IdleIterationsPerVariable = 8;

    private readonly UnitCube cube;
    private readonly int n;
    private readonly double[] start;
    private readonly LocalQuadratic model;
    private bool hasFailed;

    // Shrinkings after a failure, less two for each step that went as promised.
    private int fruitlessShrinkings;

    public TrustRegionDescent(UnitCube cube, double[] start, double value, double radius)
    {
        this.cube = cube;
        this.start = start;
        n = cube.Continuous.Length;
        model = new LocalQuadratic([.. cube.Continuous.Select(i => Mirror.Unfold(start[i]))], value, radius);
    }

    /// <summary>Whether smaller regions have stopped giving better models, as they would on a smooth objective.</summary>
    public bool HasMetRoughness =>
        fruitlessShrinkings
        >= (cube.Remaining < TooFewToStartAfresh * n ? MostFruitlessShrinkingsAtTheEnd : MostFruitlessShrinkings);

    public static bool Suits(UnitCube cube) =>
        !cube.IsConstrained
        && cube.Continuous.Length <= MostVariables
        && !NewtonDescent.Suits(cube)
        && cube.Budget
            <= Math.Min(MostEvaluations, MostEvaluationsPerVariable * cube.Dimension)
                * (cube.Context.IsParallel ? cube.Context.Population : 1L);

    public IEnumerable<Candidates> Run(DescentTermination termination)
    {
        double[][] axisEnds = [.. Enumerable.Range(0, n).Select(AxisEnd)];
        foreach (Candidates batch in Evaluate(axisEnds))
            yield return batch;

        int lastGain = 0;
        double promised = 0;
        for (int iteration = 1; iteration - lastGain <= IdleIterationsPerVariable * (n + 2); iteration++)
        {
            if (HasMetRoughness || !model.TryFit() || model.Reach < SmallestReach)
                yield break;

            // The termination counts in rounds of about one gradient.
            if (iteration % (n + 1) == 0)
            {
                if (termination.IsOver(model.CentreValue, promised))
                    yield break;
                promised = 0;
            }

            if (hasFailed && StepThatMendsTheModel() is { } geometryStep)
            {
                foreach (Candidates batch in Evaluate(FillBatch(geometryStep)))
                    yield return batch;
                continue;
            }

            double before = model.CentreValue;
            double noise = cube.Precision * Math.Abs(before);
            double[] step = TrustRegionStep.Solve(model.Gradient, model.Curvatures);
            double expectedGain = -model.PredictChange(step);
            double length = Vectors.Norm(step);
            promised += expectedGain;
            if (!(expectedGain > noise) || length < NoStep)
            {
                // Rounding hides all that the region holds.
                if (Vectors.Largest(model.Curvatures) + Vectors.Largest(model.Gradient) < 1e3 * noise)
                    yield break;

                model.Resize(ShrinkingAfterNoStep);
                hasFailed = true;
                continue;
            }

            foreach (Candidates batch in Evaluate(FillBatch(step)))
                yield return batch;

            if (before - model.CentreValue > 10 * noise)
                lastGain = iteration;
            Judge(length, ratio: (before - cube.Scores[0].Value) / expectedGain);
        }
    }

    private double[] AxisEnd(int axis)
    {
        var z = new double[n];
        z[axis] = start[cube.Continuous[axis]] < 0.5 ? 1 : -1;
        return z;
    }

    // A step fails because the points leave a direction unseen, or else because the region is too large.
    private double[]? StepThatMendsTheModel()
    {
        hasFailed = false;
        var (direction, coverage) = model.LeastCovered();
        if (coverage >= LeastCoverage)
        {
            model.Resize(ShrinkingAfterAFailure);
            fruitlessShrinkings++;
            return null;
        }

        bool isUphill = Vectors.Dot(direction, model.Gradient) > 0;
        Vectors.Scale(isUphill ? -GeometryStep : GeometryStep, direction);
        return direction;
    }

    private void Judge(double length, double ratio)
    {
        hasFailed = !(ratio > PoorRatio);
        if (Math.Abs(ratio - 1) < AsPromised)
            fruitlessShrinkings = Math.Max(0, fruitlessShrinkings - 2);
        if (ratio > GoodRatio && length > FullStep)
            model.Resize(Growth);
        else if (length < ShortStep || cube.Scores[0].IsFailed)
            model.Resize(ShrinkingAfterAShortStep);
    }

    // Further workers try points around the step, which also serve the model.
    private double[][] FillBatch(double[] step)
    {
        double deviation = GeometryStep / Math.Sqrt(n);
        return
        [
            step,
            .. Enumerable
                .Range(1, cube.BatchSize - 1)
                .Select(_ => step.Select(z => z + deviation * cube.Random.NextNormal()).ToArray()),
        ];
    }

    private IEnumerable<Candidates> Evaluate(double[][] steps)
    {
        double[][] positions = [.. steps.Select(step => model.PositionOf(step))];
        foreach (Candidates batch in cube.Evaluate(positions.Length, Write))
            yield return batch;
        for (int k = 0; k < positions.Length; k++)
            model.Add(positions[k], cube.Scores[k].Value);

        void Write(int k, Span<double> point)
        {
            start.CopyTo(point);
            for (int i = 0; i < n; i++)
                point[cube.Continuous[i]] = Mirror.Fold(positions[k][i]);
        }
    }
}
