namespace GreyWolf;

/// <summary>
/// Moves a point the shortest way into the region where the objective may be called, by Newton steps on the
/// preconditions alone. It makes no call.
/// </summary>
internal sealed class Retreat(UnitCube cube, int[] coordinates)
{
    private const int MostSteps = 8;
    private const double Difference = 1e-7;

    // The steps aim beyond the clearance, so that a bend does not leave them just short of it.
    private const double Overshoot = 1.1;

    private readonly SqpModel model = SqpModel.Create(cube.Space, coordinates.Length);
    private readonly double[] x = new double[coordinates.Length];
    private readonly double[] step = new double[coordinates.Length];
    private readonly double[] excesses = new double[cube.Space.Constraints.Count];
    private readonly double[] movedExcesses = new double[cube.Space.Constraints.Count];
    private readonly double[] steepest = new double[cube.Space.Constraints.Count];

    /// <param name="point">A point of the cube. It may still be outside afterwards.</param>
    /// <param name="clearance">How far each single coordinate must then be free to move.</param>
    public void Move(Span<double> point, double clearance)
    {
        for (int steps = 0; steps < MostSteps; steps++)
        {
            if ((clearance == 0 && cube.Allows(point)) || !TryLinearise(point))
                return;
            if (
                clearance > 0
                && Enumerable.Range(0, excesses.Length).All(j => excesses[j] + clearance * steepest[j] <= 0)
            )
                return;

            for (int j = 0; j < excesses.Length; j++)
                excesses[j] += Overshoot * clearance * steepest[j];
            model.ResetHessian();
            if (!model.TrySolve(x, excesses, step))
                return;
            for (int i = 0; i < x.Length; i++)
                point[coordinates[i]] = Math.Clamp(x[i] + step[i], 0, 1);
        }
    }

    // The other constraints keep slopes of 0, so the model leaves them out.
    private bool TryLinearise(Span<double> point)
    {
        Array.Clear(excesses);
        Array.Clear(steepest);
        cube.MeasurePreconditions(point, excesses);
        for (int i = 0; i < x.Length; i++)
        {
            x[i] = point[coordinates[i]];
            double offset = x[i] < 0.5 ? Difference : -Difference;
            point[coordinates[i]] += offset;
            cube.MeasurePreconditions(point, movedExcesses);
            point[coordinates[i]] = x[i];
            for (int j = 0; j < excesses.Length; j++)
            {
                model.Jacobian[j, i] = (movedExcesses[j] - excesses[j]) / offset;
                steepest[j] = Math.Max(steepest[j], Math.Abs(model.Jacobian[j, i]));
            }
        }

        return Array.TrueForAll(steepest, double.IsFinite);
    }
}
