namespace GreyWolf;

/// <summary>
/// Makes room for probes among the preconditions, without a call. The best point is usually at their limit, where most
/// moves are refused: nothing can be added to a full knapsack.
/// </summary>
internal sealed class Clearance(UnitCube cube, Lattice lattice)
{
    private const int MostHalvings = 40;

    /// <summary>A state near the centre, from which as far as possible each of the moves is allowed.</summary>
    public double[] Around(double[] centre, (int Axis, double Level)[] moves)
    {
        if (!cube.HasPreconditions || moves.All(move => Allows(Moved(centre, move))))
            return centre;

        double[] rooms = LargestEffects(centre, moves);
        double lack = LackOfRoom(centre, rooms);
        (int Axis, double Level)[] retreats =
        [
            .. moves,
            .. cube.Continuous.SelectMany(Ends),
            .. lattice.Scalars.SelectMany(Ends),
        ];
        foreach ((int Axis, double Level) retreat in retreats.TakeWhile(_ => lack > 0))
        {
            double[] trial = Moved(centre, retreat);
            double trialLack = LackOfRoom(trial, rooms);
            if (trialLack >= lack)
                continue;

            centre = trial;
            lack = trialLack;
        }

        return centre;
    }

    /// <summary>The level, or a nearer one where only that is allowed.</summary>
    public double Shorten(double[] centre, int axis, double level)
    {
        double distance = level - centre[axis];
        for (int halving = 0; cube.HasPreconditions && halving < MostHalvings && distance != 0; halving++)
        {
            if (Allows(Moved(centre, (axis, centre[axis] + distance))))
                return centre[axis] + distance;
            distance = cube.Levels[axis] > 0 ? Math.Truncate(distance / 2) : distance / 2;
        }

        return level;
    }

    private static double[] Moved(double[] state, (int Axis, double Level) move)
    {
        double[] moved = [.. state];
        moved[move.Axis] = move.Level;
        return moved;
    }

    private (int Axis, double Level)[] Ends(int axis) => [(axis, 0), (axis, Math.Max(1, cube.Levels[axis] - 1))];

    private bool Allows(double[] state) => cube.Allows(lattice.PointAt(state));

    // 0 at the constraints that are no preconditions.
    private double[] Excesses(double[] state)
    {
        var excesses = new double[cube.Space.Constraints.Count];
        cube.MeasurePreconditions(lattice.PointAt(state), excesses);
        return excesses;
    }

    private double[] LargestEffects(double[] centre, (int Axis, double Level)[] moves)
    {
        double[] atCentre = Excesses(centre);
        var largest = new double[atCentre.Length];
        foreach (double[] excesses in moves.Select(move => Excesses(Moved(centre, move))))
        {
            foreach (int j in Enumerable.Range(0, largest.Length).Where(j => double.IsFinite(excesses[j])))
                largest[j] = Math.Max(largest[j], Math.Abs(excesses[j] - atCentre[j]));
        }

        return largest;
    }

    private double LackOfRoom(double[] state, double[] rooms)
    {
        double[] excesses = Excesses(state);
        if (!excesses.All(Preconditions.Holds))
            return double.PositiveInfinity;
        return excesses
            .Zip(rooms, (excess, room) => room > 0 ? Math.Max(0, 1 + excess / room) : 0)
            .Sum(lack => lack * lack);
    }
}
