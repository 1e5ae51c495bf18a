namespace GreyWolf;

/// <summary>NSGA-II of Deb, Pratap, Agarwal and Meyarivan 2002, IEEE Transactions on Evolutionary Computation 6(2).</summary>
internal sealed record Nsga2 : Algorithm
{
    public override string Name => "nsga2";

    public override int MinimumPopulation => 2;

    internal override int DefaultPopulation => 100;

    internal override bool TakesOneObjective => false;

    internal override Algorithm ForSeveralObjectives => this;

    public override IEnumerable<Candidates> Run(RunContext context) =>
        new CrowdedPopulation(context, context.Population).Evolve();
}
