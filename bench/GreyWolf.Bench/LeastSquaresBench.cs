using System.Text.Json;
using System.Text.Json.Nodes;
using GreyWolf.Tests;
using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>Least squares: how many reference problems are solved, in how many evaluations, and with what errors.</summary>
internal static class LeastSquaresBench
{
    private const int PeakInstances = 20;
    private const int PeakEvaluationsPerParameter = 2000;
    private static readonly long[] Seeds = [1, 2, 3, 4, 5];
    private static readonly string[] ScipyMethods = ["trf", "bounded", "lm"];

    /// <summary>With no start. The first seed spends its whole budget, so that its errors are those of a finished run.</summary>
    public static void Nist()
    {
        if (FindFolder() is not { } folder)
            return;

        Header(["Problem", "Worst standard error, relative", .. Seeds.Select(seed => $"Seed {seed}")]);
        List<long?[]> rows = [];
        foreach (string name in NistProblems.Residuals.Keys)
        {
            NistProblem nist = NistProblems.Load(folder, name);
            Result[] results =
            [
                .. Seeds.Select(seed => NistProblems.Solve(nist.Problem, seed, seed == Seeds[0] ? null : nist.Target)),
            ];
            rows.Add([.. results.Select(result => EvaluationsToReach(nist.Target, result))]);
            Row([name, nist.WorstStandardError(results[0]), .. rows[^1].Select(Cell)]);
        }

        Summarize(rows);
    }

    public static void NistFromStarts()
    {
        if (FindFolder() is not { } folder)
            return;

        (string Name, NistProblem Nist, int Start)[] cases =
        [
            .. from name in NistProblems.Residuals.Keys
            let nist = NistProblems.Load(folder, name)
            from start in Enumerable.Range(0, 2)
            select (name, nist, start),
        ];
        string fits = new JsonArray([
            .. cases.Select(fit => Describe(folder, fit.Name, fit.Nist, fit.Start)),
        ]).ToJsonString();
        long?[][] peers = [.. ScipyMethods.Select(method => Scipy(fits, method))];

        Header(["Problem", "Start", "auto", .. ScipyMethods.Select(method => $"scipy, {method}")]);
        List<long?[]> rows = [];
        foreach (var (name, nist, start) in cases)
        {
            Result result = NistProblems.Solve(nist.From(start), Seeds[0], nist.Target);
            rows.Add([EvaluationsToReach(nist.Target, result), .. peers.Select(peer => peer[rows.Count])]);
            Row([name, start + 1, .. rows[^1].Select(Cell)]);
        }

        Summarize(rows);
    }

    public static void Peaks()
    {
        Header("Peaks", $"Reached, of {PeakInstances}", "Median evaluations");
        for (int peaks = 3; peaks <= 6; peaks++)
        {
            List<long?> spent = [];
            for (int instance = 1; instance <= PeakInstances; instance++)
            {
                var problem = new PeakProblem(peaks, instance);
                spent.Add(EvaluationsToReach(problem.TrueSum, problem.Fit(instance, PeakEvaluationsPerParameter)));
            }

            Row(peaks, spent.Count(count => count is not null), Median(spent));
        }
    }

    private static string? FindFolder()
    {
        string folder = Path.GetFullPath(Path.Join(Checkout.Root, "../shared/data/nist"));
        if (Directory.Exists(folder))
            return folder;
        Console.WriteLine($"Skipped: NIST's .dat files are not in {folder}.");
        return null;
    }

    private static JsonObject Describe(string folder, string name, NistProblem nist, int start) =>
        new()
        {
            ["file"] = Path.Join(folder, name + ".dat"),
            ["residual"] = NistProblems.Residuals[name],
            ["target"] = nist.Target,
            ["start"] = new JsonArray([.. nist.Starts[start].Select(value => JsonValue.Create(value))]),
            ["reach"] = new JsonArray([
                .. nist.Problem.Space.Variables.Select(variable => JsonValue.Create(variable.Max)),
            ]),
        };

    private static long?[] Scipy(string fits, string method) =>
        JsonSerializer.Deserialize<long?[]>(
            Peers.Run([Peers.Python, Peers.File("scipy_least_squares.py"), fits, method])
        )!;

    private static long? EvaluationsToReach(double target, Result result) =>
        result.Trace.Where(point => point.Value <= target).Select(point => (long?)point.Evaluations).FirstOrDefault();

    private static object Cell(long? evaluations) => (object?)evaluations ?? "missed";

    private static void Summarize(List<long?[]> rows)
    {
        long?[][] columns = [.. rows[0].Select((_, column) => rows.Select(row => row[column]).ToArray())];
        Row([
            $"solved of {rows.Count}",
            "",
            .. columns.Select(column => (object)column.Count(count => count is not null)),
        ]);
        Row(["median", "", .. columns.Select(column => (object)Median(column))]);
    }

    // A miss counts as endless.
    private static double Median(IEnumerable<long?> counts)
    {
        double[] sorted = [.. counts.Select(count => count ?? double.PositiveInfinity).Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}
