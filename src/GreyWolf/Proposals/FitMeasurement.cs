namespace GreyWolf;

/// <summary>What the Jacobian at one point says of a fit.</summary>
/// <param name="Coordinates">The point.</param>
/// <param name="Reach">How far the differences went in each coordinate, and so how far the measurement holds.</param>
/// <param name="Residuals">The residuals there.</param>
/// <param name="Value">The value of its score.</param>
internal sealed record FitMeasurement(double[] Coordinates, double[] Reach, double[] Residuals, double Value)
{
    private const double SameValue = 1e-9;

    public bool IsMinimum { get; init; }

    /// <summary>Null where there are no standard errors.</summary>
    public ParameterCovariance? Covariance { get; init; }

    public string[] Notices { get; init; } = [];

    /// <summary>Whether it holds for the run's best point, which later evaluations may have bettered by a rounding error.</summary>
    public bool Covers(RunContext context)
    {
        for (int i = 0; i < Coordinates.Length; i++)
        {
            Variable variable = context.Space.Variables[i];
            double best = context.BestPoint[i];
            bool isSame =
                variable.Owner is not { IsOrdering: true } && variable.Decode(best) == variable.Decode(Coordinates[i]);
            if (!isSame && Math.Abs(best - Coordinates[i]) > Reach[i])
                return false;
        }

        bool hasSameValue = Math.Abs(context.BestScore.Value - Value) <= SameValue * Math.Abs(Value);
        return hasSameValue || context.BestResiduals is not null;
    }
}
