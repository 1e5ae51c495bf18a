using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>Searches a <see cref="FrontModel"/> for the point that would add most to the front, by a (1+1) strategy.</summary>
internal sealed class ModelMove(FrontState state, UnitCube cube)
{
    // Up to this many evaluations a search is long, and every point has a fit of its own.
    private const long FewEvaluations = 2000;
    private const int StepsIfFew = 200;
    private const int Steps = 40;
    private const int PointsPerFit = 8;

    // The one-fifth rule.
    private const double WideningOnSuccess = 1.5;
    private const double NarrowingOnFailure = 0.9;
    private const double FirstStepOfSpacing = 0.3;
    private const double LeastDeviationInCells = 0.3;

    // The trust radius after a move, as multiples of its length.
    private const double ShareOfForecastToTrust = 0.3;
    private const double RadiusIfTrusted = 2;
    private const double RadiusIfNot = 0.6;
    private const double LeastRadius = 1e-9;

    private readonly FrontModel model = new(state, cube);
    private readonly int[] graded = state.Roles.Graded;
    private readonly double[] trial = new double[cube.Dimension];
    private readonly double[] normals = new double[Lanes.Pad(cube.Dimension)];
    private readonly double[] expected = new double[state.ObjectiveCount];
    private Parent? fitted;
    private int pointsLeft;

    /// <summary>The parent of the last fit, while that should give more points.</summary>
    public Parent? ToGoOnFrom => pointsLeft > 0 && !fitted!.Point.HasLeft ? fitted : null;

    /// <summary>False if no gain is expected.</summary>
    public bool TryApply(Offspring offspring)
    {
        Parent parent = offspring.Parent;
        bool isFresh = parent != ToGoOnFrom;
        int further = isFresh ? PointsPerFit - 1 : pointsLeft - 1;
        pointsLeft = 0;
        if (isFresh && !model.TryFit(parent.Point))
            return false;

        fitted = parent;
        FrontPoint towards = (isFresh ? parent.AcrossGap : null)
            ?? state.Front.Near(parent.Point, 2 * expected.Length, cube.Random);
        if (!TrySearch(offspring, towards))
            return false;

        // In a wider batch, the further points would not know of one another.
        if (state.Horizon > FewEvaluations && cube.BatchSize == 1)
            pointsLeft = further;
        return true;
    }

    public void Learn(Offspring offspring, double gain)
    {
        Parent parent = offspring.Parent;
        double length = Offspring.Distance(offspring.Origin, offspring.Position);
        bool isTrusted = gain > ShareOfForecastToTrust * offspring.Forecast;
        double radius = isTrusted ? Math.Max(parent.Radius, RadiusIfTrusted * length) : RadiusIfNot * length;
        parent.Radius = Math.Max(radius, LeastRadius);
        if (!isTrusted)
            pointsLeft = 0;
    }

    [MethodImpl(Lanes.Hot)]
    private bool TrySearch(Offspring offspring, FrontPoint towards)
    {
        double[] origin = offspring.Origin;
        double[] best = offspring.Position;
        state.Roles.WritePosition(cube, towards, trial);
        foreach (int i in state.Roles.Ungraded)
            trial[i] = origin[i];
        double halfWay = Offspring.Distance(origin, trial) / 2;
        double radius =
            offspring.Parent.Failures == 0 ? Math.Max(offspring.Parent.Radius, halfWay) : offspring.Parent.Radius;
        foreach (int i in graded)
            trial[i] = (origin[i] + trial[i]) / 2;

        double sigma =
            FirstStepOfSpacing * (halfWay > 0 ? Math.Min(radius, halfWay) : radius) / Math.Sqrt(graded.Length);
        Score bestScore = Score.Failed;
        int steps = state.Horizon > FewEvaluations ? Steps : StepsIfFew;
        for (int step = 0; step < steps; step++)
        {
            KeepWithin(origin, radius);
            Score score = Appraise(origin, bestScore);
            bool isBetter = score.IsBetterThan(bestScore);
            if (isBetter)
            {
                bestScore = score;
                trial.CopyTo(best, 0);
            }

            sigma = Math.Min(radius, sigma * (isBetter ? WideningOnSuccess : NarrowingOnFailure));
            DrawNear(best, sigma);
        }

        offspring.Forecast = -bestScore.Value;
        return bestScore.Violation == 0 && offspring.Forecast > 0;
    }

    [MethodImpl(Lanes.Hot)]
    private void DrawNear(double[] best, double sigma)
    {
        cube.Random.FillNormal(normals);
        foreach (int i in graded)
        {
            // A discrete coordinate keeps some chance of leaving its cell.
            double deviation = cube.Levels[i] == 0 ? sigma : Math.Max(sigma, LeastDeviationInCells / cube.Levels[i]);
            trial[i] = PlainMoves.StaysOnBound(best[i], cube.Random) ? best[i] : best[i] + deviation * normals[i];
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void KeepWithin(double[] origin, double radius)
    {
        double length = Offspring.Distance(origin, trial);
        double share = length > radius ? radius / length : 1;
        foreach (int i in graded)
        {
            double position = share < 1 ? origin[i] + share * (trial[i] - origin[i]) : trial[i];
            trial[i] = CoordinateRoles.Snapped(position, cube.Levels[i]);
        }
    }

    // The value is minus the gain or, where there is none, how deep the point lies behind one that covers it.
    private Score Appraise(double[] origin, Score toBeat)
    {
        model.Predict(origin, trial, expected);
        if (!Array.TrueForAll(expected, double.IsFinite))
            return Score.Failed;

        FrontScale scale = state.Parents.Scale;
        double value = -state.Front.Gain(expected, null, scale);
        if (value == 0 && toBeat.Value >= 0 && state.Front.Coverer(expected) is { } coverer)
        {
            value = double.MaxValue;
            for (int j = 0; j < expected.Length; j++)
                value = Math.Min(value, scale.Difference(j, expected[j], coverer.Objectives[j]));
        }

        bool mayLead = toBeat.Violation > 0 || value < toBeat.Value;
        return mayLead ? new Score(value, model.PredictViolation()) : Score.Failed;
    }
}
