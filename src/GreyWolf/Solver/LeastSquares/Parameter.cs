namespace GreyWolf;

/// <summary>A continuous variable that is not pinned, as a least-squares search moves it.</summary>
/// <param name="Index">Its place in a point.</param>
/// <param name="Variable">The variable.</param>
/// <param name="IsLogarithm">Whether it is moved by its logarithm, and not by its value.</param>
internal sealed record Parameter(int Index, Variable Variable, bool IsLogarithm)
{
    // A step that leaves only a few bits of difference would be mostly rounding.
    private const double LeastRelativeStep = 1e-14;

    public double Lower => IsLogarithm ? Variable.Lower : Variable.Min;

    public double Upper => IsLogarithm ? Variable.Upper : Variable.Max;

    public double HalfRange => Upper / 2 - Lower / 2;

    private bool NeedsDecoding => !IsLogarithm && Variable.Kind == VariableKind.Log;

    public static Parameter[] AllOf(SearchSpace space) =>
        [
            .. space
                .Variables.Select((variable, i) => new Parameter(i, variable, variable.Kind == VariableKind.Log))
                .Where(parameter => parameter.Variable.Levels == 0 && parameter.Lower < parameter.Upper),
        ];

    public double Of(FitPoint point) =>
        NeedsDecoding ? Variable.Decode(point.Coordinates[Index]) : point.Coordinates[Index];

    public void Set(double[] coordinates, double position)
    {
        double inside = double.IsNaN(position) ? Lower : Math.Clamp(position, Lower, Upper);
        coordinates[Index] = NeedsDecoding ? Math.Clamp(Math.Log(inside), Variable.Lower, Variable.Upper) : inside;
    }

    /// <summary>A change that is large for this parameter: its own size, unless that is 0 or more than its range.</summary>
    public double SizeAt(FitPoint point)
    {
        double size = Math.Abs(Of(point));
        return Math.Min(HalfRange, IsLogarithm || size == 0 ? 1 : size);
    }

    /// <summary>A step of about this length that stays in the range: upwards, if there is room.</summary>
    public double StepInside(FitPoint point, double length)
    {
        double position = Of(point);
        length = Math.Min(HalfRange, Math.Max(length, LeastRelativeStep * Math.Abs(position)));
        return position + length <= Upper ? length : -length;
    }
}
