using GreyWolf.Numerics;
using GreyWolf.Reservoir;

namespace GreyWolf.Tests.Reservoir;

public sealed class LstmTests
{
    private static readonly double[][] Columns = [Widths.Sample(8, -2, 2), Widths.Sample(8, -2, 2, 2)];

    [Theory]
    [InlineData(1, 3, 5)]
    [InlineData(4, 3, 7)]
    [InlineData(5, 8, 2)]
    public void Gradient_AgreesWithCentralDifferences(int window, int cells, int row)
    {
        const double target = 0.7;
        const double step = 1e-5;
        var lstm = new Lstm(Columns.Length, cells, window, new RandomSource(1));
        var gradient = new Matrix(lstm.Weights.Rows, lstm.Weights.Columns);
        lstm.AddGradient(Columns, row, target, gradient);

        Assert.True(Vectors.Norm(gradient.All) > 0.1);
        for (int i = 0; i < gradient.All.Length; i++)
            Assert.Equal((Loss(i, step) - Loss(i, -step)) / (2 * step), gradient.All[i], 1e-9);

        double Loss(int index, double change)
        {
            double weight = lstm.Weights.All[index];
            lstm.Weights.All[index] = weight + change;
            double error = lstm.Predict(Columns, row) - target;
            lstm.Weights.All[index] = weight;
            return error * error / 2;
        }
    }

    [Fact]
    public void Output_FollowsThePlainEquations()
    {
        const int cells = 3;
        var lstm = new Lstm(2, cells, 4, new RandomSource(1));
        double[] hidden = new double[cells];
        double[] memory = new double[cells];
        for (int row = 2; row <= 5; row++)
        {
            double[] source = [1, Columns[0][row], Columns[1][row], .. hidden];
            for (int cell = 0; cell < cells; cell++)
            {
                double Sum(int gate) => source.Select((value, i) => value * lstm.Weights[i, gate * cells + cell]).Sum();
                double Sigmoid(int gate) => 1 / (1 + Math.Exp(-Sum(gate)));
                memory[cell] = Sigmoid(1) * memory[cell] + Sigmoid(0) * Math.Tanh(Sum(3));
                hidden[cell] = Sigmoid(2) * Math.Tanh(memory[cell]);
            }
        }

        double expected = hidden.Prepend(1).Select((value, i) => value * lstm.Weights[6, i]).Sum();
        Assert.Equal(expected, lstm.Predict(Columns, 5), 1e-13);
    }

    [Fact]
    public void Baseline_LearnsACurveFromTheTrainingRowsAlone()
    {
        double[] x = Widths.Sample(200, -2, 2);
        TuningResult Tune(double shift) =>
            Tuner.Tune(
                new Dataset(
                    [new("x", x)],
                    new Signal("y", [.. x.Select((value, row) => value * value + (row < 160 ? 0 : shift))])
                ),
                TuningOptions.Paper with
                {
                    MaxUnits = 10,
                    Search = new RunOptions { Evaluations = 2, Seed = 1 },
                }
            );

        TuningResult plain = Tune(0);
        Assert.True(plain.Baselines["lstm"].Rmse < 0.3 * plain.Baselines["linear"].Rmse);
        Assert.Equal(plain.BaselinePredictions["lstm"], Tune(50).BaselinePredictions["lstm"]);
    }
}
