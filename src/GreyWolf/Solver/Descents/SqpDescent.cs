using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// Sequential quadratic programming on finite differences, over the continuous coordinates. It lands on the active
/// constraints far sooner than sampling does.
/// </summary>
internal sealed class SqpDescent
{
    private const int MostStalls = 2;

    private const int MostBacktracks = 8;
    private const double ShortestBacktrack = 0.1;
    private const double LongestBacktrack = 0.5;
    private const double ArmijoShare = 1e-4;
    private const double PenaltyOverMultiplier = 1.5;

    // Lengths, as shares of the cube.
    private const double NegligibleStep = 1e-15;
    private const double RoundingOfAStep = 1e-12;
    private const double LeastProgress = 1e-14;
    private const double WidestMargin = 1e-7;
    private const double MarginGrowth = 30;
    private const double PlayPerStep = 1e-6;
    private const double LeastPlay = 1e-16;

    // Relative changes of the value.
    private const double NegligibleGain = 1e-12;
    private const double ClearlyBehind = 1e-6;

    private readonly UnitCube cube;
    private readonly int[] coordinates;
    private readonly int n;
    private readonly int m;
    private readonly SqpModel model;
    private readonly SqpProbes probes;
    private readonly double[] start;
    private readonly double[] current;
    private readonly double[] x;
    private readonly double[] step;
    private readonly double[] correctedStep;
    private readonly double[] lastMove;
    private readonly double[] lastLagrangianGradient;
    private readonly double[] gradientChange;
    private readonly double[] excesses;
    private readonly double[] correctedExcesses;
    private readonly double[] penalties;

    // Null without preconditions.
    private readonly Retreat? retreat;
    private Score score;

    public SqpDescent(UnitCube cube, double[] start, int[]? movable = null)
    {
        this.cube = cube;
        this.start = start;
        coordinates = movable ?? cube.Continuous;
        n = coordinates.Length;
        m = cube.Space.Constraints.Count;
        model = SqpModel.Create(cube.Space, n);

        x = [.. coordinates.Select(i => start[i])];
        current = new double[start.Length];
        step = new double[n];
        correctedStep = new double[n];
        lastMove = new double[n];
        lastLagrangianGradient = new double[n];
        gradientChange = new double[n];
        excesses = new double[m];
        correctedExcesses = new double[m];
        penalties = new double[m];
        retreat = cube.HasPreconditions ? new Retreat(cube, coordinates) : null;
        probes = new SqpProbes(cube, coordinates, model, retreat);
    }

    /// <summary>Shared by the descents of a run; null to take every slope as it is.</summary>
    public DigitCheck? DigitCheck { get; init; }

    /// <summary>How far inside the constraints to aim. A wider margin gives feasible points sooner, and less exact ones.</summary>
    public double Margin
    {
        get => model.Margin;
        init => model.Margin = value;
    }

    private bool IsFeasible => score.Violation == 0;

    public static bool Suits(UnitCube cube) => SqpModel.CanTake(cube.Continuous.Length, cube.Space.Constraints.Count);

    public IEnumerable<Candidates> Run(long budget)
    {
        try
        {
            foreach (Candidates batch in Descend(budget))
                yield return batch;
        }
        finally
        {
            cube.Prices?.Offer = null;
        }
    }

    private IEnumerable<Candidates> Descend(long budget)
    {
        long end = cube.Proposed + budget;
        foreach (Candidates batch in cube.Evaluate(1, (_, point) => WriteStep(step, 0, point)))
            yield return batch;

        Accept(0, step, length: 0);
        if (!score.IsComplete)
            yield break;

        int stalls = 0;
        for (int iteration = 0; cube.Proposed < end || IsLeadingALargeProblem(); iteration++)
        {
            foreach (Candidates batch in probes.Around(current))
                yield return batch;
            if (!probes.TryRead(score, excesses))
                yield break;

            foreach (Candidates batch in iteration == 0 ? CheckDigits() : [])
                yield return batch;

            if (iteration == 0 && WithoutPinned(end) is { } narrower)
            {
                foreach (Candidates batch in narrower)
                    yield return batch;
                yield break;
            }

            double likelyStep = iteration == 0 ? 1 : Vectors.Largest(lastMove);
            UpdateHessian(afresh: iteration == 0 || stalls == MostStalls);
            bool isSolved = TrySolve(likelyStep);
            if (isSolved && !IsStepNegligible())
            {
                foreach (Candidates batch in SearchAlongStep())
                    yield return batch;

                model.LagrangianGradient(lastLagrangianGradient);
                if (Vectors.Largest(lastMove) > LeastProgress)
                    continue;
            }
            else if (isSolved && IsFeasible && (probes.IsCentral || IsClearlyBehindTheBest()))
            {
                yield break;
            }

            // Stalled: aim farther inside if only just infeasible; else try finer differences, then a fresh model.
            bool isJustInfeasible = isSolved && !IsFeasible && Vectors.Largest(step) < WidestMargin;
            if (isJustInfeasible && model.Margin < WidestMargin)
                model.Margin *= MarginGrowth;
            else if (++stalls > MostStalls || (!isSolved && iteration == 0))
                yield break;

            probes.IsCentral = true;
        }
    }

    private IEnumerable<Candidates> CheckDigits()
    {
        if (DigitCheck is null)
            yield break;

        int[] flat =
        [
            .. Enumerable.Range(0, m + 1).Where(r => Vectors.Largest(r < m ? model.Jacobian[r] : model.Gradient) == 0),
        ];
        foreach (Candidates batch in DigitCheck.Run(current, [.. excesses, score.Value], flat))
            yield return batch;
        if (!DigitCheck.HasCoarsened)
            yield break;

        foreach (Candidates batch in probes.Around(current))
            yield return batch;

        // Should these probes fail, the earlier slopes stand.
        _ = probes.TryRead(score, excesses);
    }

    // The rest of the descent over fewer coordinates, if the discrete ones pin some; otherwise null.
    private IEnumerable<Candidates>? WithoutPinned(long end)
    {
        if (cube.IsAllContinuous)
            return null;

        double[] point = [.. start];
        int[] movable = Pins.Apply(cube.Space, model, excesses, coordinates, point);
        if (movable.Length == n)
            return null;
        return movable.Length == 0
            ? cube.Evaluate(point)
            : new SqpDescent(cube, point, movable).Run(end - cube.Proposed);
    }

    private bool TrySolve(double likelyStep)
    {
        model.Play = Math.Max(LeastPlay, PlayPerStep * likelyStep);
        if (!model.TrySolve(x, excesses, step))
            return false;
        if (cube.Prices is not { } prices)
            return true;

        // The last step takes up the play.
        if (model.Play > LeastPlay && Vectors.Largest(step) <= model.Play)
            return TrySolve(likelyStep: 0) || TrySolveWithPlay(likelyStep);

        prices.Offer = model.MissPrices();
        return true;
    }

    private bool TrySolveWithPlay(double likelyStep)
    {
        model.Play = PlayPerStep * likelyStep;
        return model.TrySolve(x, excesses, step);
    }

    private bool MissesAnEquality() =>
        cube.Prices is not null
        && Enumerable
            .Range(0, m)
            .Any(j =>
                cube.Space.Constraints[j].IsEquality
                && Math.Abs(excesses[j]) > LeastProgress * Vectors.Norm(model.Jacobian[j])
            );

    private void UpdateHessian(bool afresh)
    {
        model.LagrangianGradient(gradientChange);
        Vectors.AddScaled(-1, lastLagrangianGradient, gradientChange);
        if (afresh)
            model.ResetHessian();
        else
            model.UpdateHessian(lastMove, gradientChange);
        Array.Clear(lastMove);
    }

    // A limited memory needs many more steps than a full matrix.
    private bool IsLeadingALargeProblem() =>
        model is LimitedMemorySqpModel && cube.Proposed < cube.Budget / 2 && !IsClearlyBehindTheBest();

    private bool IsClearlyBehindTheBest() => cube.BestScore.Value < score.Value - ClearlyBehind * Math.Abs(score.Value);

    private bool IsStepNegligible()
    {
        if (Vectors.Largest(step) < NegligibleStep)
            return true;

        double expectedGain = Math.Abs(Vectors.Dot(model.Gradient, step));
        return IsFeasible
            && !MissesAnEquality()
            && expectedGain <= NegligibleGain * Math.Min(Math.Abs(score.Value), Vectors.Norm(model.Gradient));
    }

    // A line search on the ℓ₁ merit function: the value plus weighted shortfalls.
    private IEnumerable<Candidates> SearchAlongStep()
    {
        UpdatePenalties();
        double merit = Merit(score, excesses);
        double slope = Math.Min(0, Vectors.Dot(model.Gradient, step) - (merit - score.Value));
        double length = 1;
        for (int tries = 0; tries < MostBacktracks; tries++)
        {
            foreach (
                Candidates batch in cube.Evaluate(cube.BatchSize, (k, point) =>
                    WriteStep(step, Shorter(length, k), point)
                )
            )
                yield return batch;

            for (int k = 0; k < cube.BatchSize; k++)
            {
                if (TryAccept(k, step, Shorter(length, k), merit + ArmijoShare * Shorter(length, k) * slope))
                    yield break;
            }

            double rise = Merit(cube.Scores[0], cube.Excesses(0)) - merit;
            if (tries == 0 && double.IsFinite(rise) && TrySecondOrderCorrection())
            {
                foreach (Candidates batch in cube.Evaluate(1, (_, point) => WriteStep(correctedStep, 1, point)))
                    yield return batch;
                if (TryAccept(0, correctedStep, 1, merit + ArmijoShare * slope))
                    yield break;
            }

            double parabolaMinimum = -slope * length / (2 * (rise - slope * length));
            double backtrack =
                parabolaMinimum > ShortestBacktrack ? Math.Min(LongestBacktrack, parabolaMinimum) : ShortestBacktrack;
            length = Shorter(length, cube.BatchSize - 1) * backtrack;
        }
    }

    // Powell 1978: each weight stays above its multiplier, and falls only by halves.
    private void UpdatePenalties()
    {
        for (int j = 0; j < m; j++)
        {
            double multiplier = Math.Abs(model.Multipliers[j]);
            penalties[j] = Math.Max(PenaltyOverMultiplier * multiplier, (penalties[j] + multiplier) / 2);
        }
    }

    // Further workers try lengths down to a hundredth of the chosen one.
    private double Shorter(double length, int k) => length * Math.Pow(0.01, (double)k / cube.BatchSize);

    // A curved constraint spoils a good step; solving again with the bend just seen follows the curve.
    private bool TrySecondOrderCorrection()
    {
        for (int j = 0; j < m; j++)
            correctedExcesses[j] = cube.Excesses(0)[j] - Vectors.Dot(model.Jacobian[j], step);

        double[] multipliers = [.. model.Multipliers];
        bool isSolved = model.TrySolve(x, correctedExcesses, correctedStep);
        multipliers.CopyTo(model.Multipliers, 0);
        return isSolved;
    }

    private double Merit(Score at, ReadOnlySpan<double> atExcesses)
    {
        if (!at.IsComplete)
            return double.PositiveInfinity;

        double merit = at.Value;
        for (int j = 0; j < m; j++)
            merit += penalties[j] * model.Shortfall(j, atExcesses[j]);
        return merit;
    }

    private bool TryAccept(int k, double[] direction, double length, double meritToBeat)
    {
        if (!(Merit(cube.Scores[k], cube.Excesses(k)) < meritToBeat))
            return false;

        Accept(k, direction, length);
        return true;
    }

    private void Accept(int k, double[] direction, double length)
    {
        WriteStep(direction, length, current);
        for (int i = 0; i < n; i++)
        {
            double moved = current[coordinates[i]];
            lastMove[i] = moved - x[i];
            x[i] = moved;
        }

        score = cube.Scores[k];
        cube.Excesses(k).CopyTo(excesses);
    }

    private double Moved(int i, double[] direction, double length)
    {
        // A step that ends on a bound must end exactly there.
        double moved = Math.Clamp(x[i] + length * direction[i], 0, 1);
        return moved < RoundingOfAStep * x[i] ? 0 : moved;
    }

    private void WriteStep(double[] direction, double length, Span<double> point)
    {
        start.CopyTo(point);
        for (int i = 0; i < n; i++)
            point[coordinates[i]] = Moved(i, direction, length);
        retreat?.Move(point, clearance: 0);
    }
}
