using System.Diagnostics;
using GreyWolf.Reservoir;

namespace GreyWolf.Bench;

/// <summary>The time and memory of one fit. Neither depends on the values, so the rows are made up, in the power plant's shape.</summary>
internal static class ReservoirBench
{
    public const string ChildCommand = "--one-reservoir-fit";
    private const int PlantRows = 7654,
        Inputs = 4,
        Units = 500;

    public static void AgainstNumpy()
    {
        Dataset data = Rows(PlantRows);
        Measure.Header("Units", "Memory", "Ours, ms", "numpy, ms", "numpy / ours");
        foreach (var (units, radius) in new[] { (100, 0.0), (Units, 0), (Units, 0.5), (2000, 0) })
        {
            double ours = Measure.Milliseconds(() =>
                EchoStateNetwork.Fit(data, new NetworkSettings { Units = units, SpectralRadius = radius })
            );

            // OpenBLAS is left to choose its best kernels for the processor.
            double peer = Peers.Number(
                [
                    "/usr/bin/env",
                    "-u",
                    "OPENBLAS_CORETYPE",
                    "-u",
                    "OPENBLAS_L2_SIZE",
                    "/usr/bin/python3",
                    Peers.File("numpy_esn.py"),
                    $"{PlantRows}",
                    $"{Inputs}",
                    $"{units}",
                    $"{radius}",
                ],
                ("OPENBLAS_NUM_THREADS", "1"),
                ("OMP_NUM_THREADS", "1")
            );
            Measure.Row(units, radius > 0 ? "yes" : "no", ours, peer, peer / ours);
        }
    }

    public static void Scaling()
    {
        Measure.Header("Rows", "ms", "µs per row", "Peak memory of a process, MB");
        foreach (int rows in new[] { 10_000, 30_000, 100_000 })
        {
            Dataset data = Rows(rows);
            double time = Measure.Milliseconds(() => EchoStateNetwork.Fit(data, new NetworkSettings { Units = Units }));
            Measure.Row(
                $"{rows:N0}",
                time,
                1000 * time / rows,
                Peers.Number([Environment.ProcessPath!, ChildCommand, $"{rows}"])
            );
        }
    }

    public static double PeakMegabytes(int rows)
    {
        EchoStateNetwork.Fit(Rows(rows), new NetworkSettings { Units = Units });
        using var process = Process.GetCurrentProcess();
        return process.PeakWorkingSet64 / 1e6;
    }

    private static Dataset Rows(int count)
    {
        var random = new RandomSource(1);
        Signal[] columns =
        [
            .. Enumerable
                .Range(0, Inputs + 1)
                .Select(column => new Signal(
                    $"x{column}",
                    [.. Enumerable.Range(0, count).Select(_ => random.NextNormal())]
                )),
        ];
        return new Dataset(columns[1..], columns[0]);
    }
}
