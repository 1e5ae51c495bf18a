namespace GreyWolf.Tests.Robustness;

/// <summary>Formulas drawn from the grammar, each with a plain reading of it to compare the compiled one with.</summary>
public sealed class GeneratedFormulaTests
{
    private static readonly double[] Column = [0.5, -2, 0, 3, 1.25];
    private static readonly double[] Points = [-1.5, 0, 2];

    // The vector exp rounds in its own way, which floor or a comparison would magnify.
    private static readonly string[] Functions = [.. Operations.OfOne.Keys.Where(name => name != "exp")];
    private readonly RandomSource random = new(1);
    private readonly Dictionary<string, Drawn> definitions = [];

    private enum Level
    {
        Comparison,
        Sum,
        Product,
        Power,
        Operand,
    }

    [Fact]
    public void CompiledValue_IsTheInterpretedOne()
    {
        using var folder = new ScratchFolder();
        InputTable table = TableReader.Read(
            folder.Write("t.csv", "a\n" + string.Join('\n', Column.Select(number => Names.Invariant($"{number}"))))
        );
        int finite = 0;
        for (int i = 0; i < 600; i++)
        {
            definitions.Clear();
            Drawn formula = i % 2 == 0 ? Draw(5, inRow: false) : Sum(Draw(4, inRow: true));
            CompiledFunction compiled = CompiledFormulas
                .Compile(
                    new SearchSpace(Variable.Real("x", -9, 9)),
                    definitions.ToDictionary(pair => pair.Key, pair => Parse(pair.Value)),
                    [Parse(formula)],
                    [],
                    table
                )
                .Function;
            foreach (double x in Points)
            {
                double expected = formula.Value(x, double.NaN),
                    actual = compiled([x], []);
                Assert.True(
                    expected.Equals(actual),
                    $"{formula.Text} at {x} is {actual}, not {expected}, with {string.Join("; ", definitions.Select(pair => $"{pair.Key} = {pair.Value.Text}"))}"
                );
                finite += double.IsFinite(expected) ? 1 : 0;
            }
        }

        Assert.InRange(finite, 600, 1800);
    }

    private static Formula Parse(Drawn drawn) =>
        Parser.Parse(new FormulaText(drawn.Text, offset => new Place("f", 1, offset + 1)));

    // Whole terms of a modest size add up to the same bits in any order.
    private static Drawn Sum(Drawn body) =>
        new($"sum(floor(1024 * atan({body.Text})))", (x, _) =>
            Column.Sum(a => Math.Floor(1024 * Math.Atan(body.Value(x, a))))
        );

    private static Drawn Infix(string symbol, Level level, Drawn left, Drawn right) =>
        new(
            $"{left.Within(level == Level.Comparison ? Level.Sum : level)} {symbol} {right.Within(level + 1)}",
            (x, a) => Operations.Symbols[symbol].Apply(left.Value(x, a), right.Value(x, a)),
            level
        );

    private Drawn Draw(int depth, bool inRow)
    {
        if (depth == 0)
        {
            double number = random.Pick(0, 0.5, 1, 2, 3);
            return random.NextIndex(inRow ? 4 : 2) switch
            {
                0 => new(Names.Invariant($"{number}"), (_, _) => number),
                1 => new("x", (x, _) => x),
                _ => new("a", (_, a) => a),
            };
        }

        Drawn first = Draw(depth - 1, inRow),
            second = Draw(random.NextIndex(depth), inRow);
        string one = random.Pick(Functions),
            two = random.Pick("atan2", "mod", "min", "max", "hypot");
        switch (random.NextIndex(11))
        {
            case 0:
                return Infix(random.Pick("<", "<=", ">", ">=", "==", "!="), Level.Comparison, first, second);
            case 1 or 2:
                return Infix(random.Pick("+", "-"), Level.Sum, first, second);
            case 3:
                return Infix(random.Pick("*", "/"), Level.Product, first, second);
            case 4:
                return new($"-{first.Within(Level.Power)}", (x, a) => -first.Value(x, a), Level.Power);
            case 5:
                // Constants are raised by pow and the rest by multiplying, which agree on small whole numbers.
                return new(
                    $"round(4 * atan({first.Text}))^-3",
                    (x, a) => Math.Pow(Math.Round(4 * Math.Atan(first.Value(x, a)), MidpointRounding.AwayFromZero), -3),
                    Level.Power
                );
            case 6:
                return new($"{one}({first.Text})", (x, a) => Operations.OfOne[one].Apply(first.Value(x, a)));
            case 7:
                return new($"{two}({first.Text}, {second.Text})", (x, a) =>
                    Operations.OfTwo[two].Apply(first.Value(x, a), second.Value(x, a))
                );
            case 8:
                Drawn test = Draw(depth - 1, inRow);
                return new($"if({test.Text}, {first.Text}, {second.Text})", (x, a) => test.Value(x, a) switch
                    {
                        double.NaN => double.NaN,
                        0 => second.Value(x, a),
                        _ => first.Value(x, a),
                    });
            case 9:
                string name = $"d{definitions.Count}";
                definitions[name] = first;
                return new(name, first.Value);
            default:
                return Infix("-", Level.Sum, second, Sum(Draw(depth - 1, inRow: true)));
        }
    }

    private sealed record Drawn(string Text, Func<double, double, double> Value, Level Level = Level.Operand)
    {
        public string Within(Level needed) => Level >= needed ? Text : $"({Text})";
    }
}
