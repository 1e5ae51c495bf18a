using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// A point in search coordinates. The least-squares searches yield arrays of these, and carry on once they have their
/// residuals, so that several searches can share a batch.
/// </summary>
internal sealed class FitPoint(double[] coordinates)
{
    private const int MostResidualsAtOnce = 4_000_000;
    private const int LeastAtOnce = 4;

    public double[] Coordinates { get; } = coordinates;

    /// <summary>Empty if the call failed. Never changed, since the run's result may share them.</summary>
    public double[] Residuals { get; private set; } = [];

    /// <summary>The sum of squares; +∞ if the call failed.</summary>
    public double Sum { get; private set; } = double.PositiveInfinity;

    public Score Score { get; private set; } = Score.Failed;

    public bool IsFailed => Residuals.Length == 0;

    /// <summary>How many such points to hold at once, where there is a choice.</summary>
    public int MostAtOnce => Math.Max(LeastAtOnce, MostResidualsAtOnce / Residuals.Length);

    public void Take(double[] residuals, Score score)
    {
        double sum = Vectors.Dot(residuals, residuals);
        if (residuals.Length == 0 || !double.IsFinite(sum))
            return;
        Residuals = residuals;
        Sum = sum;
        Score = score;
    }

    /// <summary>A new point with one parameter moved.</summary>
    public FitPoint Moved(Parameter parameter, double step)
    {
        double[] moved = [.. Coordinates];
        parameter.Set(moved, parameter.Of(this) + step);
        return new FitPoint(moved);
    }

    /// <summary>A new point with each parameter moved by its step.</summary>
    public FitPoint Moved(Parameter[] parameters, double[] steps)
    {
        double[] moved = [.. Coordinates];
        for (int j = 0; j < parameters.Length; j++)
            parameters[j].Set(moved, parameters[j].Of(this) + steps[j]);
        return new FitPoint(moved);
    }

    /// <summary>These residuals less those of another point; zeros if this call failed.</summary>
    public double[] ChangeFrom(FitPoint origin)
    {
        if (IsFailed)
            return new double[origin.Residuals.Length];
        double[] change = [.. Residuals];
        Vectors.AddScaled(-1, origin.Residuals, change);
        return change;
    }

    /// <summary>The forward difference from a point that differs in one parameter; zeros if it has none.</summary>
    public double[] SlopeFrom(FitPoint origin, Parameter parameter)
    {
        double[] slope = ChangeFrom(origin);
        Vectors.Scale(1 / (parameter.Of(this) - parameter.Of(origin)), slope);
        if (!double.IsFinite(Vectors.Norm(slope)))
            Array.Clear(slope);
        return slope;
    }
}
