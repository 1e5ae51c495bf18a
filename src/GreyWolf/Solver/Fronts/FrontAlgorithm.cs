namespace GreyWolf;

/// <summary>The default solver, as it runs with several objectives.</summary>
internal sealed record FrontAlgorithm : Algorithm
{
    public override string Name => "auto";

    internal override int DefaultPopulation => 1;

    internal override bool IsSteered => true;

    internal override bool AvoidsRepeats => true;

    public override IEnumerable<Candidates> Run(RunContext context) =>
        IsAllPinned(context) ? new RandomSearch().Run(context) : new FrontRun(context).Run();

    internal override Team? RunSideBySide(RunContext context)
    {
        if (IsAllPinned(context))
            return null;

        var run = new FrontRun(context);
        return new Team(run.Run(), run.RunSpare);
    }

    private static bool IsAllPinned(RunContext context) => context.Lower.SequenceEqual(context.Upper);
}
