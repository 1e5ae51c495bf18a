namespace GreyWolf;

/// <summary>The whale optimisation algorithm of Mirjalili and Lewis 2016.</summary>
internal sealed record Whale : Algorithm
{
    public override string Name => "whale";

    public override IEnumerable<Candidates> Run(RunContext context)
    {
        Candidates whales = context.CreateCandidates(context.Population);
        context.FillUniform(whales);
        for (long iteration = 0; ; iteration++)
        {
            yield return whales;
            for (int i = 0; i < whales.Count; i++)
                Swim(context, context.Progress(iteration), whales, i);
        }
    }

    // A, C and l are drawn once per whale, and the whales move one after another, as in the authors' program.
    internal static void Swim(RunContext context, double progress, Candidates whales, int index)
    {
        RandomSource random = context.Random;
        double a = (2 - 2 * progress) * (2 * random.NextDouble() - 1);
        double c = 2 * random.NextDouble();
        double l = 1 - (2 + progress) * random.NextDouble();
        double spiral = Math.Exp(l) * Math.Cos(Math.Tau * l);
        bool encircles = random.NextDouble() < 0.5;
        ReadOnlySpan<double> best = context.BestPoint;
        Span<double> x = whales[index];
        for (int j = 0; j < x.Length; j++)
        {
            double prey = encircles && Math.Abs(a) >= 1 ? whales.Points[random.NextIndex(whales.Count), j] : best[j];
            x[j] = encircles ? prey - a * Math.Abs(c * prey - x[j]) : prey + spiral * Math.Abs(prey - x[j]);
        }
    }
}
