using System.Globalization;

namespace GreyWolf.Tests;

/// <summary>NIST's nonlinear regression problems, solved through problem files.</summary>
internal static class NistProblems
{
    private const string Saturation = "y - b1 * (1 - exp(-b2 * x))";
    private const string Chwirut = "y - exp(-b1 * x) / (b2 + b3 * x)";
    private const string Gauss =
        "y - (b1 * exp(-b2 * x) + b3 * exp(-((x - b4) / b5)^2) + b6 * exp(-((x - b7) / b8)^2))";
    private const string Cubics = "y - (b1 + b2 * x + b3 * x^2 + b4 * x^3) / (1 + b5 * x + b6 * x^2 + b7 * x^3)";
    private const string Lanczos = "y - (b1 * exp(-b2 * x) + b3 * exp(-b4 * x) + b5 * exp(-b6 * x))";

    public static OrderedDictionary<string, string> Residuals { get; } =
        new()
        {
            ["Bennett5"] = "y - b1 * (b2 + x)^(-1 / b3)",
            ["BoxBOD"] = Saturation,
            ["Chwirut1"] = Chwirut,
            ["Chwirut2"] = Chwirut,
            ["DanWood"] = "y - b1 * x^b2",
            ["ENSO"] =
                "y - (b1 + b2 * cos(2 * pi * x / 12) + b3 * sin(2 * pi * x / 12) + b5 * cos(2 * pi * x / b4) + b6 * sin(2 * pi * x / b4) + b8 * cos(2 * pi * x / b7) + b9 * sin(2 * pi * x / b7))",
            ["Eckerle4"] = "y - b1 / b2 * exp(-0.5 * ((x - b3) / b2)^2)",
            ["Gauss1"] = Gauss,
            ["Gauss2"] = Gauss,
            ["Gauss3"] = Gauss,
            ["Hahn1"] = Cubics,
            ["Kirby2"] = "y - (b1 + b2 * x + b3 * x^2) / (1 + b4 * x + b5 * x^2)",
            ["Lanczos1"] = Lanczos,
            ["Lanczos2"] = Lanczos,
            ["Lanczos3"] = Lanczos,
            ["MGH09"] = "y - b1 * (x^2 + b2 * x) / (x^2 + b3 * x + b4)",
            ["MGH10"] = "y - b1 * exp(b2 / (x + b3))",
            ["MGH17"] = "y - (b1 + b2 * exp(-b4 * x) + b3 * exp(-b5 * x))",
            ["Misra1a"] = Saturation,
            ["Misra1b"] = "y - b1 * (1 - 1 / (1 + b2 * x / 2)^2)",
            ["Misra1c"] = "y - b1 * (1 - 1 / sqrt(1 + 2 * b2 * x))",
            ["Misra1d"] = "y - b1 * b2 * x / (1 + b2 * x)",
            ["Nelson"] = "log(y) - (b1 - b2 * x1 * exp(-b3 * x2))",
            ["Rat42"] = "y - b1 / (1 + exp(b2 - b3 * x))",
            ["Rat43"] = "y - b1 / (1 + exp(b2 - b3 * x))^(1 / b4)",
            ["Roszman1"] = "y - (b1 - b2 * x - atan(b3 / (x - b4)) / pi)",
            ["Thurber"] = Cubics,
        };

    public static Result Solve(Problem problem, long seed, double? target = null) =>
        Optimizer.Solve(
            problem,
            new RunOptions
            {
                Seed = seed,
                Evaluations = 10_000 * problem.Space.Dimension,
                Target = target,
            }
        );

    /// <summary>A problem file over NIST's own file, with each parameter within ±10 × the larger of its two published starts.</summary>
    public static NistProblem Load(string folder, string name)
    {
        string file = Path.Join(folder, name + ".dat");
        string[][] lines =
        [
            .. File.ReadLines(file).Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)),
        ];
        string[][] parameters = [.. lines.Where(words => words is [['b', _], "=", _, _, _, _])];
        IEnumerable<string> variables =
            from words in parameters
            let reach = 10 * Math.Max(Math.Abs(Number(words[2])), Math.Abs(Number(words[3])))
            select Names.Invariant($"{words[0]} = {{ min = {-reach}, max = {reach} }}\n");
        string text =
            $"minimize = 'sum(({Residuals[name]})^2)'\n[data]\nfile = '{name}.dat'\n[variables]\n{string.Concat(variables)}";
        return new NistProblem(
            ProblemFile.Parse(text, Path.ChangeExtension(file, "toml")).Problem,
            Starts: [Column(2), Column(3)],
            Point: Column(4),
            StandardErrors: Column(5),
            Value: Number(lines.Single(words => words is ["Residual", "Sum", ..])[^1])
        );

        double[] Column(int place) => [.. parameters.Select(words => Number(words[place]))];
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}

/// <summary>One of NIST's problems, with its published starts and its certified answer.</summary>
internal sealed record NistProblem(
    Problem Problem,
    double[][] Starts,
    double[] Point,
    double[] StandardErrors,
    double Value
)
{
    private const double RelativeTolerance = 1e-6;

    // Lanczos1 fits its data to rounding (1e-25), so six digits of its sum of squares are beyond a double.
    private const double AbsoluteTolerance = 1e-20;

    /// <summary>The sum of squares that counts as solved.</summary>
    public double Target => Value + Math.Max(RelativeTolerance * Value, AbsoluteTolerance);

    public Problem From(int start) => new(Problem.Space.WithStart(Starts[start]), Problem.Objective);

    /// <summary>The largest relative miss of a certified error. They are compared by size, since like terms may swap places.</summary>
    public double WorstStandardError(Result result)
    {
        IEnumerable<double> found = result.Fit?.StandardErrors.Select(error => error ?? 0) ?? [0];
        return found.Order().Zip(StandardErrors.Order(), (ours, certified) => Math.Abs(ours / certified - 1)).Max();
    }
}
