using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// A = QR by modified Gram–Schmidt, a column at a time. With the right-hand side treated as one more column, this
/// solves least squares as stably as Householder's method (Björck, 1967).
/// </summary>
internal sealed class ColumnFactors
{
    private readonly List<double[]> directions = [];
    private readonly List<double[]> triangle = [];
    private readonly List<double> norms = [];

    public int Count => directions.Count;

    /// <summary>The length of each column of A.</summary>
    public IReadOnlyList<double> Norms => norms;

    /// <summary>A column of R, down to the diagonal.</summary>
    public double[] this[int column] => triangle[column];

    /// <summary>Adds a column, and keeps its array as a column of Q.</summary>
    public void Add(double[] column)
    {
        var entries = new double[Count + 1];
        Orthogonalize(column, entries);
        double length = Vectors.Norm(column);
        entries[Count] = length;
        Vectors.Scale(length > 0 ? 1 / length : 0, column);
        directions.Add(column);
        triangle.Add(entries);
        norms.Add(Vectors.Norm(entries));
    }

    /// <summary>Qᵀb.</summary>
    public double[] Project(double[] vector)
    {
        var entries = new double[Count];
        Orthogonalize([.. vector], entries);
        return entries;
    }

    /// <summary>The part of a vector that the columns cannot express.</summary>
    public double[] Reject(double[] vector)
    {
        double[] rest = [.. vector];
        Orthogonalize(rest, new double[Count]);
        return rest;
    }

    /// <summary>z + Rx.</summary>
    public double[] Apply(double[] x, double[] z)
    {
        double[] sum = [.. z];
        for (int j = 0; j < Count; j++)
            Vectors.AddScaled(x[j], triangle[j], sum);
        return sum;
    }

    /// <summary>How far ‖z + Rx‖² lies below ‖z‖².</summary>
    public double Gain(double[] x, double[] z)
    {
        double[] after = Apply(x, z);
        return Vectors.Dot(z, z) - Vectors.Dot(after, after);
    }

    /// <summary>The x for which ‖b + Ax‖ is least; 0 for a column that adds nothing.</summary>
    public double[] Minimize(double[] vector)
    {
        double[] x = Project(vector);
        for (int j = Count - 1; j >= 0; j--)
        {
            x[j] = triangle[j][j] > 0 ? -x[j] / triangle[j][j] : 0;
            Vectors.AddScaled(x[j], triangle[j].AsSpan(0, j), x);
        }

        return x;
    }

    private void Orthogonalize(double[] vector, double[] entries)
    {
        for (int j = 0; j < Count; j++)
        {
            entries[j] = Vectors.Dot(directions[j], vector);
            Vectors.AddScaled(-entries[j], directions[j], vector);
        }
    }
}
