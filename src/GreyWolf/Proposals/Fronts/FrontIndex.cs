using System.Collections;

namespace GreyWolf;

/// <summary>A set of points of which none covers another, arranged for questions about a point's surroundings.</summary>
internal abstract class FrontIndex : IReadOnlyList<FrontPoint>
{
    /// <summary>With more objectives than this, an exact volume costs too much to take for every point.</summary>
    public const int MostObjectivesByVolume = 4;

    public abstract int Count { get; }

    public abstract FrontPoint this[int index] { get; }

    public static FrontIndex Create(int objectiveCount) =>
        objectiveCount == 2 ? new Staircase() : new BoxTree(objectiveCount);

    /// <summary>A member that is at least as good in every objective, if there is one.</summary>
    public abstract FrontPoint? Coverer(ReadOnlySpan<double> objectives);

    /// <summary>Adds a point that has no <see cref="Coverer"/>. The members that it covers leave.</summary>
    public abstract void Add(FrontPoint point);

    /// <summary>Takes out the members that are marked as having left.</summary>
    public abstract void RemoveLeavers();

    /// <summary>
    /// The scaled hypervolume that only a point would cover, or with many objectives the square of its distance from
    /// being covered. It can only fall as members are added.
    /// </summary>
    /// <param name="objectives">The point.</param>
    /// <param name="itself">The member that has these values, which is left out; or null.</param>
    /// <param name="scale">The units and the reference.</param>
    public abstract double Gain(ReadOnlySpan<double> objectives, FrontPoint? itself, FrontScale scale);

    /// <summary>The other member that comes nearest to covering this one.</summary>
    public abstract FrontPoint? NearestRival(FrontPoint member, FrontScale scale);

    /// <summary>Of the nearest member that is better in each objective, the farthest: the other side of the widest hole.</summary>
    public abstract FrontPoint? AcrossGap(FrontPoint member, FrontScale scale);

    /// <summary>A random one of about so many members around a point, which may be that point itself.</summary>
    public abstract FrontPoint Near(FrontPoint point, int among, RandomSource random);

    public abstract FrontPoint[] ToArray();

    public IEnumerator<FrontPoint> GetEnumerator() => ToArray().AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
