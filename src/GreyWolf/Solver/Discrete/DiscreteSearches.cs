namespace GreyWolf;

/// <summary>The default solver's stages for discrete variables, which share what they learn of the constraints.</summary>
internal sealed class DiscreteSearches
{
    private readonly ModelSearch modelSearch;
    private readonly OrderingSearch orderingSearch;
    private readonly Annealing annealing;
    private readonly NeighbourDescents neighbourDescents;

    /// <param name="cube">The run.</param>
    /// <param name="descend">Evaluates a point and lets its continuous coordinates descend.</param>
    public DiscreteSearches(UnitCube cube, Func<double[], IEnumerable<Candidates>> descend)
    {
        var lattice = new Lattice(cube);
        var moves = new Moves(cube, lattice);
        modelSearch = new ModelSearch(cube, lattice, moves, descend);
        orderingSearch = new OrderingSearch(cube, lattice);
        annealing = new Annealing(cube, lattice, moves);
        neighbourDescents = new NeighbourDescents(cube, lattice, moves, descend);
    }

    public IEnumerable<Candidates> Model() => orderingSearch.Run().Concat(modelSearch.Run());

    public IEnumerable<Candidates> Anneal() => annealing.Run();

    public IEnumerable<Candidates> Neighbours() => neighbourDescents.Run();
}
