using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// Sequential quadratic programming on finite differences, over the continuous coordinates. It lands on the active
/// constraints far sooner than sampling does.
/// </summary>
internal sealed class ConstrainedDescent
{
    private const int MostVariables = 200,
        MostConstraints = 2000,
        MostBacktracks = 8;
    private const double WidestMargin = 1e-7;
    private readonly UnitCube cube;
    private readonly int n,
        m;
    private readonly ConstrainedStep model;
    private readonly double[] start,
        x,
        step,
        corrected,
        taken,
        before,
        change,
        excesses,
        bent,
        penalties;
    private Score score;
    private bool isCentral;

    public ConstrainedDescent(UnitCube cube, double[] start)
    {
        (this.cube, this.start, n, m) = (cube, start, cube.Continuous.Length, cube.Space.Constraints.Count);
        model = new ConstrainedStep(cube.Space, n);
        x = [.. cube.Continuous.Select(i => start[i])];
        (step, corrected, taken, before, change) = (
            new double[n],
            new double[n],
            new double[n],
            new double[n],
            new double[n]
        );
        (excesses, bent, penalties) = (new double[m], new double[m], new double[m]);
    }

    public static bool Suits(UnitCube cube) =>
        cube.Continuous.Length is > 0 and <= MostVariables && cube.Space.Constraints.Count <= MostConstraints;

    public IEnumerable<Candidates> Run(long budget)
    {
        long end = cube.Spent + budget;
        foreach (Candidates batch in cube.Evaluate(start))
            yield return batch;
        Accept(0, step, 0);
        if (!double.IsFinite(score.Violation))
            yield break;

        for (int iteration = 0, stalls = 0; cube.Spent < end; iteration++)
        {
            foreach (Candidates batch in cube.Evaluate(isCentral ? 2 * n : n, WriteProbe))
                yield return batch;
            ReadDifferences();
            model.LagrangianGradient(change);
            Vectors.AddScaled(-1, before, change);
            if (iteration == 0 || stalls == 2)
                model.ResetCurvature();
            else
                model.Learn(taken, change);

            Array.Clear(taken);
            bool isSolved = model.TrySolve(x, excesses, step);
            if (isSolved && !IsNegligible())
            {
                foreach (Candidates batch in Advance())
                    yield return batch;
                model.LagrangianGradient(before);
                if (Vectors.Largest(taken) > 1e-14)
                    continue;
            }
            else if (
                isSolved
                && score.Violation == 0
                && (isCentral || cube.BestScore.Value < score.Value - 1e-6 * Math.Abs(score.Value))
            )
            {
                yield break;
            }

            // Stalled: aim farther inside if only just infeasible; else try finer differences, then a fresh model.
            if (isSolved && score.Violation > 0 && Vectors.Largest(step) < WidestMargin && model.Margin < WidestMargin)
                model.Margin *= 30;
            else if (++stalls > 2 || (!isSolved && iteration == 0))
                yield break;
            isCentral = true;
        }
    }

    private bool IsNegligible() =>
        Vectors.Largest(step) < 1e-15
        || (
            score.Violation == 0
            && Math.Abs(Vectors.Dot(model.Gradient, step))
                <= 1e-12 * Math.Min(Math.Abs(score.Value), Vectors.Norm(model.Gradient))
        );

    // A line search on the value plus weighted shortfalls, with the weights of Powell 1978.
    private IEnumerable<Candidates> Advance()
    {
        for (int j = 0; j < m; j++)
            penalties[j] = Math.Max(
                1.5 * Math.Abs(model.Multipliers[j]),
                (penalties[j] + Math.Abs(model.Multipliers[j])) / 2
            );
        double merit = Merit(score, excesses),
            slope = Math.Min(0, Vectors.Dot(model.Gradient, step) - (merit - score.Value)),
            length = 1;
        for (int tries = 0; tries < MostBacktracks; tries++)
        {
            foreach (
                Candidates batch in cube.Evaluate(cube.Width, (k, point) => WriteStep(step, Shorter(length, k), point))
            )
                yield return batch;
            for (int k = 0; k < cube.Width; k++)
            {
                if (TryAccept(k, step, Shorter(length, k), merit + 1e-4 * Shorter(length, k) * slope))
                    yield break;
            }

            double rise = Merit(cube.Scores[0], cube.Excesses(0)) - merit;
            if (tries == 0 && double.IsFinite(rise) && TryCorrect())
            {
                foreach (Candidates batch in cube.Evaluate(1, (_, point) => WriteStep(corrected, 1, point)))
                    yield return batch;
                if (TryAccept(0, corrected, 1, merit + 1e-4 * slope))
                    yield break;
            }

            double share = -slope * length / (2 * (rise - slope * length));
            length = Shorter(length, cube.Width - 1) * (share > 0.1 ? Math.Min(0.5, share) : 0.1);
        }
    }

    private double Shorter(double length, int k) => length * Math.Pow(0.01, (double)k / cube.Width);

    // A curved constraint spoils a good step; solving again with the bend just seen follows the curve.
    private bool TryCorrect()
    {
        for (int j = 0; j < m; j++)
            bent[j] = cube.Excesses(0)[j] - Vectors.Dot(model.Jacobian[j], step);
        double[] multipliers = [.. model.Multipliers];
        bool isSolved = model.TrySolve(x, bent, corrected);
        multipliers.CopyTo(model.Multipliers, 0);
        return isSolved;
    }

    private double Merit(Score at, ReadOnlySpan<double> atExcesses)
    {
        if (!double.IsFinite(at.Violation))
            return double.PositiveInfinity;
        double merit = at.Value;
        for (int j = 0; j < m; j++)
            merit += penalties[j] * model.Shortfall(j, atExcesses[j]);
        return merit;
    }

    private bool TryAccept(int k, double[] direction, double length, double needed)
    {
        if (!(Merit(cube.Scores[k], cube.Excesses(k)) < needed))
            return false;
        Accept(k, direction, length);
        return true;
    }

    private void Accept(int k, double[] direction, double length)
    {
        for (int i = 0; i < n; i++)
            (taken[i], x[i]) = (Moved(i, direction, length) - x[i], Moved(i, direction, length));
        score = cube.Scores[k];
        cube.Excesses(k).CopyTo(excesses);
    }

    private double Moved(int i, double[] direction, double length) => Math.Clamp(x[i] + length * direction[i], 0, 1);

    private void WriteStep(double[] direction, double length, Span<double> point)
    {
        start.CopyTo(point);
        for (int i = 0; i < n; i++)
            point[cube.Continuous[i]] = Moved(i, direction, length);
    }

    private void WriteProbe(int k, Span<double> point)
    {
        WriteStep(taken, 0, point);
        point[cube.Continuous[k % n]] += Offset(k);
    }

    // Both probes go inward where the cube leaves no room for one on each side.
    private double Offset(int k)
    {
        double u = x[k % n],
            h = (isCentral ? Math.Cbrt(cube.Precision) / 5 : Math.Sqrt(cube.Precision)) * (u < 0.5 ? 1 : -1);
        return k < n ? h
            : u - h is >= 0 and <= 1 ? -h
            : 2 * h;
    }

    private void ReadDifferences()
    {
        for (int i = 0; i < n; i++)
        {
            // The slope at x of the line or parabola through the probes that gave numbers.
            int second = isCentral ? n + i : i;
            bool hasFirst = double.IsFinite(cube.Scores[i].Violation),
                hasSecond = isCentral && double.IsFinite(cube.Scores[second].Violation);
            double a = Offset(i),
                b = Offset(second);
            double wa = hasSecond ? b / (a * (b - a)) : 1 / a,
                wb = hasFirst ? a / (b * (a - b)) : 1 / b;
            model.Gradient[i] = Slope(cube.Scores[i].Value, cube.Scores[second].Value, score.Value);
            for (int j = 0; j < m; j++)
                model.Jacobian[j, i] = Slope(cube.Excesses(i)[j], cube.Excesses(second)[j], excesses[j]);

            double Slope(double atFirst, double atSecond, double here) =>
                (hasFirst ? wa * (atFirst - here) : 0) + (hasSecond ? wb * (atSecond - here) : 0);
        }
    }
}
