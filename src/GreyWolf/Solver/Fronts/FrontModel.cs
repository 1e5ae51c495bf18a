using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>A quadratic through one point for each objective and constraint, all from one weighted least-squares fit.</summary>
internal sealed class FrontModel
{
    private const int MostVariables = 60;
    private const int MostVariablesWithCrossTerms = 12;
    private const int MostConstraints = 100;
    private const double PointsPerTerm = 1.5;
    private const int ExtraPoints = 4;
    private const double RidgeOnCurvatures = 1e-3;
    private const double RidgeOnSlopes = 1e-7;

    // A residual at a distance r weighs 1 / (r·(r + this)²), so that the points of finite differences count as slopes.
    private const double Softening = 0.1;

    private readonly FrontState state;
    private readonly UnitCube cube;
    private readonly int[] graded;
    private readonly int n;
    private readonly int m;
    private readonly bool hasCrossTerms;
    private readonly double[] centre;
    private readonly double[] inverseRanges;
    private readonly double[] step;
    private readonly double[] terms;

    // A row for each point: its weighted terms, and then the changes of its responses.
    private readonly Matrix design;
    private readonly double[] column;
    private readonly double[] products;
    private readonly Matrix normal;
    private readonly Matrix coefficients;
    private FrontPoint point = null!;
    private double inverseReach;

    public FrontModel(FrontState state, UnitCube cube)
    {
        this.state = state;
        this.cube = cube;
        graded = state.Roles.Graded;
        n = graded.Length;
        m = state.ObjectiveCount;
        hasCrossTerms = n <= MostVariablesWithCrossTerms;
        terms = new double[hasCrossTerms ? n * (n + 3) / 2 : 2 * n];
        centre = new double[n];
        inverseRanges = new double[n];
        step = new double[n];
        int mostPoints = (int)(PointsPerTerm * terms.Length) + ExtraPoints;
        int responseCount = m + cube.Space.Constraints.Count;
        design = new Matrix(mostPoints, terms.Length + responseCount);
        column = new double[mostPoints];
        products = new double[design.Stride];
        normal = new Matrix(terms.Length, terms.Length);
        coefficients = new Matrix(responseCount, terms.Length);
    }

    public static bool Suits(UnitCube cube, CoordinateRoles roles) =>
        roles.Graded.Length is > 0 and <= MostVariables && cube.Space.Constraints.Count <= MostConstraints;

    /// <summary>False if too few points are known.</summary>
    [MethodImpl(Lanes.Hot)]
    public bool TryFit(FrontPoint around)
    {
        point = around;
        Samples samples = state.Samples!;
        ulong group = samples.Write(around.Coordinates, centre);
        for (int g = 0; g < n; g++)
            inverseRanges[g] = 0.5 / cube.Region[graded[g]].HalfRange;
        ReadOnlySpan<int> slots = samples.Nearest(centre, group, inverseRanges, design.Rows);
        if (slots.Length <= n)
            return false;

        inverseReach = 1;
        inverseReach = 1 / StepTo(samples.CoordinatesAt(slots[^1]));
        for (int k = 0; k < slots.Length; k++)
            WriteRow(k, samples.CoordinatesAt(slots[k]), samples.ResponsesAt(slots[k]));

        for (int a = 0; a < terms.Length; a++)
        {
            for (int k = 0; k < slots.Length; k++)
                column[k] = design[k, a];
            design.Combine(column.AsSpan(0, slots.Length), products);
            products.AsSpan(0, terms.Length).CopyTo(normal[a]);
            normal[a, a] += a < n ? RidgeOnSlopes : RidgeOnCurvatures;
            for (int r = 0; r < coefficients.Rows; r++)
                coefficients[r, a] = products[terms.Length + r];
        }

        if (!Cholesky.TryFactor(normal, terms.Length, normal))
            return false;
        for (int r = 0; r < coefficients.Rows; r++)
            Cholesky.Solve(normal, coefficients[r]);
        return true;
    }

    /// <summary>Writes the objectives expected at a position of the cube.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Predict(ReadOnlySpan<double> origin, ReadOnlySpan<double> position, Span<double> objectives)
    {
        for (int g = 0; g < n; g++)
            step[g] = (position[graded[g]] - origin[graded[g]]) * inverseReach;
        WriteTerms();
        for (int j = 0; j < m; j++)
            objectives[j] = point.Objectives[j] + Vectors.Dot(terms, coefficients[j]);
    }

    /// <summary>The violation expected where the objectives last were, with each constraint's in units of its slope.</summary>
    /// <remarks>Equalities are left to <see cref="Restoration"/>, since no search lands on one by chance.</remarks>
    public double PredictViolation()
    {
        double violation = 0;
        for (int c = 0; c < point.Excesses.Length; c++)
        {
            ReadOnlySpan<double> fitted = coefficients[m + c];
            double excess = point.Excesses[c] + Vectors.Dot(terms, fitted);
            if (excess > 0 && excess > point.Excesses[c] && !cube.Space.Constraints[c].IsEquality)
                violation += excess / Vectors.Largest(fitted);
        }

        return violation;
    }

    [MethodImpl(Lanes.Hot)]
    private void WriteRow(int k, ReadOnlySpan<double> coordinates, ReadOnlySpan<double> responses)
    {
        double distance = StepTo(coordinates);
        double weight = 1 / (distance * (distance + Softening) * (distance + Softening));
        WriteTerms();
        Span<double> row = design[k];
        terms.CopyTo(row);
        for (int r = 0; r < responses.Length; r++)
            row[terms.Length + r] = responses[r] - (r < m ? point.Objectives[r] : point.Excesses[r - m]);
        Vectors.Scale(weight, row);
    }

    // In units of the distance to the farthest point of the fit. Returns its length.
    private double StepTo(ReadOnlySpan<double> coordinates)
    {
        for (int g = 0; g < n; g++)
            step[g] = (coordinates[g] - centre[g]) * inverseRanges[g] * inverseReach;
        return Vectors.Norm(step);
    }

    [MethodImpl(Lanes.Hot)]
    private void WriteTerms()
    {
        double[] s = step;
        double[] written = terms;
        int next = s.Length;
        for (int a = 0; a < s.Length; a++)
        {
            written[a] = s[a];
            for (int b = hasCrossTerms ? 0 : a; b <= a; b++)
                written[next++] = s[a] * s[b];
        }
    }
}
