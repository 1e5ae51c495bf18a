namespace GreyWolf;

/// <summary>The ways to change a state a little.</summary>
internal enum MoveKind
{
    /// <summary>One coordinate to another level, mostly a near one: a flip, where there are two.</summary>
    Step,

    /// <summary>Two coordinates exchange their levels.</summary>
    Swap,

    /// <summary>One coordinate goes up as far as another goes down.</summary>
    Transfer,

    /// <summary>A stretch of an ordering is reversed: 2-opt.</summary>
    Reversal,

    /// <summary>A stretch of an ordering, mostly a short one, goes elsewhere: Or-opt.</summary>
    Insertion,

    /// <summary>Two items of an ordering exchange their places.</summary>
    Transposition,
}

/// <summary>Draws neighbours of a state, which keep to the constraints as far as those have been learned.</summary>
internal sealed class Moves
{
    private const int MostDraws = 10;
    private const int MostDrawsOfAPartner = 50;
    private const double ShareOfSingleSteps = 0.5;
    private const double ShareOfSingleItems = 0.5;

    private readonly UnitCube cube;
    private readonly Lattice lattice;
    private readonly RandomSource random;
    private readonly int[][] followers;
    private Repair? repair;

    public Moves(UnitCube cube, Lattice lattice)
    {
        this.cube = cube;
        this.lattice = lattice;
        random = cube.Random;
        followers = [.. cube.Levels.Select(_ => Array.Empty<int>())];
        Kinds = [.. Enum.GetValues<MoveKind>().Where(Applies)];
    }

    public MoveKind[] Kinds { get; }

    /// <summary>About how many neighbours a state has.</summary>
    public double Neighbours =>
        lattice.Scalars.Length * (1 + lattice.Scalars.Length / 4.0)
        + cube.Orderings.Sum(places => (double)places.Length * places.Length);

    /// <summary>
    /// Takes the constraints from a model. A continuous coordinate follows a discrete one that alone limits it, as a
    /// weight does the switch in weight ≤ switch.
    /// </summary>
    public void Learn(AdditiveModel model)
    {
        repair = new Repair(cube, lattice, model);
        Array.Fill(followers, []);
        for (int r = 0; r < model.Objective; r++)
        {
            ILookup<bool, int> byDiscreteness = repair.CoordinatesOf(r).ToLookup(i => cube.Levels[i] > 0);
            if (byDiscreteness[true].ToArray() is [int leader])
                followers[leader] = [.. followers[leader].Union(byDiscreteness[false]).Order()];
        }
    }

    /// <summary>Writes a neighbour to <paramref name="to"/>: the last one drawn, if none could be mended.</summary>
    public void Draw(MoveKind kind, double[] from, ReadOnlySpan<double> excesses, double[] to, int count = 1)
    {
        for (int draw = 0; draw < MostDraws; draw++)
        {
            from.CopyTo(to, 0);
            for (int k = 0; k < count; k++)
                Apply(kind, to);
            if (repair is null || repair.TryMend(from, excesses, to))
                return;
        }
    }

    private bool Applies(MoveKind kind) =>
        kind switch
        {
            MoveKind.Step => lattice.Scalars.Length > 0,
            MoveKind.Swap => lattice.Scalars.Length > 1,
            MoveKind.Transfer => lattice.Scalars.Count(i => cube.Levels[i] > 2 && !lattice.IsUnordered(i)) > 1,
            _ => cube.Orderings.Length > 0,
        };

    private void Apply(MoveKind kind, double[] state)
    {
        if (kind is MoveKind.Reversal or MoveKind.Insertion or MoveKind.Transposition)
        {
            int[] places = cube.Orderings[random.NextIndex(cube.Orderings.Length)];
            Reorder(kind, state.AsSpan(places[0], places.Length));
            return;
        }

        int i = AnyScalar();
        for (int draw = 0; draw < MostDrawsOfAPartner && kind != MoveKind.Step; draw++)
        {
            if (kind == MoveKind.Swap ? TrySwap(state, i, AnyScalar()) : TryTransfer(state, i, AnyScalar()))
                return;
        }

        Step(state, i);
    }

    private int AnyScalar() => lattice.Scalars[random.NextIndex(lattice.Scalars.Length)];

    // Log-uniform from 1 to below the limit, with extra weight on 1.
    private double Distance(double limit, double shareOfOnes) =>
        random.NextDouble() < shareOfOnes ? 1 : Math.Floor(Math.Pow(limit, random.NextDouble()));

    private void Step(double[] state, int i)
    {
        long levels = cube.Levels[i];
        if (levels == 2 || lattice.IsUnordered(i))
        {
            state[i] = (state[i] + 1 + random.NextIndex((int)levels - 1)) % levels;
            return;
        }

        bool goesUp = state[i] == 0 || (state[i] < levels - 1 && random.NextDouble() < 0.5);
        double distance = Distance(levels, ShareOfSingleSteps);
        state[i] = Math.Clamp(state[i] + (goesUp ? distance : -distance), 0, levels - 1);
    }

    private bool TrySwap(double[] state, int i, int j)
    {
        if (state[i] == state[j] || cube.Levels[i] != cube.Levels[j])
            return false;

        (state[i], state[j]) = (state[j], state[i]);
        if (followers[i].Length != followers[j].Length)
            return true;

        foreach ((int first, int second) in followers[i].Zip(followers[j]))
            (state[first], state[second]) = (state[second], state[first]);
        return true;
    }

    private bool TryTransfer(double[] state, int i, int j)
    {
        (int giver, int taker) = random.NextDouble() < 0.5 ? (i, j) : (j, i);
        double room = Math.Min(state[giver], cube.Levels[taker] - 1 - state[taker]);
        if (i == j || room < 1)
            return false;

        double amount = Distance(room + 1, ShareOfSingleSteps);
        state[giver] -= amount;
        state[taker] += amount;
        return true;
    }

    private void Reorder(MoveKind kind, Span<double> items)
    {
        int first = random.NextIndex(items.Length);
        int second = (first + 1 + random.NextIndex(items.Length - 1)) % items.Length;
        Span<double> stretch = items[Math.Min(first, second)..(Math.Max(first, second) + 1)];
        if (kind == MoveKind.Transposition)
        {
            (items[first], items[second]) = (items[second], items[first]);
            return;
        }

        stretch.Reverse();
        if (kind == MoveKind.Reversal)
            return;

        // Reversing both parts again exchanges them. The moved part is as often left reversed.
        int length = (int)Distance(stretch.Length, ShareOfSingleItems);
        Span<double> moved = first < second ? stretch[^length..] : stretch[..length];
        Span<double> passed = first < second ? stretch[..^length] : stretch[length..];
        passed.Reverse();
        if (random.NextDouble() < 0.5)
            moved.Reverse();
    }
}
