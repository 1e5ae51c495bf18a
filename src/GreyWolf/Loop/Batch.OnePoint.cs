namespace GreyWolf;

public sealed partial class Batch
{
    /// <summary>A batch of one of the points, for an evaluator that is given them one by one. Its report counts here.</summary>
    internal Batch OnePoint(int index)
    {
        var room = new Candidates(1, Space.Dimension, Space.Constraints.Count, objectiveCount)
        {
            Residuals = candidates.Residuals is { } all ? [all[index]] : null,
        };
        var single = new Batch(Space, room, RunSeed, Exceptions, CancellationToken);
        single.Load(room, this[index], FirstNumber + index);
        single.OnReported = (_, _) => Take(index, single);
        return single;
    }

    private void Take(int index, Batch single)
    {
        single.Objectives(0).CopyTo(Objectives(index));
        single.Excesses(0).CopyTo(candidates.Excesses(index));
        single.Sizes(0).CopyTo(Sizes(index));
        values[index] = single.Value(0);
        failures[index] = single.Failure(0);
        isReported[index] = true;
        OnReported?.Invoke(this, index);
    }
}
