namespace GreyWolf;

/// <summary>Finds the constraints whose excess has had just two values, 1 apart, as the outcome of one trial has.</summary>
internal sealed class PassOrFail(SearchSpace space)
{
    private const double Rounding = 1e-12;

    private readonly double?[] firstExcesses = new double?[space.Constraints.Count];
    private readonly double?[] secondExcesses = new double?[space.Constraints.Count];
    private readonly List<int> possible =
    [
        .. Enumerable.Range(0, space.Constraints.Count).Where(j => !space.Constraints[j].IsPrecondition),
    ];

    public Constraint? First =>
        possible.Count == 0
            ? null
            : possible.Where(j => secondExcesses[j] is not null).Select(j => space.Constraints[j]).FirstOrDefault();

    public void Watch(Candidates scored)
    {
        for (int k = 0; k < scored.Count && possible.Count > 0; k++)
        {
            for (int place = possible.Count - 1; place >= 0 && scored.Scores[k].IsComplete; place--)
            {
                if (!TryAdd(possible[place], scored.Constraints(k)[possible[place]]))
                    possible.RemoveAt(place);
            }
        }
    }

    private bool TryAdd(int j, double excess)
    {
        double first = firstExcesses[j] ??= excess;
        if (excess == first)
            return true;

        secondExcesses[j] ??= excess;
        return excess == secondExcesses[j] && Math.Abs(Math.Abs(excess - first) - 1) < Rounding;
    }
}
