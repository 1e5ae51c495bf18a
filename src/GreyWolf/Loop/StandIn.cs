namespace GreyWolf;

/// <summary>
/// Proposes new, allowed points while an algorithm keeps proposing known or refused ones, so that every run ends.
/// It tries near the best point, then anywhere, and last goes through a finite space in order.
/// </summary>
internal sealed class StandIn(RunContext context, Sieve sieve, double spaceSize, RandomSource random)
{
    private const double MostDebt = 2000;
    private const double DebtPerRefusal = 0.1;

    // The known points that a call pays for. A large budget means a cheap objective, beside which they are not free.
    private const double RepeatsPerRun = 200_000;
    private const double LeastRepeatsPerCall = 4;
    private const double MostRepeatsPerCall = 100;

    private const int PointsPerTurn = 16;
    private const int DrawsNearTheBest = 12;
    private const int DrawsPerMovedCoordinate = 3;
    private const int DrawsAnywhere = 8;
    private const long MostLevelsToRedraw = 10_000;
    private const int MostEmptyTurns = 5;
    private const double LargestListedSpace = 1 << 22;

    private readonly double repeatsPerCall = Math.Clamp(
        RepeatsPerRun / context.Budget,
        LeastRepeatsPerCall,
        MostRepeatsPerCall
    );
    private readonly HashSet<ulong> chosen = [];
    private double[] point = [];
    private Candidates? candidates;
    private double debt;
    private long listed;
    private int emptyTurns;

    /// <summary>Also after a first batch without an allowed point, so that the algorithm has one to go by.</summary>
    public bool IsDue => debt > MostDebt || (debt > 0 && context.Spent == 0);

    /// <summary>Whether every allowed point is known.</summary>
    public bool IsSpaceCovered => sieve.Memory is { } memory && (memory.Count >= spaceSize || listed >= spaceSize);

    public bool HasGivenUp => emptyTurns >= MostEmptyTurns;

    /// <summary>Takes note of the proposal that the sieve has just seen.</summary>
    public void Watch(int calls)
    {
        debt = Math.Max(0, debt + sieve.Known + DebtPerRefusal * sieve.Refused - repeatsPerCall * calls);
        if (calls == 0)
            return;

        emptyTurns = 0;

        // A published algorithm is left alone for as long as it makes any call.
        if (sieve.Memory is null)
            debt = 0;
    }

    /// <summary>Null if it finds no such point.</summary>
    public Candidates? Propose()
    {
        int most = Math.Max(PointsPerTurn, context.Population);
        candidates ??= context.CreateCandidates(most);
        candidates.Count = most;
        point = new double[context.Dimension];
        chosen.Clear();
        int wanted = context.Spent == 0 ? 1 : (int)Math.Min(most, context.Remaining);
        int count = 0;
        while (count < wanted && !IsSpaceCovered && (TryDraw(candidates[count]) || TryList(candidates[count])))
            count++;

        if (count == 0)
        {
            emptyTurns++;
            debt = 0;
            return null;
        }

        candidates.Count = count;
        return candidates;
    }

    private bool TryDraw(Span<double> coordinates)
    {
        for (int draw = 0; draw < DrawsNearTheBest && !context.BestScore.IsFailed; draw++)
        {
            context.BestPoint.CopyTo(coordinates);
            for (int moved = 0; moved <= draw / DrawsPerMovedCoordinate; moved++)
                Nudge(coordinates, random.NextIndex(coordinates.Length));
            if (TryChoose(coordinates))
                return true;
        }

        for (int draw = 0; draw < DrawsAnywhere; draw++)
        {
            for (int i = 0; i < coordinates.Length; i++)
                Redraw(coordinates, i);
            if (context.Allowed is { } allowed && !allowed.Contains(coordinates))
                allowed.Walk().CopyTo(coordinates);
            if (TryChoose(coordinates))
                return true;
        }

        return false;
    }

    private bool TryList(Span<double> coordinates)
    {
        for (; sieve.Memory is not null && spaceSize <= LargestListedSpace && listed < spaceSize; listed++)
        {
            FiniteSpace.Write(context.Space, listed, coordinates);
            if (TryChoose(coordinates))
                return true;
        }

        return false;
    }

    // On a long grid a uniform draw is never near, so the number of steps is drawn by its order of magnitude.
    private void Nudge(Span<double> coordinates, int i)
    {
        Variable variable = context.Space.Variables[i];
        if (variable.Step == 0 || variable.Levels <= MostLevelsToRedraw)
        {
            Redraw(coordinates, i);
            return;
        }

        double signedDepth = 2 * random.NextDouble() - 1;
        double steps = Math.Sign(signedDepth) * Math.Floor(Math.Pow(variable.Levels, signedDepth * signedDepth));
        coordinates[i] = Math.Clamp(coordinates[i] + steps * variable.Step, context.Lower[i], context.Upper[i]);
    }

    private void Redraw(Span<double> coordinates, int i) =>
        coordinates[i] = Math.Clamp(context.Scale(i, random.NextDouble()), context.Lower[i], context.Upper[i]);

    private bool TryChoose(ReadOnlySpan<double> coordinates)
    {
        context.Space.Decode(coordinates, point);
        if (context.Allowed?.Preconditions.Allow(point) == false)
            return false;

        ulong key = PointMemory.KeyOf(point);
        return sieve.Memory is not { } memory || (!memory.Contains(key) && chosen.Add(key));
    }
}
