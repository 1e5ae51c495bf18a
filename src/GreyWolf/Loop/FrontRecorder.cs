namespace GreyWolf;

/// <summary>Feeds a run's points to its <see cref="FrontArchive"/>, and makes a result's front of that.</summary>
internal sealed class FrontRecorder(SearchSpace space, FrontArchive archive, int mostPoints)
{
    private readonly double[] signs = [.. space.Objectives.Select(objective => objective.Sign)];
    private FrontChoice? choice;

    /// <summary>Null while no point is feasible.</summary>
    public FrontChoice? Choice =>
        choice ??= archive.Members.Count > 0 ? FrontChoice.Of(archive.Members, mostPoints) : null;

    public void Record(Batch batch, Candidates candidates)
    {
        for (int i = 0; i < batch.Count; i++)
        {
            if (!batch.IsReported(i) || !double.IsFinite(batch.Value(i)))
                continue;

            Span<double> minimised = candidates.Objectives(i);
            for (int j = 0; j < signs.Length; j++)
                minimised[j] = signs[j] * batch.Objectives(i)[j];
            bool isFeasible = space.Violation(batch.Excesses(i), batch.Sizes(i)) == 0;
            if (!isFeasible || archive.TryAdd(batch.FirstNumber + i, minimised) is not { } added)
                continue;

            added.Coordinates = [.. candidates[i]];
            added.Point = space.NeedsDecoding ? [.. batch[i]] : added.Coordinates;
            added.Excesses = [.. batch.Excesses(i)];
            added.Sizes = [.. batch.Sizes(i)];
            choice = null;
        }
    }

    /// <summary>A point in the user's signs, in copies that are the user's.</summary>
    public Solution ToSolution(FrontPoint member)
    {
        double[] objectives = [.. member.Objectives.Select((value, j) => signs[j] * value)];
        return new(space, [.. member.Point], objectives[0], [.. member.Excesses], member.Sizes)
        {
            Objectives = objectives,
        };
    }
}
