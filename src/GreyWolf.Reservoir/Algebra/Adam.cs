using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf.Reservoir;

/// <summary>Gradient descent by Adam, with the constants of Kingma and Ba's algorithm 1.</summary>
internal sealed class Adam(int size)
{
    private const double Rate = 0.001;
    private const double MeanDecay = 0.9;
    private const double SquareDecay = 0.999;
    private const double Epsilon = 1e-8;
    private readonly double[] means = new double[size];
    private readonly double[] squares = new double[size];

    // The share of each average that is still its start of zero.
    private double meanBias = 1;
    private double squareBias = 1;

    [MethodImpl(Lanes.Hot)]
    public void Step(ReadOnlySpan<double> gradient, Span<double> weights)
    {
        meanBias *= MeanDecay;
        squareBias *= SquareDecay;
        for (int i = 0; i < weights.Length; i++)
        {
            means[i] = MeanDecay * means[i] + (1 - MeanDecay) * gradient[i];
            squares[i] = SquareDecay * squares[i] + (1 - SquareDecay) * gradient[i] * gradient[i];
            double mean = means[i] / (1 - meanBias);
            double square = squares[i] / (1 - squareBias);
            weights[i] -= Rate * mean / (Math.Sqrt(square) + Epsilon);
        }
    }
}
