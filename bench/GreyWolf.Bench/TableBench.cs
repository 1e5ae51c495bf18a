using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>Reading a million rows of four numbers, against pandas.</summary>
internal static class TableBench
{
    public static void AgainstPandas()
    {
        Header(
            "Digits",
            "Ours, s",
            "CPU, s",
            "MB",
            "pandas, s",
            "CPU, s",
            "MB",
            "Time ratio",
            "CPU ratio",
            "Memory ratio"
        );
        string tool = Path.Combine(AppContext.BaseDirectory, "greywolf.dll");
        string output = Peers.Run([Peers.Python, Peers.File("read_table.py"), "dotnet", tool]);
        foreach (string line in output.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            double[] figures = [.. line.Split(' ').Select(word => double.Parse(word, null))];
            var ratios = figures[1..4].Zip(figures[4..], (ours, theirs) => ours / theirs);
            Row([.. figures, .. ratios]);
        }
    }
}
