namespace GreyWolf;

/// <summary>A point with its value and constraints.</summary>
public class Solution
{
    private readonly double[] sizes;

    internal Solution(SearchSpace space, double[] point, double value, double[] constraints, double[] sizes)
    {
        this.sizes = sizes;
        Space = space;
        Point = point;
        Value = value;
        Constraints = constraints;
        Violation = HasValue ? space.Violation(constraints, sizes) : double.NaN;
    }

    /// <summary>The variables' values, in a copy that is yours. Empty when every evaluation of a run failed.</summary>
    public double[] Point { get; }

    /// <summary>The objective's value, with its own sign; of several, the first. NaN when every evaluation of a run failed.</summary>
    public double Value { get; }

    /// <summary>The value of each of the space's <see cref="SearchSpace.Objectives"/>, with its own sign; empty with one objective.</summary>
    public IReadOnlyList<double> Objectives { get; internal init; } = [];

    /// <summary>Whether <see cref="Value"/> is a finite number.</summary>
    public bool HasValue => double.IsFinite(Value);

    /// <summary>Whether there is a value and every constraint holds.</summary>
    public bool IsFeasible => Violation == 0;

    /// <summary>By how much the constraints are broken, summed.</summary>
    public double Violation { get; }

    /// <summary>The excess of each of the space's constraints.</summary>
    public IReadOnlyList<double> Constraints { get; }

    /// <summary>The names of the constraints that do not hold.</summary>
    public IReadOnlyList<string> BrokenConstraints =>
        [.. Enumerable.Range(0, Constraints.Count).Where(Breaks).Select(i => Space.Constraints[i].Name)];

    /// <summary>The space that the point is in.</summary>
    public SearchSpace Space { get; }

    internal double[] Sizes => sizes;

    private string ValuesText =>
        string.Join(", ", Objectives.DefaultIfEmpty(Value).Select(value => Names.Invariant($"{value}")));

    /// <summary>The value of the named variable, or of an element such as "w[3]".</summary>
    public double this[string variable]
    {
        get
        {
            RequireAnswer();
            for (int i = 0; i < Point.Length; i++)
            {
                if (Space.Variables[i].Name == variable)
                    return Point[i];
            }

            throw new KeyNotFoundException(
                Space.Find(variable) is null
                    ? Space.ExplainUnknown(variable)
                    : $"'{variable}' is a list. Ask for {nameof(Values)}(\"{variable}\"), or for an element such as \"{variable}[1]\"."
            );
        }
    }

    /// <summary>The values of the named list or ordering, in a copy that is yours.</summary>
    public double[] Values(string variable) => [.. Block(variable).Of(Point)];

    /// <summary>The values of the named list or ordering as text, which for texts are their labels.</summary>
    public string[] Texts(string variable) => [.. Values(variable).Select(Block(variable).Variable.Format)];

    /// <summary>A point at which the objective failed. It has no value and no constraints.</summary>
    public static Solution Failed(SearchSpace space, ReadOnlySpan<double> point)
    {
        ArgumentNullException.ThrowIfNull(space);
        return new Solution(space, space.Legal(point), double.NaN, [], []);
    }

    /// <summary>The value and the variables on one line.</summary>
    public override string ToString() =>
        Point.Length == 0
            ? "no answer: no evaluation gave a value"
            : Names.Invariant($"{ValuesText}{(IsFeasible ? "" : " (infeasible)")} at {Space.Format(Point)}");

    /// <summary>Whether the constraint at an index of <see cref="Constraints"/> does not hold.</summary>
    public bool Breaks(int constraint) =>
        Space.Constraints[constraint].Violation(Constraints[constraint], Tolerance(constraint)) > 0;

    /// <summary>How far the constraint at an index of <see cref="Constraints"/> may be missed here: 0 for an inequality.</summary>
    public double Tolerance(int constraint) => Space.ToleranceOf(constraint, sizes[constraint]);

    private VariableBlock Block(string variable)
    {
        RequireAnswer();
        return Space.Find(variable) ?? throw new KeyNotFoundException(Space.ExplainUnknown(variable));
    }

    private void RequireAnswer()
    {
        if (Point.Length == 0)
            throw new InvalidOperationException("There is no answer: no evaluation gave a value.");
    }
}
