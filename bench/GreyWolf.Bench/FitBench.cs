using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>Fitting models to data: what a row costs.</summary>
internal static class FitBench
{
    public static void Rows()
    {
        const int rows = 10_000;
        double[] x = [.. Enumerable.Range(0, rows).Select(i => (double)i / rows)],
            y = [.. x.Select(Math.Sqrt)];
        double a = x[rows / 2],
            b = x[rows / 3];
        string file = Path.GetTempFileName();
        File.WriteAllLines(file, x.Zip(y, (first, second) => $"{first},{second}").Prepend("x,y"));
        Header("Model", "C# loop, ns per row", "Formula, ns per row", "Ratio");
        Compare("(a + b * x) / (1 + a * x^2)", () =>
        {
            double sum = 0;
            for (int i = 0; i < x.Length; i++)
                sum += Square(y[i] - (a + b * x[i]) / (1 + a * x[i] * x[i]));
            return sum;
        });
        Compare("a * (1 - exp(-b * x))", () =>
        {
            double sum = 0;
            for (int i = 0; i < x.Length; i++)
                sum += Square(y[i] - a * (1 - Math.Exp(-b * x[i])));
            return sum;
        });
        Compare("a * sin(b * x)", () =>
        {
            double sum = 0;
            for (int i = 0; i < x.Length; i++)
                sum += Square(y[i] - a * Math.Sin(b * x[i]));
            return sum;
        });
        File.Delete(file);

        void Compare(string model, Func<double> loop)
        {
            string text =
                $"minimize = 'sum((y - {model})^2)'\n[variables]\na = {{ min = 0, max = 1 }}\nb = {{ min = 0, max = 1 }}\n[data]\nfile = '{file}'";
            Problem problem = ProblemFile.Parse(text, "rows.toml").Problem;
            double peer = 1e6 / rows * Milliseconds(() => loop()),
                ours = 1e6 / rows * Milliseconds(() => problem.Evaluate([a, b]));
            Row(model, peer, ours, ours / peer);
        }
    }

    private static double Square(double value) => value * value;
}
