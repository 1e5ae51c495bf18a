namespace GreyWolf.ProblemFiles;

/// <summary>One squared term of a least-squares objective, row by row at an answer. Rows of weight 0 are left out.</summary>
public sealed class FittedRows
{
    internal FittedRows(int[] indices, double[] residuals)
    {
        Indices = indices;
        Residuals = residuals;
    }

    /// <summary>Each row's place in its column or list, from 0.</summary>
    public IReadOnlyList<int> Indices { get; }

    /// <summary>Measured less predicted, or else the term that is squared, times the root of its weight.</summary>
    public IReadOnlyList<double> Residuals { get; }

    /// <summary>Whether any of the rows has a weight other than 1.</summary>
    public bool IsWeighted { get; internal init; }

    /// <summary>The name of the measured side, where that is a column.</summary>
    public string? MeasuredName { get; internal set; }

    /// <summary>The side that the data give; empty where none can be told.</summary>
    public IReadOnlyList<double> Measured { get; internal set; } = [];

    /// <summary>The model's values; empty where <see cref="Measured"/> is.</summary>
    public IReadOnlyList<double> Predicted { get; internal set; } = [];
}
