using static GreyWolf.Names;

namespace GreyWolf;

/// <summary>Where to search: the variables, their constraints and an optional start point. Immutable.</summary>
public sealed partial class SearchSpace
{
    private readonly Variable[] variables;
    private readonly VariableBlock[] blocks;
    private readonly bool hasDiscreteVariable;
    private Constraint[] constraints = [];

    /// <summary>A space of the given variables. The objective receives their values in this order.</summary>
    public SearchSpace(params IEnumerable<Variable> variables)
    {
        blocks = VariableBlock.Lay([.. variables.Take(Limits.Variables + 1)]);
        RequireDimension(blocks.Sum(block => block.Count));
        this.variables = [.. blocks.SelectMany(block => block.Variable.Elements())];
        Orderings = Array.FindAll(blocks, block => block.Variable.IsOrdering);
        var lists = blocks.Select(block => block.Variable).Where(variable => variable.IsList);
        var names = new HashSet<string>(this.variables.Length);
        foreach (Variable variable in lists.Concat(this.variables))
        {
            if (!names.Add(variable.Name))
                throw new ArgumentException($"Two variables are named '{variable.Name}'.");
            hasDiscreteVariable |= variable.Levels > 1;
            NeedsDecoding |= variable.Kind != VariableKind.Real;
        }
    }

    /// <summary>The variables, in the order of a point's values. Each element of a list or an ordering is one.</summary>
    public IReadOnlyList<Variable> Variables => variables;

    /// <summary>The variables as they were declared, where a list or an ordering is one, with their places in a point.</summary>
    public IReadOnlyList<VariableBlock> Blocks => blocks;

    /// <summary>The constraints, in the order given.</summary>
    public IReadOnlyList<Constraint> Constraints => constraints;

    /// <summary>The number of variables, counting each element of a list or an ordering.</summary>
    public int Dimension => variables.Length;

    /// <summary>
    /// How far from 0 an equality may be and still hold. Unless it is stated, it is 1e-4 and applies only to an equality
    /// whose size is not known.
    /// </summary>
    public double Tolerance { get; private set; } = EqualityRule.Usual;

    /// <summary>Whether <see cref="WithTolerance"/> has set one absolute tolerance for every equality.</summary>
    public bool StatesTolerance { get; private set; }

    /// <summary>What <see cref="WithNoise"/> has stated; null if the search is to find out.</summary>
    public bool? IsNoisy { get; private set; }

    /// <summary>Whether <see cref="WithResiduals"/> has said that the objective is a sum of squares.</summary>
    public bool HasResiduals { get; private set; }

    internal ResidualFunction? RecomputeResiduals { get; private set; }

    /// <summary>Whether <see cref="RecomputeResiduals"/> may be called beyond the budget, and not only to replay a journal.</summary>
    internal bool AreResidualsFree { get; private set; }

    internal double? TotalSumOfSquares { get; private set; }

    internal double[]? StartPoint { get; private set; }

    internal bool NeedsDecoding { get; }

    /// <summary>The blocks that are decoded by rank. Their coordinates are like a whole number's.</summary>
    internal VariableBlock[] Orderings { get; }

    /// <summary>How many constraints have no function and come with the objective's value.</summary>
    public int ReportedCount { get; private set; }

    /// <summary>The length of <see cref="Evaluation.Sizes"/>: <see cref="ReportedCount"/>, or 0 with no equality among them.</summary>
    public int ReportedSizeCount { get; private set; }

    /// <summary>Real variables x1, x2, … that share one range.</summary>
    public static SearchSpace Box(int dimension, double min, double max)
    {
        RequireDimension(dimension);
        return new(Enumerable.Range(1, dimension).Select(i => Variable.Real($"x{i}", min, max)));
    }

    /// <summary>This space with further constraints.</summary>
    public SearchSpace SubjectTo(params IEnumerable<Constraint> constraints)
    {
        var copy = (SearchSpace)MemberwiseClone();
        copy.constraints = [.. this.constraints, .. constraints];
        copy.ReportedCount = copy.constraints.Count(constraint => constraint.Function is null);
        bool reportsEquality = copy.constraints.Any(constraint => constraint is { Function: null, IsEquality: true });
        copy.ReportedSizeCount = reportsEquality ? copy.ReportedCount : 0;
        return copy;
    }

    /// <summary>This space with a point that is evaluated first, so that the result is never worse.</summary>
    public SearchSpace WithStart(params ReadOnlySpan<double> point)
    {
        var copy = (SearchSpace)MemberwiseClone();
        copy.StartPoint = Legal(point);
        return copy;
    }

    /// <summary>This space with a start for one variable. The others keep theirs, or start in the middle of their range.</summary>
    /// <param name="variable">The name of a variable, a list or an ordering.</param>
    /// <param name="values">Its value, or one for each element. A single value fills a list.</param>
    public SearchSpace WithStart(string variable, params ReadOnlySpan<double> values)
    {
        VariableBlock block = Find(variable) ?? throw new ArgumentException(ExplainUnknown(variable));
        double[] point = [.. StartPoint ?? Middle()];
        if (values.Length == block.Count)
            values.CopyTo(point.AsSpan(block.First));
        else if (values.Length == 1 && !block.Variable.IsOrdering)
            point.AsSpan(block.First, block.Count).Fill(values[0]);
        else
            throw new ArgumentException(
                $"The start of '{variable}' has {values.Length} values, but needs {block.Count}."
            );
        return WithStart(point);
    }

    /// <summary>This space with a stated <see cref="Tolerance"/>, which is absolute and which the search may use up.</summary>
    public SearchSpace WithTolerance(double tolerance)
    {
        var copy = (SearchSpace)MemberwiseClone();
        copy.StatesTolerance = true;
        copy.Tolerance =
            tolerance >= 0 && double.IsFinite(tolerance)
                ? tolerance
                : throw new ArgumentException(Invariant($"The tolerance must be 0 or more, but is {tolerance}."));
        return copy;
    }

    /// <summary>This space with your word on whether one point can give different outcomes. Without it, that is found out.</summary>
    public SearchSpace WithNoise(bool isNoisy)
    {
        var copy = (SearchSpace)MemberwiseClone();
        copy.IsNoisy = isNoisy;
        return copy;
    }

    /// <summary>
    /// This space for an objective that is best where the sum of the squares of some residuals is least: that sum, a
    /// mean, or a root of either. The objective gives them to <see cref="Evaluation.Residuals"/>, always equally many.
    /// </summary>
    /// <param name="recompute">
    /// For a cheap objective without noise, such as a formula. Residuals then come from here whenever the objective has
    /// not given them, so journals and remote workers carry none. Its calls are not evaluations, and it may be called
    /// from several threads at once.
    /// </param>
    /// <param name="totalSumOfSquares">That of the observations about their mean, weighted as the residuals are, for R².</param>
    public SearchSpace WithResiduals(ResidualFunction? recompute = null, double? totalSumOfSquares = null)
    {
        if (totalSumOfSquares is { } total && !(total >= 0 && double.IsFinite(total)))
            throw new ArgumentException(Invariant($"The total sum of squares must be 0 or more, but is {total}."));
        var copy = (SearchSpace)MemberwiseClone();
        copy.HasResiduals = true;
        copy.RecomputeResiduals = recompute;
        copy.AreResidualsFree = recompute is not null;
        copy.TotalSumOfSquares = totalSumOfSquares;
        return copy;
    }

    /// <summary>This space with a function that spares journals its residuals, but whose calls are not free.</summary>
    internal SearchSpace WithReplayOfResiduals(ResidualFunction recompute)
    {
        var copy = (SearchSpace)MemberwiseClone();
        copy.RecomputeResiduals = recompute;
        return copy;
    }

    /// <summary>A text that is the same for two problems exactly when a journal or a remote worker takes them for one.</summary>
    /// <param name="problemId">Names the objective, as <see cref="RunOptions.ProblemId"/> does.</param>
    public string Signature(string? problemId) => ProblemSignature.Of(this, problemId).ToJsonString();

    /// <summary>A checked copy of a point that came from outside.</summary>
    internal double[] Legal(ReadOnlySpan<double> point)
    {
        if (point.Length != Dimension)
            throw new ArgumentException(
                $"The point has {point.Length} values, but the problem has {Dimension} variables."
            );
        var legal = new double[Dimension];
        for (int i = 0; i < legal.Length; i++)
        {
            legal[i] = variables[i].AsLegal(point[i])
                ?? throw new ArgumentException(
                    Invariant($"Variable '{variables[i].Name}' cannot be {point[i]}: it is {variables[i].Describe()}.")
                );
        }

        foreach (VariableBlock ordering in Orderings)
        {
            if (ordering.Repeated(legal) is { } item)
                throw new ArgumentException(
                    $"Variable '{ordering.Variable.Name}' is an ordering, so it cannot hold {ordering.Variable.Format(item)} twice."
                );
        }

        return legal;
    }

    internal VariableBlock? Find(string name) => Array.Find(blocks, block => block.Variable.Name == name);

    internal string ExplainUnknown(string name) =>
        $"No variable is named '{name}'. {Suggest(name, blocks.Select(block => block.Variable.Name))}";

    /// <summary>A point as "name = value, …".</summary>
    internal string Format(double[] point) => string.Join(", ", blocks.Select(block => block.Format(point)));

    internal void Decode(ReadOnlySpan<double> coordinates, Span<double> point)
    {
        for (int i = 0; i < variables.Length; i++)
            point[i] = variables[i].Decode(coordinates[i]);
        foreach (VariableBlock ordering in Orderings)
            Ranks.Write(ordering.Of(coordinates), ordering.Variable.Min, point.Slice(ordering.First, ordering.Count));
    }

    internal void Encode(ReadOnlySpan<double> point, Span<double> coordinates)
    {
        for (int i = 0; i < variables.Length; i++)
            coordinates[i] = variables[i].Encode(point[i]);
    }

    /// <summary>Every constraint's excess: from its function, or else the next of <paramref name="reported"/>.</summary>
    internal void Measure(ReadOnlySpan<double> point, ReadOnlySpan<double> reported, Span<double> excesses)
    {
        int next = 0;
        for (int i = 0; i < constraints.Length; i++)
            excesses[i] = constraints[i].Function is { } function ? function(point) : reported[next++];
    }

    /// <summary>Every equality's size: as reported, or else as stated for it. NaN stands for none.</summary>
    internal void MeasureSizes(ReadOnlySpan<double> point, ReadOnlySpan<double> reported, Span<double> sizes)
    {
        int next = 0;
        for (int i = 0; i < constraints.Length; i++)
            sizes[i] = constraints[i].Function is null && !reported.IsEmpty ? reported[next++] : double.NaN;
        CompleteSizes(point, sizes);
    }

    internal void CompleteSizes(ReadOnlySpan<double> point, Span<double> sizes)
    {
        for (int i = 0; i < constraints.Length; i++)
        {
            double size = sizes[i];
            if (!double.IsFinite(size) && !StatesTolerance && constraints[i].Size is { } stated)
                size = stated(point);
            sizes[i] = double.IsFinite(size) && constraints[i].IsEquality ? Math.Abs(size) : double.NaN;
        }
    }

    /// <summary>Whether an equality is left with the usual tolerance, for want of anything better.</summary>
    internal bool LacksSize(int constraint, double size) =>
        !StatesTolerance && double.IsNaN(size) && double.IsNaN(constraints[constraint].ImpliedSize);

    internal double ToleranceOf(int constraint, double size)
    {
        if (!constraints[constraint].IsEquality)
            return 0;
        if (StatesTolerance || LacksSize(constraint, size))
            return Tolerance;
        if (!double.IsNaN(size))
            return EqualityRule.Tolerance(size);

        // A function does not show which variables it reads, so it may read only the discrete ones.
        double implied = constraints[constraint].ImpliedSize;
        return EqualityRule.Tolerance(hasDiscreteVariable ? EqualityRule.OverDiscreteVariables(implied) : implied);
    }

    internal double Violation(ReadOnlySpan<double> excesses, ReadOnlySpan<double> sizes)
    {
        double sum = 0;
        for (int i = 0; i < constraints.Length; i++)
            sum += constraints[i].Violation(excesses[i], ToleranceOf(i, sizes[i]));
        return sum;
    }

    private double[] Middle()
    {
        var point = new double[Dimension];
        foreach (VariableBlock block in blocks)
            block.WriteMiddle(point);
        return point;
    }

    private static void RequireDimension(int dimension)
    {
        if (dimension < 1)
            throw new ArgumentException("A problem needs at least one variable.");
        if (dimension > Limits.Variables)
            throw new ArgumentException(Invariant($"A problem may have at most {Limits.Variables:N0} variables."));
    }
}
