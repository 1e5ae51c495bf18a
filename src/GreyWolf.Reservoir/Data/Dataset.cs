using static GreyWolf.Names;

namespace GreyWolf.Reservoir;

/// <summary>What a network learns from: input columns, and a target in the same row or some rows ahead.</summary>
public sealed class Dataset
{
    internal const int MostInputs = 500;

    /// <summary>Copies the columns, which must be equally long and hold finite numbers.</summary>
    /// <param name="inputs">What is known in each row.</param>
    /// <param name="target">What is to be predicted.</param>
    /// <param name="horizon">
    /// 0 for regression. Above 0 the rows so far forecast the target this many rows ahead, and the target is one of the inputs
    /// whether or not it is listed.
    /// </param>
    public Dataset(IEnumerable<Signal> inputs, Signal target, int horizon = 0)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        ArgumentNullException.ThrowIfNull(target);
        ArgumentOutOfRangeException.ThrowIfNegative(horizon);
        List<Signal> all = [.. inputs];
        bool hasTarget = all.Exists(input => input.Name == target.Name);
        if (horizon == 0 && hasTarget)
            throw new ArgumentException($"The target '{Shorten(target.Name)}' can be an input only with a horizon.");
        if (horizon > 0 && !hasTarget)
            all.Add(target);
        if (all.Count is 0 or > MostInputs)
            throw new ArgumentException(
                Invariant($"A network takes from 1 to {MostInputs} inputs, but was given {all.Count}.")
            );
        if (all.CountBy(input => input.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
            throw new ArgumentException($"The input '{Shorten(repeated)}' is given twice.");
        Target = target.Name;
        Horizon = horizon;
        TargetValues = target.Checked(target.Values.Count);
        if (horizon >= Rows)
            throw new ArgumentException(Invariant($"There are too few rows: {Rows}, with a horizon of {horizon}."));
        Inputs = [.. all.Select(input => input.Name)];
        InputValues = [.. all.Select(input => input.Checked(Rows))];
    }

    /// <summary>The inputs' names.</summary>
    public IReadOnlyList<string> Inputs { get; }

    /// <summary>The target's name.</summary>
    public string Target { get; }

    /// <summary>How many rows ahead the target is predicted.</summary>
    public int Horizon { get; }

    /// <summary>The number of rows.</summary>
    public int Rows => TargetValues.Length;

    /// <summary>The target in each row.</summary>
    public IReadOnlyList<double> TargetColumn => TargetValues.AsReadOnly();

    internal double[][] InputValues { get; }

    internal double[] TargetValues { get; }

    /// <summary>The rows that have a target to learn from.</summary>
    internal int Pairs => Rows - Horizon;

    /// <summary>The first rows alone.</summary>
    internal Dataset Take(int rows) =>
        new(
            Inputs.Select((name, i) => new Signal(name, InputValues[i][..rows])),
            new Signal(Target, TargetValues[..rows]),
            Horizon
        );
}
