namespace GreyWolf;

/// <summary>
/// An <see cref="AdditiveModel"/> as an <see cref="IntegerProgram"/>. A coordinate with slopes is one unknown; one with
/// a table is an unknown of 0 or 1 for each level, and these sum to 1.
/// </summary>
internal sealed class ModelProgram
{
    private const int MostCoefficients = 4_000_000;

    private readonly UnitCube cube;
    private readonly AdditiveModel model;
    private readonly List<Term> terms = [];
    private readonly List<int> tabled = [];

    public ModelProgram(UnitCube cube, AdditiveModel model)
    {
        this.cube = cube;
        this.model = model;
        for (int i = 0; i < model.Axes.Length; i++)
        {
            if (model.Axes[i]?.Slopes is { } slopes)
                terms.Add(new Term(i, null, slopes));
            if (model.Axes[i]?.Table is not { } table)
                continue;

            tabled.Add(i);
            for (int level = 0; level < table.Length; level++)
            {
                if (table[level] is { } effects)
                    terms.Add(new Term(i, level, effects));
            }
        }

        Centre = [.. terms.Select(term => term.ValueAt(model.Centre))];
    }

    /// <summary>The unknowns at the model's centre.</summary>
    public double[] Centre { get; }

    public bool IsTractable =>
        terms.Count > 0 && (long)terms.Count * (model.Objective + tabled.Count) <= MostCoefficients;

    /// <param name="margins">How far inside each inequality to stay, as a share of its largest effect.</param>
    /// <param name="tolerance">How far from 0 an equality may be.</param>
    public IntegerProgram Build(double[] margins, double tolerance)
    {
        double[] costs = Scaled(model.Objective, out _);
        ProgramColumn[] columns = [.. terms.Select((term, j) => Column(term, costs[j]))];
        var rows = new List<ProgramRow>();
        for (int r = 0; r < model.Objective; r++)
        {
            double[] coefficients = Scaled(r, out double scale);
            if (scale == 0)
                continue;

            double limit = Numerics.Vectors.Dot(coefficients, Centre) - model.AtCentre[r] / scale;
            rows.Add(
                cube.Space.Constraints[r].IsEquality
                    ? new ProgramRow(coefficients, limit - tolerance / scale, limit + tolerance / scale)
                    : new ProgramRow(coefficients, double.NegativeInfinity, limit - margins[r])
            );
        }

        foreach (int i in tabled)
            rows.Add(new ProgramRow([.. terms.Select(term => term.Axis == i ? 1.0 : 0)], 1, 1));
        return new IntegerProgram(columns, [.. rows]);
    }

    public double[] StateOf(double[] solution)
    {
        double[] state = [.. model.Centre];
        foreach ((Term term, double value) in terms.Zip(solution))
        {
            if (term.Level is null || value == 1)
                state[term.Axis] = term.Level ?? value;
        }

        return state;
    }

    private ProgramColumn Column(Term term, double cost)
    {
        long levels = cube.Levels[term.Axis];
        bool countsLevels = levels > 0 && term.Level is null;
        return new ProgramColumn(cost, Upper: countsLevels ? levels - 1 : 1, IsWhole: levels > 0);
    }

    private double[] Scaled(int response, out double scale)
    {
        double largest = terms.Max(term => Math.Abs(term.Effects[response]));
        scale = largest;
        return [.. terms.Select(term => largest == 0 ? 0 : term.Effects[response] / largest)];
    }

    private sealed record Term(int Axis, int? Level, double[] Effects)
    {
        public double ValueAt(double[] state)
        {
            if (Level is null)
                return state[Axis];
            return state[Axis] == Level ? 1 : 0;
        }
    }
}
