using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// Finds the parameters that a bound holds. One that merely lies there is not held: if the others can make up for it,
/// taking it as fixed would give them errors that the data do not support.
/// </summary>
internal static class HeldColumns
{
    private const double NearBound = 1e-9;

    // A column that differs from a mix of the free ones by less than this share, or ten times the errors, is such a mix.
    private const double LeastOwnShare = 1e-9;
    private const double MostNeededShare = 1e-2;
    private const double SignalOverError = 10;

    public static MeasuredColumn[] Among(MeasuredColumn[] columns, FitPoint centre)
    {
        MeasuredColumn[] onBounds = Array.FindAll(columns, column => Side(column.Parameter, centre) != 0);
        if (onBounds.Length == 0)
            return [];

        var free = new ColumnFactors();
        foreach (MeasuredColumn column in columns.Except(onBounds))
            free.Add([.. column.Slope]);
        double error = columns.Select(RelativeError).Where(share => share < MostNeededShare).Sum();
        double needed = Math.Clamp(SignalOverError * error, LeastOwnShare, MostNeededShare);
        return Array.FindAll(onBounds, IsHeld);

        bool IsHeld(MeasuredColumn column)
        {
            double[] own = free.Reject(column.Slope);
            bool pressesOutwards = Side(column.Parameter, centre) * Vectors.Dot(own, centre.Residuals) <= 0;
            return pressesOutwards && Vectors.Norm(own) > needed * Vectors.Norm(column.Slope);
        }
    }

    private static double RelativeError(MeasuredColumn column) =>
        Vectors.Norm(column.Doubt) / Vectors.Norm(column.Slope);

    // -1 on the lower bound, 1 on the upper, and else 0.
    private static int Side(Parameter parameter, FitPoint centre)
    {
        if (IsOn(parameter.Lower))
            return -1;
        return IsOn(parameter.Upper) ? 1 : 0;

        bool IsOn(double bound) =>
            Math.Abs(parameter.Of(centre) - bound) <= NearBound * Math.Min(Math.Abs(bound), parameter.HalfRange);
    }
}
