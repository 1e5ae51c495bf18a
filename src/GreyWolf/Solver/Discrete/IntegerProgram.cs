namespace GreyWolf;

/// <summary>An unknown of an <see cref="IntegerProgram"/>, from 0 to <paramref name="Upper"/>.</summary>
internal readonly record struct ProgramColumn(double Cost, double Upper, bool IsWhole);

/// <summary>Lower ≤ Coefficients·x ≤ Upper, in units in which the largest coefficient is about 1.</summary>
internal sealed record ProgramRow(double[] Coefficients, double Lower, double Upper);

/// <summary>The least cost·x within the rows, with some of x whole. The largest cost is about 1.</summary>
internal sealed record IntegerProgram(ProgramColumn[] Columns, ProgramRow[] Rows)
{
    public const double Tolerance = 1e-9;

    public double Cost(double[] x)
    {
        double cost = 0;
        for (int j = 0; j < x.Length; j++)
            cost += Columns[j].Cost * x[j];
        return cost;
    }

    public bool Allows(double[] x)
    {
        // Each unknown may have been rounded by the tolerance.
        const double Slack = 10 * Tolerance;
        foreach (ProgramRow row in Rows)
        {
            double sum = Numerics.Vectors.Dot(row.Coefficients, x);
            if (sum < row.Lower - Slack || sum > row.Upper + Slack)
                return false;
        }

        return true;
    }
}
