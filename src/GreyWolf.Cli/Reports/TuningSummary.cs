using GreyWolf.Reservoir;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>What a tuning found, in the sentences and tables that the terminal and the report share.</summary>
internal sealed record TuningSummary(Dataset Data, TuningResult Result)
{
    private static readonly Dictionary<string, string> Titles = new()
    {
        ["mean"] = "training mean",
        ["linear"] = "linear regression",
        ["untuned"] = "untuned network",
        ["elm"] = "untuned ELM",
        ["autoregression"] = "linear autoregression",
        ["lstm"] = "LSTM",
    };

    public string Subject => Shorten(Data.Target) + (Data.Horizon > 0 ? $", {RowsAhead(Data.Horizon)}" : "");

    public bool BaselineWins => BestBaseline.Value.Rmse < Result.Test.Rmse || IsAutoregression;

    public bool HasMemory => Chosen.HasMemory || Result.Network.Lags > 1;

    public string Verdict
    {
        get
        {
            string ours = TableCell.Format(Result.Test.Rmse);
            string rival = Title(BestBaseline.Key);
            string theirs = TableCell.Format(BestBaseline.Value.Rmse);
            if (IsAutoregression)
                return $"Validation found no clear gain from the reservoir, so the model is the linear autoregression, with a test RMSE of {ours}."
                    + (BestBaseline.Key == "autoregression" ? "" : $" A baseline wins: {rival} has {theirs}.");
            return BaselineWins
                ? $"A baseline wins: {rival} has a test RMSE of {theirs}, and the tuned network {ours}."
                : $"The tuned network has a test RMSE of {ours}. The best baseline, {rival}, has {theirs}.";
        }
    }

    public string Rows =>
        Invariant(
            $"The first {Result.TrainingRows:N0} rows train, and the last {Result.ValidationRows:N0} of those validate. The other {TestRows:N0} test."
        );

    public string Search =>
        Invariant(
            $"With seed {Result.Search.Seed}, {Result.Search.Algorithm} made {Findings.Count(Result.Search.Evaluations, "trial")}"
        )
        + (Result.Search.Resumed > 0 ? Invariant($" ({Result.Search.Resumed:N0} from the journal)") : "")
        + $"{(Result.Search.Failures > 0 ? Invariant($", {Result.Search.Failures:N0} of them singular") : "")}. The validation RMSE is {TableCell.Format(Result.Validation.Rmse)}.";

    public ReportTable Scores
    {
        get
        {
            double best = BaselineWins ? BestBaseline.Value.Rmse : Result.Test.Rmse;
            bool hasMape = Result.Test.Mape is not null;
            return new ReportTable(
                hasMape ? ["Model", "RMSE", "MAE", "MAPE %", "R²"] : ["Model", "RMSE", "MAE", "R²"],
                [
                    Row("tuned network", Result.Test),
                    .. Result.Baselines.Select(baseline => Row(Title(baseline.Key), baseline.Value)),
                ]
            );

            TableCell[] Row(string title, Accuracy accuracy) =>
                [
                    title,
                    new(TableCell.Format(accuracy.Rmse), accuracy.Rmse == best ? Mark.Best : Mark.None),
                    accuracy.Mae,
                    .. accuracy.Mape is { } mape ? [mape] : Array.Empty<TableCell>(),
                    accuracy.R2 ?? double.NaN,
                ];
        }
    }

    public ReportTable Settings =>
        new(
            ["Setting", "Value"],
            [
                ["units", Chosen.Units],
                ["leak", Chosen.Leak],
                ["spectral radius", Chosen.SpectralRadius],
                ["ridge", Chosen.Ridge],
                ["bias scale", Chosen.BiasScale],
                .. Data.Inputs.Select(
                    (name, input) => new TableCell[] { $"scale of {Shorten(name)}", Chosen.InputScale(input) }
                ),
                .. MixSettings,
            ]
        );

    public int TestRows => Data.Rows - Result.TrainingRows;

    /// <summary>The name of the baseline with the least test error, or "network".</summary>
    public string Winner => BaselineWins ? BestBaseline.Key : "network";

    private bool IsAutoregression => Result.AutoregressionShare == 1;

    private TableCell[][] MixSettings =>
        Result.Network.Lags == 0
            ? []
            :
            [
                ["autoregression's share", Result.AutoregressionShare],
                ["its lags", Result.Network.Lags],
            ];

    private NetworkSettings Chosen => Result.Network.Settings;

    private KeyValuePair<string, Accuracy> BestBaseline => Result.Baselines.MinBy(baseline => baseline.Value.Rmse);

    public static string RowsAhead(int horizon) => horizon == 1 ? "1 row ahead" : Invariant($"{horizon:N0} rows ahead");

    public void Print(TextWriter output)
    {
        output.WriteLine(Rows);
        output.WriteLine(Search);
        Settings.Print(output, HasMemory ? "Settings" : "Settings (a network without memory)");
        Scores.Print(output, $"Errors on the test rows: {Subject}");
        output.WriteLine();
        if (Result.Test.Mape is null)
            output.WriteLine("MAPE is left out, since the target has zeros.");
        output.WriteLine(Verdict);
    }

    private static string Title(string baseline) => Titles.GetValueOrDefault(baseline, baseline);
}
