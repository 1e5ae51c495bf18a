namespace GreyWolf;

/// <summary>Uniform points: the floor that any algorithm should beat.</summary>
internal sealed record RandomSearch : Algorithm
{
    public override string Name => "random";

    public override IEnumerable<Candidates> Run(RunContext context)
    {
        Candidates points = context.CreateCandidates(context.Population);
        while (true)
        {
            context.FillUniform(points);
            yield return points;
        }
    }
}
