namespace GreyWolf;

/// <summary>
/// Finds the continuous coordinates that an inequality leaves no room, as weight ≤ switch does when the switch is off.
/// A descent cannot aim inside such a constraint, and need not probe them.
/// </summary>
internal static class Pins
{
    // As a share of the way to the corner: the error of a forward difference.
    private const double Tolerance = 1e-5;

    /// <summary>Moves the pinned coordinates of a point to their bounds, and returns the other coordinates.</summary>
    /// <param name="space">The constraints.</param>
    /// <param name="model">Their slopes at the point.</param>
    /// <param name="excesses">Their excesses there.</param>
    /// <param name="coordinates">The coordinates that the slopes are for.</param>
    /// <param name="point">A point of the cube.</param>
    public static int[] Apply(SearchSpace space, SqpModel model, double[] excesses, int[] coordinates, double[] point)
    {
        double[] x = [.. coordinates.Select(i => point[i])];
        var pinned = new HashSet<int>();
        for (int r = 0; r < excesses.Length; r++)
        {
            // How far the excess falls on the way to the corner of the cube where it is least.
            ReadOnlySpan<double> slopes = model.Jacobian[r];
            double fall = 0;
            for (int k = 0; k < x.Length; k++)
                fall += slopes[k] * (x[k] - Corner(slopes[k]));
            if (space.Constraints[r].IsEquality || !(Math.Abs(excesses[r] - fall) <= Tolerance * fall))
                continue;

            for (int k = 0; k < x.Length; k++)
            {
                if (slopes[k] != 0 && pinned.Add(coordinates[k]))
                    point[coordinates[k]] = Corner(slopes[k]);
            }
        }

        return [.. coordinates.Except(pinned)];
    }

    private static double Corner(double slope) => slope > 0 ? 0 : 1;
}
