using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>The moves that need no model. Each changes an offspring's position, which starts as its parent's.</summary>
internal sealed class PlainMoves
{
    private const double ShareAcrossTheGap = 0.7;
    private const double ShareOfStepsAway = 0.25;
    private const int LeastDonors = 4;
    private const double ShareLeavingABound = 0.2;
    private const double ShareOfFreshValues = 0.25;
    private const double ShareCrossedOver = 0.3;
    private const double ShortestStep = 0.003;
    private const double LongestStep = 0.3;

    // A fresh value may fall this far outside the cube, and so lands on a bound now and then.
    private const double Overhang = 0.05;

    // As shares of the way to a neighbour, and of the donors' difference.
    private static readonly (double, double) StepTowards = (0.3, 0.7);
    private static readonly (double, double) StepAway = (-1.5, 0);
    private static readonly (double, double) DifferenceFactor = (0.2, 0.9);

    private readonly FrontState state;
    private readonly UnitCube cube;
    private readonly RandomSource random;
    private readonly Lattice lattice;
    private readonly Moves discreteMoves;
    private readonly double[] first;
    private readonly double[] second;
    private readonly double[] normals;

    public PlainMoves(FrontState state, UnitCube cube)
    {
        this.state = state;
        this.cube = cube;
        random = cube.Random;
        lattice = new Lattice(cube);
        discreteMoves = new Moves(cube, lattice);
        first = new double[cube.Dimension];
        second = new double[cube.Dimension];
        normals = new double[Lanes.Pad(cube.Dimension)];
    }

    /// <summary>Whether a normal step should leave a coordinate where it is. Much of a front often lies on bounds.</summary>
    public static bool StaysOnBound(double position, RandomSource random) =>
        position is 0 or 1 && random.NextDouble() >= ShareLeavingABound;

    /// <summary>False if the move has nothing to go by, or changes nothing.</summary>
    public bool TryApply(FrontMove move, MoveKind kind, Offspring offspring)
    {
        switch (move)
        {
            case FrontMove.Line:
                AlongLine(offspring.Parent, offspring.Position);
                break;
            case FrontMove.Difference:
                ByDifference(offspring.Parent.Point, offspring.Position);
                break;
            case FrontMove.Gaussian:
                Gaussian(offspring.Parent.Sigma, offspring.Position);
                break;
            case FrontMove.OneCoordinate:
                OneCoordinate(offspring.Position);
                break;
            case FrontMove.Crossover:
                CrossOver(offspring.Position);
                break;
            default:
                discreteMoves.Draw(kind, lattice.StateAt(offspring.Origin), offspring.Parent.Point.Excesses, first);
                lattice.Write(first, offspring.Position);
                break;
        }

        return !offspring.Position.AsSpan().SequenceEqual(offspring.Origin);
    }

    private void AlongLine(Parent parent, double[] position)
    {
        FrontPoint? other = random.NextDouble() < ShareAcrossTheGap ? parent.AcrossGap : null;
        other ??= state.Front.Near(parent.Point, 2 * state.ObjectiveCount, random);
        state.Roles.WritePosition(cube, other, first);
        double share = random.NextDouble() < ShareOfStepsAway ? Within(StepAway) : Within(StepTowards);
        foreach (int i in state.Roles.Graded)
            Shift(position, i, share * (first[i] - position[i]));
    }

    // The donors are mostly near, and now and then from anywhere on the front.
    private void ByDifference(FrontPoint point, double[] position)
    {
        double reach = random.NextDouble() * random.NextDouble();
        int among = (int)(LeastDonors * Math.Pow(Math.Max(1.0, state.Front.Count / LeastDonors), reach));
        state.Roles.WritePosition(cube, state.Front.Near(point, among, random), first);
        state.Roles.WritePosition(cube, state.Front.Near(point, among, random), second);
        double factor = Within(DifferenceFactor);
        bool movesAll = random.NextDouble() < 0.5;
        foreach (int i in state.Roles.Graded)
        {
            if (movesAll || random.NextDouble() < 0.5)
                Shift(position, i, factor * (first[i] - second[i]));
        }
    }

    private void Gaussian(double sigma, double[] position)
    {
        random.FillNormal(normals);
        foreach (int i in cube.Continuous)
        {
            if (!StaysOnBound(position[i], random))
                Shift(position, i, sigma * normals[i]);
        }
    }

    private void OneCoordinate(double[] position)
    {
        int i = cube.Continuous[random.NextIndex(cube.Continuous.Length)];
        double step =
            random.NextDouble() < ShareOfFreshValues
                ? Within((-Overhang, 1 + Overhang)) - position[i]
                : ShortestStep * Math.Pow(LongestStep / ShortestStep, random.NextDouble()) * random.NextNormal();
        Shift(position, i, step);
    }

    private void CrossOver(double[] position)
    {
        state.Roles.WritePosition(cube, state.Front[random.NextIndex(state.Front.Count)], first);
        foreach (int i in state.Roles.Scalars)
        {
            if (random.NextDouble() < ShareCrossedOver)
                position[i] = first[i];
        }
    }

    // A part of a cell is the chance of a whole one, so that a short step can move a discrete coordinate too.
    private void Shift(double[] position, int i, double step)
    {
        long levels = cube.Levels[i];
        double rounding = levels == 0 || step == 0 ? 0 : (random.NextDouble() - 0.5) / levels;
        position[i] = CoordinateRoles.Snapped(position[i] + step + rounding, levels);
    }

    private double Within((double Low, double High) range) =>
        range.Low + (range.High - range.Low) * random.NextDouble();
}
