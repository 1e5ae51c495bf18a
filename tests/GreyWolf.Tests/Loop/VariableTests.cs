using CsCheck;

namespace GreyWolf.Tests;

public class VariableTests
{
    [Fact]
    public void SteppedVariable_DecodesToTheNearestExactDecimal() =>
        ForAll(
            Gen.Select(
                Gen.Int[-9999, 9999],
                Gen.Int[1, 500],
                Gen.Int[0, 300],
                Gen.Int[0, 300],
                Gen.Double[-0.49, 0.49]
            ),
            sample =>
            {
                var (min, step, steps, pick, offset) = sample;
                double At(int index) => (min + index * step) / 1000.0;
                var variable = Variable.Stepped("s", At(0), At(steps), step / 1000.0);
                double value = At(pick % (steps + 1));
                Assert.Equal(steps + 1, variable.Levels);
                Assert.Equal(value, variable.Decode(value + offset * variable.Step));
                Assert.Equal((At(0), At(steps)), (variable.Decode(variable.Lower), variable.Decode(variable.Upper)));
            }
        );

    [Fact]
    public void AnyCoordinate_DecodesToALegalValueThatSurvivesEncoding() =>
        ForAll(Gen.Select(Gen.Double[1e-6, 100], Gen.Double[0, 100], Gen.Double[0.001, 30], Gen.Double[0, 1]), sample =>
        {
            var (min, width, step, share) = sample;
            Variable[] variables =
            [
                Variable.Log("l", min, min + width),
                Variable.Stepped("s", min, min + width, step),
                Variable.Integer("i", -(long)min, (long)width),
                Variable.Choice("c", min, -step, 200),
            ];
            foreach (Variable v in variables)
            {
                double value = v.Decode(v.Lower + share * (v.Upper - v.Lower));
                Assert.InRange(value, v.Min, v.Max);
                Assert.Equal(value, v.AsLegal(value));
                Expect.Close(value, v.Decode(v.Encode(value)));
            }
        });

    [Fact]
    public void BadDefinitionsAndStarts_AreRefused()
    {
        Expect.Refused("step above 0", () => Variable.Stepped("s", 0, 1, 0));
        Expect.Refused("twice", () => Variable.Choice("c", "a", "a"));
        Expect.Refused("finite", () => Variable.Choice("c", 1, double.NaN));
        Expect.Refused("'a'", () => new SearchSpace(Variable.Real("a", 0, 1), Variable.Real("a", 0, 1)));
        Expect.Refused("'x2'", () => Runs.Cube.WithStart(0, 6, 0));
        Expect.Refused("3 variables", () => Runs.Cube.WithStart(0));
        Expect.Refused("'n'", () => new SearchSpace(Variable.Integer("n", 0, 5)).WithStart(1.5));
    }

    // One generator for all the cases, since a seed given to Sample fixes only the first.
    private static void ForAll<T>(Gen<T> generator, Action<T> assert)
    {
        var random = new PCG(1, 2);
        for (int i = 0; i < 2000; i++)
            assert(generator.Generate(random, null, out _));
    }
}
