using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// The normal equations of a full quadratic in many variables. With u = (1, z) the terms are the pairs u_a·u_b, a ≤ b,
/// so each entry is a moment Σ w²·u_a·u_b·u_c·u_d. Most moments stand in three places, and each is summed once, as
/// a ≤ b ≤ c ≤ d.
/// </summary>
internal sealed class MomentFit
{
    // So many points at a time stay in the first-level cache.
    private const int PointsPerBlock = 32;

    private readonly int n;
    private readonly int terms;

    // A row for each point of the block: its pairs, times its weight, in the order of Pair.
    private readonly Matrix block;

    // A row for each pair (c, d), in the order of picks, and a column for each pair (a, b) with b ≤ c.
    private readonly Matrix moments;
    private readonly int[] picks;
    private readonly int[] lengths;

    // Where each entry of the upper triangle is among the moments.
    private readonly int[] places;
    private readonly Matrix gram;
    private readonly double[] rightSide;
    private readonly double[] u;
    private int waiting;

    public MomentFit(int n)
    {
        this.n = n;
        terms = Pair(n, n) + 1;
        block = new Matrix(PointsPerBlock, OuterProducts.Pad(terms));
        gram = BlockCholesky.Create(terms);
        moments = new Matrix(gram.Rows, gram.Columns);
        rightSide = new double[block.Stride];
        u = new double[Lanes.Pad(n + 1)];
        u[0] = 1;

        picks = new int[moments.Rows];
        lengths = new int[moments.Rows];
        var pairs = new (int Low, int High)[terms];
        var rowOfPair = new int[terms];
        for (int c = 0, row = 0; c <= n; c++)
        {
            for (int d = c; d <= n; d++, row++)
            {
                pairs[Pair(c, d)] = (c, d);
                rowOfPair[Pair(c, d)] = row;
                picks[row] = Pair(c, d);

                // The last row of a tile is its longest.
                lengths[row / OuterProducts.Height] = Pair(c, c) + 1;
            }
        }

        places = Places(pairs, rowOfPair);
    }

    public void Clear()
    {
        moments.All.Clear();
        Array.Clear(rightSide);
        waiting = 0;
    }

    [MethodImpl(Lanes.Hot)]
    public void Add(ReadOnlySpan<double> z, double value, double weight)
    {
        z[..n].CopyTo(u.AsSpan(1));
        Span<double> row = block[waiting];
        for (int b = 0; b <= n; b++)
        {
            // Whole vectors, where they fit: the next b overwrites what is too much.
            int length = Math.Min(Lanes.Pad(b + 1), terms - Pair(0, b));
            Vectors.Scale(weight * u[b], u.AsSpan(0, length), row[Pair(0, b)..]);
        }

        Vectors.AddScaled(weight * value, row, rightSide);
        if (++waiting == PointsPerBlock)
            SumBlock();
    }

    /// <summary>Gives the coefficients in the order of <see cref="QuadraticModel"/>. The ridge is a share of the diagonal.</summary>
    public bool TrySolve(double ridge, Span<double> coefficients)
    {
        SumBlock();
        FillGram(ridge);
        if (!BlockCholesky.TryFactor(gram, terms))
            return false;

        Span<double> solution = rightSide.AsSpan(0, terms);
        BlockCholesky.Solve(gram, solution);
        coefficients[0] = solution[0];
        int crossTerm = 2 * n + 1;
        for (int b = 1; b <= n; b++)
        {
            coefficients[b] = solution[Pair(0, b)];
            coefficients[n + b] = solution[Pair(b, b)];
            for (int a = 1; a < b; a++)
                coefficients[crossTerm++] = solution[Pair(a, b)];
        }

        return true;
    }

    // The pairs with b ≤ c come first, for every c.
    private static int Pair(int a, int b) => b * (b + 1) / 2 + a;

    private int[] Places((int Low, int High)[] pairs, int[] rowOfPair)
    {
        var found = new int[terms * (terms + 1) / 2];
        int next = 0;
        for (int i = 0; i < terms; i++)
        {
            for (int j = i; j < terms; j++)
            {
                // Pair j has the greatest of the four indices.
                int least = Math.Min(pairs[i].Low, pairs[j].Low);
                int third = Math.Max(pairs[i].High, pairs[j].Low);
                int second = pairs[i].Low + pairs[i].High + pairs[j].Low - least - third;
                found[next++] = rowOfPair[Pair(third, pairs[j].High)] * moments.Stride + Pair(least, second);
            }
        }

        return found;
    }

    private void SumBlock()
    {
        for (int row = 0; row < terms; row += OuterProducts.Height)
        {
            ReadOnlySpan<int> tile = picks.AsSpan(row, OuterProducts.Height);
            OuterProducts.Add(1, block, ..waiting, tile, ..lengths[row / OuterProducts.Height], moments, row);
        }

        waiting = 0;
    }

    [MethodImpl(Lanes.Hot)]
    private void FillGram(double ridge)
    {
        gram.All.Clear();
        ReadOnlySpan<double> all = moments.All;
        ReadOnlySpan<int> left = places;
        for (int i = 0; i < terms; i++)
        {
            Span<double> row = gram[i][i..terms];
            for (int j = 0; j < row.Length; j++)
                row[j] = all[left[j]];
            row[0] += ridge * row[0];
            left = left[row.Length..];
        }
    }
}
