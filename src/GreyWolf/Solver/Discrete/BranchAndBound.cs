namespace GreyWolf;

/// <summary>
/// Solves an <see cref="IntegerProgram"/> depth first. Where the whole tree is too large, it searches small trees with
/// most unknowns held at their best values: large neighbourhood search.
/// </summary>
internal sealed class BranchAndBound(IntegerProgram program, RandomSource random)
{
    private const double ShareForWholeTree = 0.3;
    private const double SharePerNeighbourhood = 0.02;
    private const double FirstFreeUnknowns = 25;
    private const double FreeUnknownsGrowth = 1.15;
    private const int MostDepth = 1500;

    // Added to costs, the largest of which is 1, so that unknowns that cost nothing are still told apart by chance.
    private const double CostFloor = 0.01;

    private readonly DualSimplex simplex = new(program);
    private readonly Stack<(int Unknown, double Lower, double Upper)> trail = new();
    private readonly int n = program.Columns.Length;
    private double cutoff = double.PositiveInfinity;
    private long mostWork;

    /// <summary>The best solution known, if any.</summary>
    public double[]? Best { get; private set; }

    /// <summary>Keeps a solution if it is allowed and the best yet.</summary>
    public void Offer(double[] x)
    {
        double cost = program.Cost(x);
        if (cost >= cutoff || !program.Allows(x))
            return;

        Best = x;
        cutoff = cost - IntegerProgram.Tolerance;
    }

    /// <summary>Searches for about this much <see cref="DualSimplex.Work"/>; true if nothing better is left.</summary>
    public bool Solve(long work)
    {
        Relaxation root = simplex.Solve(cutoff, work);
        if (root != Relaxation.Solved)
            return root == Relaxation.CutOff;

        double[] relaxed = simplex.Values[..n];
        double[] firmness = new double[n + program.Rows.Length];
        for (int k = 0; k < n; k++)
            firmness[simplex.Nonbasic[k]] = Math.Abs(simplex.ReducedCosts[k]);

        if (SearchTree(ShareForWholeTree * work))
            return true;

        double freeCount = FirstFreeUnknowns;
        while (simplex.Work < work)
        {
            HoldAllBut((int)freeCount, relaxed, firmness);
            bool holdsNone = trail.Count == 0;
            bool isExhausted = SearchTree(SharePerNeighbourhood * work);
            if (isExhausted && holdsNone)
                return true;

            freeCount = Math.Clamp(isExhausted ? freeCount * FreeUnknownsGrowth : freeCount / FreeUnknownsGrowth, 1, n);
        }

        return false;
    }

    // Left free are mostly those that the relaxation moves cheaply, or sets otherwise than the best solution does.
    private void HoldAllBut(int freeCount, double[] relaxed, double[] firmness)
    {
        if (Best is not { } best)
            return;

        IEnumerable<int> whole = Enumerable.Range(0, n).Where(j => program.Columns[j].IsWhole);
        foreach (int j in whole.OrderBy(Reluctance).Skip(freeCount))
            Restrict(j, best[j], best[j]);

        double Reluctance(int j)
        {
            bool agrees = Math.Abs(best[j] - relaxed[j]) < 0.5;
            return random.NextDouble() * (CostFloor + (agrees ? firmness[j] : 0));
        }
    }

    private bool SearchTree(double work)
    {
        mostWork = simplex.Work + (long)work;
        bool isExhausted = Search(depth: 0);
        Undo(0);
        return isExhausted;
    }

    private bool Search(int depth)
    {
        Relaxation relaxation = simplex.Solve(cutoff, mostWork);
        if (relaxation != Relaxation.Solved || depth > MostDepth)
            return relaxation == Relaxation.CutOff;

        int j = BranchingUnknown();
        if (j < 0)
        {
            Offer([.. program.Columns.Select((column, k) => Settled(column, simplex.Values[k]))]);
            return true;
        }

        HoldDearUnknowns();
        int mark = trail.Count;
        double below = Math.Floor(simplex.Values[j]);
        bool goesUp = simplex.Values[j] - below >= 0.5;
        bool isExhausted = true;
        for (int side = 0; side < 2; side++)
        {
            if (goesUp)
                Restrict(j, below + 1, simplex.Upper[j]);
            else
                Restrict(j, simplex.Lower[j], below);
            isExhausted &= Search(depth + 1);
            Undo(mark);
            if (simplex.Work >= mostWork)
                return false;

            goesUp = !goesUp;
        }

        return isExhausted;
    }

    // A continuous unknown that misses its bound by a rounding error could break a constraint by as much.
    private static double Settled(ProgramColumn column, double value)
    {
        double nearest = Math.Round(value);
        bool isOnBound = Math.Abs(value - nearest) < IntegerProgram.Tolerance / 1000;
        return Math.Clamp(column.IsWhole || isOnBound ? nearest : value, 0, column.Upper);
    }

    // Mostly a costly unknown that is far from whole.
    private int BranchingUnknown()
    {
        int chosen = -1;
        double most = 0;
        foreach (int j in simplex.Basic)
        {
            if (j >= n || !program.Columns[j].IsWhole)
                continue;

            double value = Math.Clamp(simplex.Values[j], simplex.Lower[j], simplex.Upper[j]);
            double fraction = Math.Abs(value - Math.Round(value));
            if (fraction <= IntegerProgram.Tolerance)
                continue;

            double weight = fraction * (Math.Abs(program.Columns[j].Cost) + CostFloor * (1 + random.NextDouble()));
            if (weight > most)
            {
                most = weight;
                chosen = j;
            }
        }

        return chosen;
    }

    // Reduced-cost fixing: a whole step of such an unknown would alone pass the cutoff.
    private void HoldDearUnknowns()
    {
        double gap = cutoff - simplex.Cost;
        ReadOnlySpan<double> reducedCosts = simplex.ReducedCosts;
        for (int k = 0; k < n; k++)
        {
            int j = simplex.Nonbasic[k];
            bool isDear = Math.Abs(reducedCosts[k]) > gap;
            if (isDear && j < n && simplex.Lower[j] < simplex.Upper[j] && program.Columns[j].IsWhole)
                Restrict(j, simplex.Values[j], simplex.Values[j]);
        }
    }

    private void Restrict(int j, double lower, double upper)
    {
        trail.Push((j, simplex.Lower[j], simplex.Upper[j]));
        simplex.Lower[j] = lower;
        simplex.Upper[j] = upper;
    }

    private void Undo(int mark)
    {
        while (trail.Count > mark)
        {
            (int j, double lower, double upper) = trail.Pop();
            simplex.Lower[j] = lower;
            simplex.Upper[j] = upper;
        }
    }
}
