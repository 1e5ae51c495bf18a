using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>How the solving of a linear relaxation ended.</summary>
internal enum Relaxation
{
    Solved,

    /// <summary>It has no point that costs less than the cutoff.</summary>
    CutOff,
    Stalled,
}

/// <summary>
/// The dual simplex method for an <see cref="IntegerProgram"/> without its wholeness, on a dense tableau. Unknown n + i
/// is the sum of row i. All unknowns are bounded, so after any change of bounds it carries on from the last basis.
/// </summary>
internal sealed class DualSimplex
{
    private const double LeastPivot = 1e-9;
    private const double Negligible = 1e-12;
    private const int PivotsPerUnknown = 5;
    private const int LeastPivotsPerRebuild = 1000;
    private const int PivotsPerRowPerRebuild = 20;

    // A vector pass over a row takes about this many times less than a scalar one.
    private const int VectorSpeed = 8;

    private readonly IntegerProgram program;
    private readonly int n;
    private readonly int m;

    // basic[i] = Σ tableau[i][k] · nonbasic[k].
    private readonly double[][] tableau;
    private readonly int[] basic;
    private readonly int[] nonbasic;
    private readonly double[] reducedCosts;
    private int pivotsSinceRebuild;

    public DualSimplex(IntegerProgram program)
    {
        this.program = program;
        n = program.Columns.Length;
        m = program.Rows.Length;
        tableau = [.. program.Rows.Select(_ => new double[n])];
        basic = new int[m];
        nonbasic = new int[n];
        reducedCosts = new double[n];
        Values = new double[n + m];
        Lower = [.. new double[n], .. program.Rows.Select(row => Math.Max(row.Lower, LeastSum(row) - 1))];
        Upper = [.. program.Columns.Select(column => column.Upper), .. program.Rows.Select(row => row.Upper)];
        Rebuild();
    }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public double[] Values { get; }

    public double Cost { get; private set; }

    /// <summary>About how many numbers it has touched: a measure of time that does not read the clock.</summary>
    public long Work { get; private set; }

    public ReadOnlySpan<int> Basic => basic;

    public ReadOnlySpan<int> Nonbasic => nonbasic;

    /// <summary>The cost per unit of moving each of <see cref="Nonbasic"/>.</summary>
    public ReadOnlySpan<double> ReducedCosts => reducedCosts;

    public Relaxation Solve(double cutoff, long mostWork)
    {
        if (pivotsSinceRebuild > LeastPivotsPerRebuild + PivotsPerRowPerRebuild * m)
            Rebuild();

        MoveToCheaperBounds();
        for (int pivots = 0; pivots < PivotsPerUnknown * (n + m + 1) && Work < mostWork; pivots++)
        {
            if (Cost >= cutoff)
                return Relaxation.CutOff;

            int row = MostViolatedRow();
            if (row < 0)
                return Relaxation.Solved;

            int leaving = basic[row];
            double bound = Values[leaving] < Lower[leaving] ? Lower[leaving] : Upper[leaving];
            double shortfall = bound - Values[leaving];
            int column = EnteringColumn(tableau[row], Math.Sign(shortfall));
            if (column < 0)
                return Relaxation.CutOff;

            Move(column, Values[nonbasic[column]] + shortfall / tableau[row][column]);
            Values[leaving] = bound;
            Pivot(row, column);
        }

        return Relaxation.Stalled;
    }

    private double LeastSum(ProgramRow row) =>
        row.Coefficients.Select((coefficient, j) => Math.Min(0, coefficient * program.Columns[j].Upper)).Sum();

    // Sheds the rounding errors that pivots gather.
    private void Rebuild()
    {
        for (int i = 0; i < m; i++)
        {
            program.Rows[i].Coefficients.CopyTo(tableau[i], 0);
            basic[i] = n + i;
        }

        for (int k = 0; k < n; k++)
        {
            reducedCosts[k] = program.Columns[k].Cost;
            nonbasic[k] = k;
        }

        Array.Clear(Values);
        Cost = 0;
        pivotsSinceRebuild = 0;
    }

    private void MoveToCheaperBounds()
    {
        Work += 2 * n;
        for (int k = 0; k < n; k++)
        {
            int j = nonbasic[k];
            bool isFree = Math.Abs(reducedCosts[k]) <= Negligible;
            bool goesUp = isFree ? Values[j] >= Upper[j] : reducedCosts[k] < 0;
            double bound = goesUp ? Upper[j] : Lower[j];
            if (bound != Values[j])
                Move(k, bound);
        }
    }

    private void Move(int column, double value)
    {
        double change = value - Values[nonbasic[column]];
        Values[nonbasic[column]] = value;
        Cost += reducedCosts[column] * change;
        for (int i = 0; i < m; i++)
            Values[basic[i]] += tableau[i][column] * change;
        Work += m;
    }

    private int MostViolatedRow()
    {
        int worst = -1;
        double most = IntegerProgram.Tolerance;
        for (int i = 0; i < m; i++)
        {
            int j = basic[i];
            double violation = Math.Max(Lower[j] - Values[j], Values[j] - Upper[j]);
            if (violation > most)
            {
                most = violation;
                worst = i;
            }
        }

        return worst;
    }

    // The ratio test: the cheapest way to move the row in a direction. Of equals, the largest pivot is the most stable.
    private int EnteringColumn(double[] row, int direction)
    {
        int entering = -1;
        double leastRatio = double.PositiveInfinity;
        double largestPivot = 0;
        for (int k = 0; k < n; k++)
        {
            int j = nonbasic[k];
            double pivot = Math.Abs(row[k]);
            if (pivot < LeastPivot || Lower[j] == Upper[j])
                continue;

            bool mustRise = row[k] * direction > 0;
            if (mustRise != (Values[j] == Lower[j]))
                continue;

            double ratio = Math.Abs(reducedCosts[k]) / pivot;
            if (ratio < leastRatio - Negligible || (ratio <= leastRatio + Negligible && pivot > largestPivot))
            {
                entering = k;
                leastRatio = ratio;
                largestPivot = pivot;
            }
        }

        return entering;
    }

    private void Pivot(int row, int column)
    {
        double[] pivotRow = tableau[row];
        double inverse = 1 / pivotRow[column];
        for (int k = 0; k < n; k++)
            pivotRow[k] *= -inverse;
        pivotRow[column] = inverse;

        for (int i = 0; i < m; i++)
        {
            if (i != row)
                Substitute(tableau[i], pivotRow, column);
        }

        Substitute(reducedCosts, pivotRow, column);
        (basic[row], nonbasic[column]) = (nonbasic[column], basic[row]);
        pivotsSinceRebuild++;
        Work += 2 * (n + m);
    }

    private void Substitute(double[] row, double[] pivotRow, int column)
    {
        double factor = row[column];
        row[column] = 0;
        if (Math.Abs(factor) <= Negligible)
            return;

        Vectors.AddScaled(factor, pivotRow, row);
        Work += n / VectorSpeed + VectorSpeed;
    }
}
