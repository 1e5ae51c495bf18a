namespace GreyWolf.Reservoir;

/// <summary>One column of a table.</summary>
/// <param name="Name">The name by which a network finds it.</param>
/// <param name="Values">One number for each row, oldest first.</param>
public sealed record Signal(string Name, IReadOnlyList<double> Values)
{
    // Squares and their sums stay finite below this.
    internal const double Largest = 1e100;
    private readonly ListByValue<double> column = new(Values);

    /// <summary>One number for each row, oldest first.</summary>
    public IReadOnlyList<double> Values
    {
        get => column.Items;
        init => column = new(value);
    }

    /// <summary>A copy of the values, once it is sure that they can be used.</summary>
    internal double[] Checked(int rows)
    {
        double[] values = [.. Values];
        if (values.Length != rows)
            throw new ArgumentException(
                Names.Invariant($"The column '{Names.Shorten(Name)}' has {values.Length} rows, but {rows} are needed.")
            );
        int bad = Array.FindIndex(values, value => !(Math.Abs(value) <= Largest));
        return bad < 0
            ? values
            : throw new ArgumentException(
                Names.Invariant(
                    $"Value {bad + 1} of the column '{Names.Shorten(Name)}' is {values[bad]}, but a number within ±{Largest:0e0} is needed."
                )
            );
    }
}
