namespace GreyWolf;

/// <summary>Hands an algorithm what the run knows without it: a start, a journal's points, or those of another stage.</summary>
internal static class KnownFront
{
    /// <summary>At most some points of the front, or else the least violating point. Null while no point has a value.</summary>
    public static Candidates? Sample(RunContext context, int most)
    {
        FrontIndex front = context.Front!.Members;
        if (front.Count == 0)
            return context.BestScore.IsFailed ? null : context.Best;

        FrontPoint[] sorted = [.. front.OrderBy(point => point.Objectives[0]).ThenBy(point => point.Number)];
        Candidates sample = context.CreateCandidates(Math.Min(most, sorted.Length));
        for (int i = 0; i < sample.Count; i++)
        {
            FrontPoint point = sorted[(long)i * (sorted.Length - 1) / Math.Max(1, sample.Count - 1)];
            point.Coordinates.CopyTo(sample[i]);
            point.Objectives.CopyTo(sample.Objectives(i));
            point.Excesses.CopyTo(sample.Excesses(i));
            sample.Scores[i] = new Score(point.Objectives[0], Violation: 0);
        }

        return sample;
    }
}
