using GreyWolf.Numerics;

namespace GreyWolf.Reservoir;

/// <summary>The part of a network that is not learnt.</summary>
/// <param name="Settings">What it was drawn from.</param>
/// <param name="Scalings">One for each input.</param>
/// <param name="InputWeights">The units' biases, then a row of Win for each input.</param>
/// <param name="Recurrence">W.</param>
internal sealed record FixedLayers(
    NetworkSettings Settings,
    Scaling[] Scalings,
    Matrix InputWeights,
    Recurrence Recurrence
)
{
    /// <summary>The length of [1, u, s].</summary>
    public int Features => 1 + Scalings.Length + Settings.Units;

    public static FixedLayers Draw(NetworkSettings settings, Scaling[] scalings)
    {
        int inputs = scalings.Length;
        if (settings.InputScales.Count != 1 && settings.InputScales.Count != inputs)
            throw new ArgumentException(
                $"InputScales needs one number, or one for each of the {inputs} inputs, but has {settings.InputScales.Count}."
            );

        // Unit by unit, so that a larger network begins with the units of a smaller one.
        var random = new RandomSource(RandomSource.Derive(settings.Seed, 1));
        var weights = new Matrix(1 + inputs, settings.Units);
        for (int unit = 0; unit < settings.Units; unit++)
        {
            double squares = 0;
            for (int input = 0; input < inputs; input++)
            {
                double weight = settings.InputScale(input) * (2 * random.NextOpen() - 1);
                weights[1 + input, unit] = weight;
                squares += weight * weight;
            }

            // A bias in proportion to the weights keeps the unit's bend among the data, however steep it is.
            weights[0, unit] = settings.BiasScale * Math.Sqrt(squares) * (2 * random.NextOpen() - 1);
        }

        return new FixedLayers(
            settings,
            scalings,
            weights,
            Recurrence.Draw(
                settings.Units,
                settings.SpectralRadius,
                new RandomSource(RandomSource.Derive(settings.Seed, 2))
            )
        );
    }
}
