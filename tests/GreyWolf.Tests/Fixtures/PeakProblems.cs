namespace GreyWolf.Tests;

/// <summary>A generated spectrum of overlapping peaks with noise, to be fitted with no start.</summary>
internal sealed class PeakProblem
{
    private const int Rows = 200;
    private const double Span = 100;

    private readonly bool isLorentzian;
    private readonly bool hasBaseline;
    private readonly int peaks;
    private readonly double[] x = [.. Enumerable.Range(0, Rows).Select(row => Span * row / (Rows - 1))];
    private readonly double[] y;

    /// <summary>Neighbours lie one to two and a half of their mean widths apart. The instance also picks the form.</summary>
    public PeakProblem(int peaks, int instance)
    {
        this.peaks = peaks;
        isLorentzian = instance % 2 == 1;
        hasBaseline = instance % 4 >= 2;
        var random = new RandomSource(100 * instance + peaks);
        List<double> truth = [];
        double centre = Between(15, 30);
        double lastWidth = 0;
        for (int peak = 0; peak < peaks; peak++)
        {
            double width = Between(1.5, 6);
            centre += peak == 0 ? 0 : Between(1, 2.5) * (width + lastWidth) / 2;
            truth.AddRange([Between(1, 10), Math.Min(centre, Span), width]);
            lastWidth = width;
        }

        truth.AddRange(hasBaseline ? [Between(0, 2), Between(-0.01, 0.01)] : []);
        double[] parameters = [.. truth];
        double noise = Between(0.01, 0.1);
        y = [.. x.Select(at => Model(at, parameters) + noise * random.NextNormal())];
        TrueSum = x.Zip(y, (at, seen) => Math.Pow(seen - Model(at, parameters), 2)).Sum();

        double Between(double least, double most) => least + (most - least) * random.NextDouble();
    }

    /// <summary>The sum of squares of the parameters that made the data.</summary>
    public double TrueSum { get; }

    /// <summary>Stops at <see cref="TrueSum"/>.</summary>
    public Result Fit(long seed, int evaluationsPerParameter)
    {
        List<Variable> variables = [];
        for (int peak = 1; peak <= peaks; peak++)
        {
            variables.Add(Variable.Real($"height{peak}", 0, 30));
            variables.Add(Variable.Real($"centre{peak}", 0, Span));
            variables.Add(Variable.Real($"width{peak}", 0.2, 30));
        }

        variables.AddRange(hasBaseline ? [Variable.Real("offset", -10, 10), Variable.Real("slope", -1, 1)] : []);
        var options = new RunOptions
        {
            Seed = seed,
            Evaluations = evaluationsPerParameter * variables.Count,
            Target = TrueSum,
        };
        return Optimizer.Fit(Model, x, y, new SearchSpace(variables), options);
    }

    private double Model(double at, double[] parameters)
    {
        double sum = hasBaseline ? parameters[^2] + parameters[^1] * at : 0;
        for (int first = 0; first < 3 * peaks; first += 3)
        {
            double distance = (at - parameters[first + 1]) / parameters[first + 2];
            double square = distance * distance;
            sum += parameters[first] * (isLorentzian ? 1 / (1 + square) : Math.Exp(-square / 2));
        }

        return sum;
    }
}
