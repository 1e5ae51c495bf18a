namespace GreyWolf.Reservoir;

/// <summary>
/// All the settings. The search moves the memory and the scales of a network of moderate size, and each trial takes
/// the best of several ridges. The size, and the scales that suit it, are chosen afterwards on the same validation rows.
/// </summary>
internal sealed class FullSettingsSpace : SettingsSpace
{
    private const int MostSearchUnits = 500;
    private const int LeastUnits = 25;
    private const int MostSeparateScales = 24;
    private const int SharedVariables = 4;

    // A simpler network is preferred unless it is worse by more than this factor.
    private const double Tolerance = 1.005;
    private static readonly double[] CoarseRidges = Ridges(8);
    private static readonly double[] FineRidges = Ridges(16);
    private readonly Validation validation;
    private readonly int inputs;
    private readonly int mostUnits;

    public FullSettingsSpace(Validation validation, Dataset training, int mostUnits)
    {
        this.validation = validation;
        inputs = training.Inputs.Count;
        this.mostUnits = mostUnits;
        Units = Math.Min(mostUnits, Math.Clamp(training.Pairs / 3, LeastUnits, MostSearchUnits));
        int separate = inputs is > 1 and <= MostSeparateScales ? inputs : 0;

        // The radius and the leak reach past 0 and 1, where they are cut off, so that "no memory" is a region and not a corner.
        Space = new SearchSpace([
            Variable.Real("radius", -0.3, 1.5),
            Variable.Real("leak", LeastLeak, 1.25),
            Variable.Log("bias", 0.3, 10),
            Variable.Log("scale", 0.01, 30),
            .. Enumerable.Range(1, separate).Select(input => Variable.Log($"scale{input}", 0.02, 50)),
        ]).WithStart([training.Horizon > 0 ? 0.9 : 0, 1, 1.5, 1, .. Enumerable.Repeat(1.0, separate)]);
    }

    public override SearchSpace Space { get; }

    public override int Units { get; }

    public override Trial? Score(ReadOnlySpan<double> point, long seed, CancellationToken cancellation)
    {
        double scale = point[3] / Math.Sqrt(inputs);
        double[] scales =
            point.Length == SharedVariables
                ? [scale]
                : [.. point[SharedVariables..].ToArray().Select(own => own * scale)];
        var settings = new NetworkSettings
        {
            Units = Units,
            SpectralRadius = Math.Max(0, point[0]),
            Leak = Math.Min(1, point[1]),
            BiasScale = point[2],
            InputScales = scales,
            Seed = seed,
        };
        return validation.Score(settings, CoarseRidges, cancellation);
    }

    public override Trial Finish(Trial best, int workers, CancellationToken cancellation)
    {
        // Without memory a row's prediction does not depend on the order of the rows, which is worth a little accuracy.
        if (
            validation.Score(best.Settings.WithoutMemory(), CoarseRidges, cancellation) is { } plain
            && plain.Accuracy.Rmse <= Tolerance * best.Accuracy.Rmse
        )
            best = plain;

        Trial? BestOf(IEnumerable<NetworkSettings> candidates, double[] ridges)
        {
            NetworkSettings[] all = [.. candidates];
            var trials = new Trial?[all.Length];
            Parallel.For(
                0,
                all.Length,
                new ParallelOptions { MaxDegreeOfParallelism = workers, CancellationToken = cancellation },
                i => trials[i] = validation.Score(all[i], ridges, cancellation)
            );
            return Trial.Best(trials);
        }

        // Only with rows enough for the largest search network can the validation bear further choices.
        if (
            mostUnits > Units
            && Units == MostSearchUnits
            && BestOf([best.Settings with { Units = mostUnits }], CoarseRidges) is { } large
        )
            best = Trial.Best([best, Rescale(large, candidates => BestOf(candidates, CoarseRidges))])!;

        List<int> sizes = [Units];
        for (int units = mostUnits; units >= Math.Min(LeastUnits, mostUnits); units /= 2)
            sizes.Add(units);
        return Trial.Best([
            best,
            BestOf(
                sizes.Distinct().OrderDescending().Select(units => best.Settings with { Units = units }),
                FineRidges
            ),
        ])!;
    }

    // More units can follow finer detail, so the scales that suit the search's network are only a start for a larger one.
    private static Trial Rescale(Trial best, Func<IEnumerable<NetworkSettings>, Trial?> bestOf)
    {
        const int rounds = 4;
        double[] factors = [3, 1.0 / 3];
        int count = best.Settings.InputScales.Count + 1;
        int idle = 0;
        for (int step = 0; step < rounds * count && idle < count; step++)
        {
            NetworkSettings settings = best.Settings;
            int input = step % count - 1;
            Trial? moved = bestOf(
                factors.Select(factor =>
                    input < 0
                        ? settings with
                        {
                            BiasScale = factor * settings.BiasScale,
                        }
                        : settings with
                        {
                            InputScales =
                            [
                                .. settings.InputScales.Select((scale, i) => i == input ? factor * scale : scale),
                            ],
                        }
                )
            );
            (best, idle) = moved?.Accuracy.Rmse < best.Accuracy.Rmse ? (moved, 0) : (best, idle + 1);
        }

        return best;
    }

    private static double[] Ridges(int steps) =>
        [
            .. Enumerable
                .Range(0, steps + 1)
                .Select(step => Math.Round(LeastRidge * Math.Pow(MostRidge / LeastRidge, (double)step / steps), 12)),
        ];
}
