using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf.Reservoir;

/// <summary>One pass of a reservoir over rows: s ← (1 − leak)·s + leak·tanh(Win·u + bias + W·s).</summary>
internal sealed class ReservoirRun
{
    private readonly FixedLayers layers;
    private readonly double[][] columns;
    private readonly double[] features;
    private readonly double[] scratch;
    private readonly Matrix sums;
    private readonly CancellationToken cancellation;

    public ReservoirRun(FixedLayers layers, double[][] columns, CancellationToken cancellation)
    {
        this.layers = layers;
        this.columns = columns;
        this.cancellation = cancellation;
        sums = new Matrix(1, layers.Settings.Units);
        features = new double[1 + columns.Length + sums.Stride];
        scratch = new double[2 * sums.Stride];
        features[0] = 1;

        // The readout never learns from a state of zeros. So the run starts as if the first row had lasted a while.
        for (int step = 0; layers.Settings.HasMemory && step < layers.Settings.Washout; step++)
            Step(0);
    }

    /// <summary>Takes in a row, and gives [1, u, s], which is valid until the next step.</summary>
    [MethodImpl(Lanes.Hot)]
    public ReadOnlySpan<double> Step(int row)
    {
        cancellation.ThrowIfCancellationRequested();
        for (int input = 0; input < columns.Length; input++)
            features[1 + input] = layers.Scalings[input].Apply(columns[input][row]);
        Span<double> state = features.AsSpan(1 + columns.Length);
        Span<double> drive = sums.Padded(0);
        layers.InputWeights.Combine(features.AsSpan(0, 1 + columns.Length), drive);
        layers.Recurrence.AddProduct(state[..sums.Columns], scratch, drive);
        Activate(drive, state, layers.Settings.Leak);
        return features.AsSpan(0, layers.Features);
    }

    [MethodImpl(Lanes.Hot)]
    private static void Activate(ReadOnlySpan<double> drive, Span<double> state, double leak)
    {
        var kernel = new LeakKernel(drive, state, state.Length, leak);
        Lanes.Run(ref kernel);
    }

    private readonly ref struct LeakKernel(Row drive, Row state, int length, double leak) : IKernel
    {
        private readonly Row drive = drive;
        private readonly Row state = state;

        [MethodImpl(Lanes.Inline)]
        public void Run<T>(int lane)
            where T : unmanaged, ILanes<T>
        {
            T taken = leak;
            T kept = 1 - leak;
            for (int i = lane; i < length; i += Lanes.Width)
                state.Set(i, kept * state.At<T>(i) + taken * Activation.Tanh(drive.At<T>(i)));
        }
    }
}
