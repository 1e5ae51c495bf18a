using GreyWolf.Bench;

var sections = new Dictionary<string, Action>
{
    ["pagmo"] = WolfBench.AgainstPagmo,
    ["nsga2"] = Nsga2Bench.AgainstPagmo,
    ["variants"] = WolfBench.Variants,
    ["scaling"] = WolfBench.Scaling,
    ["bbob"] = SolverBench.Bbob,
    ["bbob-groups"] = BbobGroupBench.Run,
    ["constrained"] = SolverBench.Constrained,
    ["wide"] = AwkwardBench.Wide,
    ["large"] = AwkwardBench.Large,
    ["discrete"] = DiscreteBench.Run,
    ["fronts"] = FrontBench.Quality,
    ["fronts-cost"] = FrontBench.Cost,
    ["units"] = UnitsBench.Run,
    ["bias"] = SolverBench.CentreBias,
    ["overhead"] = SolverBench.Overhead,
    ["release"] = ReleaseBench.Run,
    ["real"] = RealBench.Run,
    ["noise"] = NoiseBench.Run,
    ["experiments"] = ExperimentBench.Run,
    ["model-time"] = RealBench.OwnTime,
    ["report-variables"] = ReportBench.Variables,
    ["report-budget"] = ReportBench.Budget,
    ["journal"] = JournalBench.Run,
    ["parallel"] = ParallelBench.Simulated,
    ["parallel-real"] = ParallelBench.Real,
    ["remote"] = RemoteBench.Run,
    ["soak"] = SoakBench.Run,
    ["formulas"] = FormulaBench.Run,
    ["rows"] = FitBench.Rows,
    ["tables"] = TableBench.AgainstPandas,
    ["nist"] = LeastSquaresBench.Nist,
    ["nist-starts"] = LeastSquaresBench.NistFromStarts,
    ["peaks"] = LeastSquaresBench.Peaks,
    ["programs"] = ProgramBench.Run,
    ["workers"] = WorkerBench.Run,
    ["compare"] = LabBench.Compare,
    ["compare-memory"] = LabBench.Memory,
    ["reproduce"] = LabBench.Reproduce,
    ["reservoir"] = ReservoirBench.AgainstNumpy,
    ["reservoir-rows"] = ReservoirBench.Scaling,
};

if (args is [WolfBench.ChildCommand, var function, var dimension])
{
    WolfBench.PrintTimes(function, int.Parse(dimension, null));
    return 0;
}

if (args is [ReservoirBench.ChildCommand, var rows])
{
    Console.WriteLine(ReservoirBench.PeakMegabytes(int.Parse(rows, null)));
    return 0;
}

if (args is [FrontBench.ChildCommand])
{
    FrontBench.Million();
    return 0;
}

if (args.FirstOrDefault(name => !sections.ContainsKey(name)) is { } unknown)
{
    Console.Error.WriteLine($"There is no benchmark '{unknown}'. Known: {string.Join(", ", sections.Keys)}.");
    return 2;
}

Console.WriteLine(
    $"{Environment.ProcessorCount} cores, {GreyWolf.Numerics.Lanes.HardwareBits}-bit vectors, .NET {Environment.Version}"
);
foreach (string name in args.Length > 0 ? args : [.. sections.Keys])
{
    Console.WriteLine($"\n## {name}\n");
    sections[name]();
}

return 0;
