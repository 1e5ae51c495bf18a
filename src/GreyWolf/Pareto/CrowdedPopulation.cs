namespace GreyWolf;

/// <summary>The population of NSGA-II: the best points by front, and within a front by crowding distance.</summary>
internal sealed class CrowdedPopulation
{
    private readonly RunContext context;
    private readonly int size;
    private readonly (int Rank, double Crowding)[] standings;
    private readonly double[] spareChild;

    // The members come first; the rest is room for as many newcomers.
    private Candidates pool;
    private Candidates nextPool;
    private int[] entrants = [];
    private int entered;

    public CrowdedPopulation(RunContext context, int size)
    {
        this.context = context;
        this.size = size;
        standings = new (int, double)[size];
        spareChild = new double[context.Dimension];
        pool = context.CreateCandidates(2 * size);
        nextPool = context.CreateCandidates(2 * size);
        pool.Count = 0;
    }

    /// <summary>A whole run: uniform points, joined by the best that the run knows, and then generations without end.</summary>
    public IEnumerable<Candidates> Evolve()
    {
        if (KnownFront.Sample(context, size) is { } known)
            Admit(known);
        Candidates children = context.CreateCandidates(size);
        context.FillUniform(children);
        while (true)
        {
            yield return children;
            Admit(children);
            Breed(children);
        }
    }

    /// <summary>Keeps the best of the members and of some scored points, which are at most as many as its size.</summary>
    public void Admit(Candidates newcomers)
    {
        int members = pool.Count;
        pool.Count += newcomers.Count;
        for (int i = 0; i < newcomers.Count; i++)
            pool.Set(members + i, newcomers, i);

        nextPool.Count = 0;
        List<List<int>> fronts = NonDominatedSorting.Fronts(pool);
        for (int rank = 0; rank < fronts.Count && nextPool.Count < size; rank++)
            Keep(fronts[rank], rank);
        (pool, nextPool) = (nextPool, pool);
    }

    /// <summary>Fills the candidates with children of tournament winners.</summary>
    public void Breed(Candidates children)
    {
        for (int i = 0; i < children.Count; i += 2)
        {
            Span<double> first = children[i];
            Span<double> second = i + 1 < children.Count ? children[i + 1] : spareChild;
            pool[Tournament()].CopyTo(first);
            pool[Tournament()].CopyTo(second);
            GeneticOperators.Cross(context, first, second);
            GeneticOperators.Mutate(context, first);
            GeneticOperators.Mutate(context, second);
        }
    }

    private void Keep(List<int> front, int rank)
    {
        double[] distances = NonDominatedSorting.CrowdingDistances(pool, front);
        IEnumerable<int> places = Enumerable.Range(0, front.Count);
        int room = size - nextPool.Count;

        // Ties are drawn, or a plateau would always keep its oldest points.
        if (front.Count > room)
            places = Shuffled(front.Count).OrderByDescending(place => distances[place]).Take(room);
        foreach (int place in places)
        {
            int member = nextPool.Count++;
            nextPool.Set(member, pool, front[place]);
            standings[member] = (rank, distances[place]);
        }
    }

    private int Tournament()
    {
        int first = NextEntrant();
        int second = NextEntrant();
        if (standings[first].Rank != standings[second].Rank)
            return standings[first].Rank < standings[second].Rank ? first : second;
        return standings[first].Crowding >= standings[second].Crowding ? first : second;
    }

    // Without replacement, so that each member enters two tournaments in a generation.
    private int NextEntrant()
    {
        if (entered == entrants.Length)
        {
            entrants = Shuffled(pool.Count);
            entered = 0;
        }

        return entrants[entered++];
    }

    private int[] Shuffled(int count)
    {
        int[] order = new int[count];
        for (int i = 0; i < count; i++)
        {
            int other = context.Random.NextIndex(i + 1);
            order[i] = order[other];
            order[other] = i;
        }

        return order;
    }
}
