using GreyWolf.Reservoir;

namespace GreyWolf.Cli;

/// <summary>One model of the msgwo paper's table 5. Without a run it has only the published scores.</summary>
internal sealed record PowerPlantRow(string Model, Accuracy Published)
{
    public Accuracy? Ours { get; init; }

    /// <summary>Our prediction in each row of the table.</summary>
    public IReadOnlyList<double> Predictions { get; init; } = [];

    /// <summary>The search that tuned it, if it is a tuned model.</summary>
    public Result? Search { get; init; }
}

/// <summary>The msgwo paper's application: six models of a power plant's output, scored on rows that none of them saw.</summary>
internal sealed record PowerPlantStudy(InputTable? Source, Dataset? Data, IReadOnlyList<PowerPlantRow> Rows)
{
    public const string PaperName = "msgwo";
    public const int PublishedRowCount = 9568;
    private const string Target = "PE";
    private static readonly string[] Inputs = ["AT", "V", "AP", "RH"];

    // Table 5 of Qin, Wang, Fu, Sui and He 2024, with its MAPE in per cent.
    private static readonly (string Baseline, PowerPlantRow Row)[] Untuned =
    [
        ("lstm", new("LSTM", new(Rmse: 4.7086, Mae: 3.7004, Mape: 0.81, R2: 0.94505))),
        ("elm", new("ELM", new(Rmse: 4.1819, Mae: 3.2627, Mape: 0.72, R2: 0.93856))),
        ("untuned", new("ESN", new(Rmse: 4.4521, Mae: 3.5327, Mape: 0.78, R2: 0.93025))),
    ];
    private static readonly (Algorithm Algorithm, PowerPlantRow Row)[] Tuned =
    [
        (Algorithms.Gwo, new("GWO-ESN", new(Rmse: 2.5068, Mae: 1.9671, Mape: 0.43, R2: 0.97788))),
        (Algorithms.Magwo, new("MAGWO-ESN", new(Rmse: 2.5246, Mae: 1.9862, Mape: 0.44, R2: 0.97757))),
        (Algorithms.Msgwo, new("MSGWO-ESN", new(Rmse: 2.1988, Mae: 1.7251, Mape: 0.38, R2: 0.98299))),
    ];

    public bool IsComplete => Data is null || Rows.All(row => row.Ours is not null);

    public int TrainingRows => Data is null ? 0 : Tuner.TrainingRows(Data.Rows, horizon: 0);

    /// <summary>The study before its run, with the data of a file if one is named.</summary>
    public static PowerPlantStudy Read(string? path, TextWriter notices)
    {
        PowerPlantRow[] rows = [.. Untuned.Select(model => model.Row), .. Tuned.Select(model => model.Row)];
        if (path is null)
            return new PowerPlantStudy(null, null, rows);
        string[] names = [.. Inputs, Target];
        InputTable table = TableReader.Read(path, new TableOptions { ColumnsInUse = names });
        Signal[] columns = [.. names.Select(name => new Signal(name, table.Numbers(name)))];
        foreach (string notice in table.Notices)
            notices.WriteLine(notice);
        Dataset data = Refusals.AsBadInput(() => new Dataset(columns[..^1], columns[^1]));
        Refusals.AsBadInput(() => Tuner.Validate(data));
        return new PowerPlantStudy(table, data, rows);
    }

    /// <summary>Tunes once with each algorithm. When cancelled, it gives the models that were finished.</summary>
    public PowerPlantStudy Run(long seed, int workers, Terminal terminal, CancellationToken cancellation)
    {
        if (Data is null)
            return this;
        PowerPlantRow[] rows = [.. Rows];
        foreach (var (index, (algorithm, row)) in Tuned.Index())
        {
            var search = new RunOptions
            {
                Algorithm = algorithm,
                Seed = seed,
                Workers = workers,
            };
            if (Tune(Data, search, terminal, cancellation) is not { } result)
                break;
            rows[Untuned.Length + index] = row with
            {
                Ours = result.Test,
                Predictions = result.Predictions,
                Search = result.Search,
            };

            // One seed gives every tuning the same baselines.
            foreach (var (place, (name, baseline)) in Untuned.Index())
                rows[place] = baseline with
                {
                    Ours = result.Baselines[name],
                    Predictions = result.BaselinePredictions[name],
                };
        }

        return this with
        {
            Rows = rows,
        };
    }

    private static TuningResult? Tune(
        Dataset data,
        RunOptions search,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        using var bar = new ProgressBar(terminal, $"table 5, {search.Algorithm.Name}");

        // An excerpt of the data cannot fix more weights than it has rows.
        int mostUnits = Math.Min(TuningOptions.Paper.MaxUnits, data.Rows);
        try
        {
            TuningResult result = Tuner.Tune(
                data,
                TuningOptions.Paper with
                {
                    MaxUnits = mostUnits,
                    Search = bar.Watch(search),
                },
                cancellation
            );
            return cancellation.IsCancellationRequested ? null : result;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return null;
        }
    }
}
