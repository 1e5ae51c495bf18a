using GreyWolf.Lab;
using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>A problem file's formulas against the same function in C#, call for call.</summary>
internal static class FormulaBench
{
    private const int Calls = 100_000;

    public static void Run()
    {
        Header("Function", "C#, ns", "Formula, ns", "Ratio");
        Compare(
            "welded beam, 7 constraints",
            Benchmarks.Create("welded-beam").Problem,
            ProblemFile.Load(Path.Combine(AppContext.BaseDirectory, "welded-beam.toml")).Problem
        );

        IEnumerable<int> indices = Enumerable.Range(1, 30);
        string text =
            $"minimize = \"{string.Join(" + ", indices.Select(i => $"(x{i}^2 - 10 * cos(2 * pi * x{i}) + 10)"))}\"\n[variables]\n"
            + string.Concat(indices.Select(i => $"x{i} = {{ min = -5, max = 6 }}\n"));
        Compare(
            "Rastrigin, D = 30",
            new Problem(SearchSpace.Box(30, -5, 6), e => PlainGwo.Rastrigin(e.Point)),
            ProblemFile.Parse(text, "rastrigin.toml").Problem
        );
        ComparePortfolio();
    }

    private static void ComparePortfolio()
    {
        const int assets = 2000;
        double[] risks = [.. Enumerable.Range(0, assets).Select(i => 1.0 + i % 7)];
        double[] betas = [.. Enumerable.Range(0, assets).Select(i => 1.0 + i % 5)];
        DirectoryInfo folder = Directory.CreateTempSubdirectory("greywolf-");
        File.WriteAllLines(
            Path.Combine(folder.FullName, "assets.csv"),
            ["c,beta", .. risks.Zip(betas, (risk, beta) => $"{risk},{beta}")]
        );
        const string text = """
            minimize = "sum(c * w^2) + sum(beta * w)^2"
            constraints = ["sum(w) == 1"]
            variables.w = { min = 0, max = 1, per_row = true }
            data.file = "assets.csv"
            """;
        Problem compiled = ProblemFile.Parse(text, Path.Combine(folder.FullName, "portfolio.toml")).Problem;
        folder.Delete(recursive: true);
        Compare("three sums over a list of 2,000", new Problem(compiled.Space, Written), compiled);

        double Written(Evaluation evaluation)
        {
            ReadOnlySpan<double> w = evaluation.Point;
            double risk = 0;
            double exposure = 0;
            double total = 0;
            for (int i = 0; i < w.Length; i++)
            {
                risk += risks[i] * w[i] * w[i];
                exposure += betas[i] * w[i];
                total += w[i];
            }

            evaluation.Constraints[0] = total - 1;
            return risk + exposure * exposure;
        }
    }

    private static void Compare(string name, Problem written, Problem compiled)
    {
        double ours = Nanoseconds(compiled),
            peer = Nanoseconds(written);
        Row(name, peer, ours, ours / peer);
    }

    private static double Nanoseconds(Problem problem)
    {
        double[] point = [.. problem.Space.Variables.Select(variable => variable.Middle)],
            excesses = new double[problem.Space.Constraints.Count];
        return 1e6
            / Calls
            * Milliseconds(() =>
            {
                for (int call = 0; call < Calls; call++)
                    problem.Objective(new Evaluation(point, excesses, call, 0, 0, default));
            });
    }
}
