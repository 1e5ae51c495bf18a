namespace GreyWolf;

/// <summary>
/// MOGWO of Mirjalili, Saremi, Mirjalili and Coelho 2016, Expert Systems with Applications 47, as version 1.0 of the
/// authors' program runs it.
/// </summary>
internal sealed record MultiObjectiveWolves : Algorithm
{
    public override string Name => "mogwo";

    internal override int DefaultPopulation => 100;

    internal override bool TakesOneObjective => false;

    internal override Algorithm ForSeveralObjectives => this;

    public override IEnumerable<Candidates> Run(RunContext context) => Hunt(context, new GridArchive(context.Random));

    internal static IEnumerable<Candidates> Hunt(RunContext context, GridArchive archive)
    {
        Candidates wolves = context.CreateCandidates(context.Population);
        do
        {
            if (KnownFront.Sample(context, GridArchive.Capacity) is { } known)
                archive.Add(known);
            context.FillUniform(wolves);
            yield return wolves;
            archive.Add(wolves);
        } while (archive.Members.Count == 0);

        double length = Math.Max(1, context.Remaining);
        while (true)
        {
            // a = 2 − 2t/T in iteration t = 1 … T, so it is 0 in the last.
            double a = 2 * Math.Max(0, context.Remaining - wolves.Count) / length;
            for (int i = 0; i < wolves.Count; i++)
            {
                GridMember delta = archive.DrawLeader();
                GridMember second = archive.DrawLeader(delta);
                GridMember third = archive.DrawLeader(delta, second);
                Move(context.Random, a, delta.Position, second.Position, third.Position, wolves[i]);
            }

            yield return wolves;
            archive.Add(wolves);
        }
    }

    // A is drawn per coordinate for δ only: for each of the other two leaders it is one number.
    internal static void Move(
        RandomSource random,
        double a,
        double[] delta,
        double[] second,
        double[] third,
        Span<double> x
    )
    {
        double secondA = DrawA();
        double thirdA = DrawA();
        for (int j = 0; j < x.Length; j++)
            x[j] =
                (Toward(delta[j], DrawA(), x[j]) + Toward(second[j], secondA, x[j]) + Toward(third[j], thirdA, x[j]))
                / 3;

        double DrawA() => a * (2 * random.NextDouble() - 1);

        // X = L − A·|C·L − x|, with C = 2r.
        double Toward(double leader, double coefficient, double wolf) =>
            leader - coefficient * Math.Abs(2 * random.NextDouble() * leader - wolf);
    }
}
