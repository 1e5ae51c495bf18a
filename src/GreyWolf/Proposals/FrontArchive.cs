namespace GreyWolf;

/// <summary>A feasible point that nothing dominated when it was found.</summary>
/// <param name="number">The evaluation that gave it.</param>
/// <param name="objectives">Its values, with the signs that make lower better.</param>
internal sealed class FrontPoint(long number, double[] objectives)
{
    public long Number => number;

    public double[] Objectives => objectives;

    /// <summary>As the algorithm sees it.</summary>
    public double[] Coordinates { get; set; } = [];

    /// <summary>As the objective saw it.</summary>
    public double[] Point { get; set; } = [];

    public double[] Excesses { get; set; } = [];

    public double[] Sizes { get; set; } = [];
}

/// <summary>The feasible points of a run that no other dominates, whoever proposed them. Of equal ones it keeps the first.</summary>
internal sealed class FrontArchive
{
    private readonly List<FrontPoint> members = [];

    public IReadOnlyList<FrontPoint> Members => members;

    /// <summary>The new member, whose details are still to be written; null if a member is as good in every objective.</summary>
    public FrontPoint? TryAdd(long number, ReadOnlySpan<double> objectives)
    {
        foreach (FrontPoint member in members)
        {
            if (Covers(member.Objectives, objectives))
                return null;
        }

        var added = new FrontPoint(number, [.. objectives]);
        members.RemoveAll(member => Covers(added.Objectives, member.Objectives));
        members.Add(added);
        return added;
    }

    private static bool Covers(ReadOnlySpan<double> better, ReadOnlySpan<double> worse)
    {
        for (int j = 0; j < better.Length; j++)
        {
            if (better[j] > worse[j])
                return false;
        }

        return true;
    }
}
