namespace GreyWolf;

/// <summary>
/// Computes the residuals at a point, as the objective would. See <see cref="SearchSpace.WithResiduals"/>.
/// </summary>
public delegate void ResidualFunction(ReadOnlySpan<double> point, ResidualBuffer residuals);

/// <summary>Takes the residuals of one evaluation, with any weights applied. It is reused from call to call.</summary>
public sealed class ResidualBuffer
{
    /// <summary>The most that a search uses, since more would not fit in a journal's line.</summary>
    internal const int MostInUse = 5_000_000;

    private double[] values = [];
    private int count;

    /// <summary>The residuals that were given; empty if none were.</summary>
    public ReadOnlySpan<double> Values => values.AsSpan(0, count);

    /// <summary>Room for so many residuals, in place of any given before. Fill all of it.</summary>
    public Span<double> Reserve(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        if (values.Length < count)
            values = new double[count];
        this.count = count;
        return values.AsSpan(0, count);
    }

    /// <summary>Copies the residuals, in place of any given before.</summary>
    public void Set(ReadOnlySpan<double> residuals) => residuals.CopyTo(Reserve(residuals.Length));

    internal void Clear() => count = 0;

    /// <summary>The residuals, uncopied where possible. The buffer must not be used again.</summary>
    internal double[] Share() => count == values.Length ? values : [.. Values];
}
