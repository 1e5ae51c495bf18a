using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// Points that an algorithm proposes, in search coordinates. When the algorithm carries on after yielding them,
/// they have been clamped to the box and scored.
/// </summary>
public sealed class Candidates
{
    private readonly Score[] scores;
    private readonly double[] excesses;
    private readonly double[] objectives;
    private readonly int constraintCount;
    private readonly int objectiveCount;

    internal Candidates(int count, int dimension, int constraintCount, int objectiveCount = 0)
    {
        Points = new Matrix(count, dimension);
        scores = new Score[count];
        Array.Fill(scores, Score.Failed);
        excesses = new double[count * constraintCount];
        objectives = new double[count * objectiveCount];
        Count = count;
        this.objectiveCount = objectiveCount;
        this.constraintCount = constraintCount;
    }

    /// <summary>The number of points.</summary>
    public int Count { get; internal set; }

    /// <summary>Each point's score.</summary>
    public Span<Score> Scores => scores.AsSpan(0, Count);

    internal Matrix Points { get; }

    /// <summary>Whether a point that is as good as the best so far takes its place.</summary>
    internal bool WinsTies { get; set; }

    /// <summary>Whether the points of this one proposal are in the box already, which spares the loop a pass.</summary>
    internal bool IsClamped { get; set; }

    /// <summary>Whether the points are meant as repeats, so that each must be evaluated even if its value is known.</summary>
    internal bool MayRepeat { get; set; }

    /// <summary>Whether they are fresh evaluations of the point believed best, which a noisy run reports the mean of.</summary>
    internal bool Nominates { get; set; }

    /// <summary>Fresh room for each point's residuals, which the run may keep; null unless they are wanted.</summary>
    internal ResidualBuffer[]? Residuals { get; set; }

    /// <summary>One point's coordinates.</summary>
    public Span<double> this[int index]
    {
        [MethodImpl(Lanes.Inline)]
        get => (uint)index < (uint)Count ? Points[index] : throw new ArgumentOutOfRangeException(nameof(index));
    }

    /// <summary>The excess of each of the space's constraints at a scored point; empty if its call failed.</summary>
    public ReadOnlySpan<double> Constraints(int index) => Scores[index].IsFailed ? [] : Excesses(index);

    internal Span<double> Excesses(int index) => excesses.AsSpan(index * constraintCount, constraintCount);

    /// <summary>Each of several objectives at a point whose score has not failed, with the signs that make lower better.</summary>
    internal Span<double> Objectives(int index) => objectives.AsSpan(index * objectiveCount, objectiveCount);

    /// <summary>Copies a scored point from other candidates.</summary>
    internal void Set(int index, Candidates source, int sourceIndex)
    {
        source.Points.Padded(sourceIndex).CopyTo(Points.Padded(index));
        scores[index] = source.scores[sourceIndex];
        if (constraintCount > 0)
            source.Excesses(sourceIndex).CopyTo(Excesses(index));
        if (objectiveCount > 0)
            source.Objectives(sourceIndex).CopyTo(Objectives(index));
    }

    /// <summary>Takes each of <paramref name="rivals"/> that beats the point at its index.</summary>
    internal void KeepBetter(Candidates rivals)
    {
        for (int i = 0; i < Count; i++)
        {
            if (rivals.scores[i].IsBetterThan(scores[i]))
                Set(i, rivals, i);
        }
    }
}
