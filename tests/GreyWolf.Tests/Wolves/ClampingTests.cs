using GreyWolf.Lab;

namespace GreyWolf.Tests;

public class ClampingTests
{
    [Theory, InlineData("gwo"), InlineData("fwgwo"), InlineData("gwo:mutation=cauchy")]
    public void AWrapperSeesThePointsUnclamped_AndItsRunHasTheSameBits(string name)
    {
        Problem problem = Benchmarks.Create("schwefel-2.26", 11).Problem;
        var options = new RunOptions
        {
            Algorithm = Algorithms.Parse(name),
            Population = 9,
            Evaluations = 900,
            Seed = 1,
        };
        var wrapper = new Wrapper(options.Algorithm);
        Result wrapped = Optimizer.Solve(problem, options with { Algorithm = wrapper });
        Assert.True(wrapper.Greatest > 500);
        Expect.SameBits(Optimizer.Solve(problem, options).Point, wrapped.Point);
    }

    private sealed record Wrapper(Algorithm Inner) : Algorithm
    {
        public override string Name => "wrapper";

        public double Greatest { get; private set; }

        public override IEnumerable<Candidates> Run(RunContext context)
        {
            foreach (Candidates proposed in Inner.Run(context))
            {
                Greatest = Math.Max(Greatest, proposed[0].ToArray().Max());
                yield return proposed;
            }
        }
    }
}
