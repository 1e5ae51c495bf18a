using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf.Reservoir;

/// <summary>
/// One layer of long short-term memory with a linear output. It reads a window of rows from a state of zeros:
/// [i, f, o] = σ(W·[1, u, h]), g = tanh(W·[1, u, h]), c ← f·c + i·g, h ← o·tanh c, and at the end y = w·[1, h].
/// </summary>
internal sealed class Lstm
{
    private const int Gates = 4;
    private readonly int inputs;
    private readonly int cells;
    private readonly int outputRow;

    // Row t holds what step t of the last window took in or made, which the gradient needs.
    private readonly Matrix sources;
    private readonly Matrix gates;
    private readonly Matrix memories;
    private readonly Matrix squashedMemories;

    // The loss's derivatives by the gates' sums, by h and by c.
    private readonly double[] bySums;
    private readonly double[] byHidden;
    private readonly double[] byMemory;

    public Lstm(int inputs, int cells, int window, RandomSource random)
    {
        this.inputs = inputs;
        this.cells = cells;
        outputRow = 1 + inputs + cells;
        Weights = new Matrix(outputRow + 1, Gates * cells);
        sources = new Matrix(window + 1, 1 + inputs + cells);
        gates = new Matrix(window, Gates * cells);
        memories = new Matrix(window + 1, cells);
        squashedMemories = new Matrix(window, cells);
        bySums = new double[Gates * cells];
        byHidden = new double[cells];
        byMemory = new double[cells];

        for (int row = 1; row < outputRow; row++)
            Draw(Weights[row]);
        Draw(Weights[outputRow].Slice(1, cells));

        // The forget gates start open, so that gradients reach the early rows.
        Weights[0].Slice(cells, cells).Fill(1);

        void Draw(Span<double> weights)
        {
            foreach (ref double weight in weights)
                weight = (2 * random.NextOpen() - 1) / Math.Sqrt(cells);
        }
    }

    /// <summary>W, with a row for each of [1, u, h] and the columns of i, f, o and g in turn. A last row begins with w.</summary>
    public Matrix Weights { get; }

    private int Window => gates.Rows;

    /// <summary>The output for the window that ends in a row. Before the first row, the first stands in.</summary>
    [MethodImpl(Lanes.Hot)]
    public double Predict(double[][] columns, int lastRow)
    {
        for (int step = 0; step < Window; step++)
        {
            int row = Math.Max(0, lastRow - (Window - 1) + step);
            sources[step, 0] = 1;
            for (int input = 0; input < inputs; input++)
                sources[step, 1 + input] = columns[input][row];
            Advance(step);
        }

        return Weights[outputRow, 0] + Vectors.Dot(Hidden(Window), Weights[outputRow][1..]);
    }

    /// <summary>Adds the gradient of (y − target)² / 2, by backpropagation through the window.</summary>
    [MethodImpl(Lanes.Hot)]
    public void AddGradient(double[][] columns, int lastRow, double target, Matrix gradient)
    {
        double error = Predict(columns, lastRow) - target;
        gradient[outputRow, 0] += error;
        Vectors.AddScaled(error, Hidden(Window), gradient[outputRow][1..]);
        for (int cell = 0; cell < cells; cell++)
            byHidden[cell] = error * Weights[outputRow, 1 + cell];
        Array.Clear(byMemory);

        for (int step = Window - 1; step >= 0; step--)
        {
            Retreat(step);
            ReadOnlySpan<double> source = Source(step);
            for (int row = 0; row < source.Length; row++)
                Vectors.AddScaled(source[row], bySums, gradient[row]);
            for (int cell = 0; step > 0 && cell < cells; cell++)
                byHidden[cell] = Vectors.Dot(bySums, Weights[1 + inputs + cell]);
        }
    }

    private Span<double> Hidden(int step) => sources[step][(1 + inputs)..];

    // The first step's h is zero, so its weights play no part.
    private Span<double> Source(int step) => step == 0 ? sources[0][..(1 + inputs)] : sources[step];

    [MethodImpl(Lanes.Hot)]
    private void Advance(int step)
    {
        Span<double> gate = gates.Padded(step);
        Weights.Combine(Source(step), gate);

        // σ(x) = (1 + tanh(x / 2)) / 2
        Span<double> sigmoids = gate[..(3 * cells)];
        Vectors.Scale(0.5, sigmoids);
        Activation.Tanh(gate, gate);
        foreach (ref double value in sigmoids)
            value = 0.5 + 0.5 * value;

        Span<double> before = memories[step];
        Span<double> after = memories[step + 1];
        for (int cell = 0; cell < cells; cell++)
            after[cell] = gate[cells + cell] * before[cell] + gate[cell] * gate[3 * cells + cell];

        Span<double> squashed = squashedMemories.Padded(step);
        Activation.Tanh(memories.Padded(step + 1), squashed);
        Span<double> hidden = Hidden(step + 1);
        for (int cell = 0; cell < cells; cell++)
            hidden[cell] = gate[2 * cells + cell] * squashed[cell];
    }

    // From the derivatives by a step's h and c to those by its sums and by the c before it.
    [MethodImpl(Lanes.Hot)]
    private void Retreat(int step)
    {
        ReadOnlySpan<double> gate = gates[step];
        for (int cell = 0; cell < cells; cell++)
        {
            double input = gate[cell];
            double forget = gate[cells + cell];
            double output = gate[2 * cells + cell];
            double candidate = gate[3 * cells + cell];
            double squashed = squashedMemories[step, cell];
            double byCell = byMemory[cell] + byHidden[cell] * output * (1 - squashed * squashed);
            bySums[cell] = byCell * candidate * input * (1 - input);
            bySums[cells + cell] = byCell * memories[step, cell] * forget * (1 - forget);
            bySums[2 * cells + cell] = byHidden[cell] * squashed * output * (1 - output);
            bySums[3 * cells + cell] = byCell * input * (1 - candidate * candidate);
            byMemory[cell] = byCell * forget;
        }
    }
}
