namespace GreyWolf;

/// <summary>The default solver, as it runs with several objectives.</summary>
internal sealed record FrontAlgorithm : Algorithm
{
    public override string Name => "auto";

    internal override int DefaultPopulation => 1;

    internal override bool IsSteered => true;

    internal override bool AvoidsRepeats => true;

    public override IEnumerable<Candidates> Run(RunContext context)
    {
        bool isAllPinned = context.Lower.SequenceEqual(context.Upper);
        return isAllPinned ? new RandomSearch().Run(context) : new FrontRun(context).Run();
    }
}
