using System.Buffers;

namespace GreyWolf.ProblemFiles;

/// <summary>Compiles a problem's formulas so that each evaluation also reports the size of each equality.</summary>
internal sealed class SizedFormulas
{
    private const int SampleCount = 32;
    private const double NoBound = 1e10;

    private readonly SearchSpace space;
    private readonly int inputCount;
    private readonly IReadOnlyList<(string Name, Term Value)> definitions;
    private readonly DataColumns? data;
    private readonly List<Equality> equalities = [];
    private readonly Constraint[] constraints;
    private readonly Term[] excessTerms;
    private readonly Term[] furtherObjectives;

    public SizedFormulas(
        SearchSpace space,
        int inputCount,
        IReadOnlyList<(string Name, Term Value)> definitions,
        Term[] objectives,
        (Constraint Constraint, Term Excess)[] conditions,
        DataColumns? data
    )
    {
        this.space = space;
        this.inputCount = inputCount;
        this.definitions = definitions;
        this.data = data;
        constraints = [.. conditions.Select(condition => condition.Constraint)];
        excessTerms = [.. conditions.Select(condition => condition.Excess)];
        furtherObjectives = objectives[1..];
        int[] unstated =
        [
            .. Enumerable.Range(0, constraints.Length).Where(j => constraints[j].IsEquality && !space.StatesTolerance),
        ];
        Function = TryCompileWithSizes(objectives[0], excessTerms, unstated)
            ?? Emitter.Compile(inputCount, definitions, objectives[0], [.. excessTerms, .. furtherObjectives], data);
        foreach (var (k, equality) in equalities.Index())
            constraints[equality.Index] = constraints[equality.Index].WithSize(point => SizeFromPoint(k, point));
    }

    /// <summary>Its results are the excesses, then the summed terms of each equality that has a size, then the objectives after the first.</summary>
    public CompiledFunction Function { get; }

    public IReadOnlyList<Constraint> Constraints => constraints;

    private int ResultCount => constraints.Length + equalities.Count + furtherObjectives.Length;

    /// <summary>The objective's value; of several, the first unless any is not finite. It fills in the evaluation.</summary>
    public double Evaluate(ReadOnlySpan<double> inputs, Evaluation evaluation)
    {
        if (ResultCount == constraints.Length)
            return Function(inputs, evaluation.Constraints);

        double[] results = ArrayPool<double>.Shared.Rent(ResultCount);
        double value = Function(inputs, results);
        results.AsSpan(0, constraints.Length).CopyTo(evaluation.Constraints);
        for (int k = 0; k < equalities.Count && !evaluation.Sizes.IsEmpty; k++)
            evaluation.Sizes[equalities[k].Index] = equalities[k].Scale.Size(results[constraints.Length + k]);
        if (furtherObjectives.Length > 0)
            value = Report(value, results.AsSpan(..ResultCount)[^furtherObjectives.Length..], evaluation.Objectives);
        ArrayPool<double>.Shared.Return(results);
        return value;
    }

    /// <summary>Has each inequality that reads no output checked before the program is called.</summary>
    public void MarkPreconditions()
    {
        var values = definitions.ToDictionary();
        for (int j = 0; j < constraints.Length; j++)
        {
            IEnumerable<int> inputs = excessTerms[j]
                .Parts(name => values[name], withinRow: false)
                .SelectMany(TermSizes.Inputs);
            if (constraints[j].IsEquality || inputs.Any(input => input >= space.Dimension))
                continue;

            CompiledFunction excess = Compile(excessTerms[j], [], [], space.Dimension);
            constraints[j] = constraints[j].AsPrecondition(point => excess(point, []));
        }
    }

    private static double Report(double first, ReadOnlySpan<double> further, Span<double> objectives)
    {
        objectives[0] = first;
        further.CopyTo(objectives[1..]);
        return further.ContainsAny(double.NaN, double.PositiveInfinity, double.NegativeInfinity) ? double.NaN : first;
    }

    private static bool IsUnbounded(Variable variable) => Math.Max(-variable.Min, variable.Max) >= NoBound;

    private static double SampleOf(Variable variable, double share)
    {
        // Bounds that stand for none say nothing of the unit, and must not loosen the verdict.
        double nearest = Math.Clamp(0, variable.Min, variable.Max);
        double reach = IsUnbounded(variable) ? Math.Max(1, Math.Abs(nearest)) : double.PositiveInfinity;
        double value =
            Math.Max(variable.Min, nearest - reach) * (1 - share) + Math.Min(variable.Max, nearest + reach) * share;
        return variable.Kind == VariableKind.Integer ? Math.Round(value) : value;
    }

    // For an evaluation that came without sizes, as from an older journal. A program's outputs are not known then.
    private double SizeFromPoint(int k, ReadOnlySpan<double> point)
    {
        var inputs = new double[inputCount];
        var results = new double[ResultCount];
        point.CopyTo(inputs);
        Function(inputs, results);
        double terms = results[constraints.Length + k];
        if (!equalities[k].ReadsOutputs)
            return equalities[k].Scale.Size(terms);

        // Where the equality holds, the missing terms are at least as large as the known ones leave over.
        double missing = Math.Abs(results[equalities[k].Index]);
        return double.IsNormal(terms) ? equalities[k].Scale.Size(terms + missing) : double.NaN;
    }

    private CompiledFunction? TryCompileWithSizes(Term objective, Term[] excesses, int[] unstated)
    {
        if (unstated.Length == 0)
            return null;

        try
        {
            var terms = new TermSizes(definitions, Varies, constantsOnly: false);
            FindScales(unstated, excesses, terms);
            Term[] sums = [.. equalities.Select(equality => terms.Of(excesses[equality.Index]))];
            return Compile(objective, [.. excesses, .. sums, .. furtherObjectives], terms.Definitions);
        }
        catch (InputException)
        {
            // The limits on formulas count what the user wrote, so sizes must not push a problem past them.
            equalities.Clear();
            return null;
        }
    }

    private void FindScales(int[] indices, Term[] excesses, TermSizes terms)
    {
        var constants = new TermSizes(definitions, Varies, constantsOnly: true);
        Term[] parts =
        [
            .. indices.SelectMany(j => new[] { excesses[j], terms.Of(excesses[j]), constants.Of(excesses[j]) }),
        ];
        CompiledFunction measure = Compile(
            new ConstantTerm(0),
            parts,
            [.. terms.Definitions, .. constants.Definitions]
        );
        var random = new RandomSource(0);
        double[][] samples = [.. Enumerable.Range(0, SampleCount).Select(_ => Sample(measure, parts.Length, random))];
        var values = definitions.ToDictionary();
        bool hasDiscrete = space.Variables.Any(variable => variable.Levels > 1);
        foreach (var (k, j) in indices.Index())
        {
            int[] inputs =
            [
                .. excesses[j].Parts(name => values[name], withinRow: false).SelectMany(TermSizes.Inputs).Where(Varies),
            ];
            Variable[] variables = [.. inputs.Where(i => i < space.Dimension).Select(i => space.Variables[i])];
            bool readsOutputs = variables.Length < inputs.Length;

            // A program does not show which variables an output depends on.
            bool isContinuous = variables.Any(variable => variable.Levels == 0) || (readsOutputs && !hasDiscrete);
            bool hasRanges = !readsOutputs && !variables.Any(IsUnbounded);
            EqualitySample[] own =
            [
                .. samples.Select(row => new EqualitySample(Math.Abs(row[3 * k]), row[3 * k + 1], row[3 * k + 2])),
            ];
            if (EqualityScale.From(own, !isContinuous, hasRanges) is { } scale)
                equalities.Add(new Equality(j, scale, readsOutputs));
        }
    }

    private double[] Sample(CompiledFunction measure, int resultCount, RandomSource random)
    {
        var inputs = new double[inputCount];
        for (int i = 0; i < inputCount; i++)
            inputs[i] =
                i < space.Dimension ? SampleOf(space.Variables[i], random.NextDouble()) : 2 * random.NextDouble() - 1;

        var results = new double[resultCount];
        measure(inputs, results);
        return results;
    }

    // With only the definitions that the terms need.
    private CompiledFunction Compile(
        Term value,
        Term[] results,
        IEnumerable<(string Name, Term Value)> further,
        int? inputsRead = null
    )
    {
        (string Name, Term Value)[] all = [.. definitions, .. further];
        var values = all.ToDictionary();
        var everything = new ChainTerm(value, [.. results.Select(result => (Operations.Symbols["+"], result))]);
        var needed = everything
            .Parts(name => values[name], withinRow: false)
            .OfType<DefinedTerm>()
            .Select(term => term.Name)
            .ToHashSet();
        return Emitter.Compile(
            inputsRead ?? inputCount,
            [.. all.Where(definition => needed.Contains(definition.Name))],
            value,
            results,
            data
        );
    }

    private bool Varies(int input) =>
        input >= space.Dimension || space.Variables[input].Min < space.Variables[input].Max;

    private sealed record Equality(int Index, EqualityScale Scale, bool ReadsOutputs);
}
