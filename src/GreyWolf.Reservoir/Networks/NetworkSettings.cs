using System.Runtime.CompilerServices;
using static GreyWolf.OptionCheck;

namespace GreyWolf.Reservoir;

/// <summary>All that fixes a network before it sees any data. The defaults are the untuned network.</summary>
public sealed record NetworkSettings
{
    internal const int LongestWashout = 1_000;
    private const double LargestScale = 1e6;
    private readonly ListByValue<double> inputScales = new([1]);

    /// <summary>The size of the reservoir, up to 5,000. With 0 the network is a linear regression. The default is 200.</summary>
    public int Units
    {
        get;
        init => field = Checked(value, value is >= 0 and <= Limits.Units, "from 0 to 5,000");
    } = 200;

    /// <summary>The share of a unit's state that each row replaces, above 0 and at most 1. The default is 1.</summary>
    public double Leak
    {
        get;
        init => field = Checked(value, value is > 0 and <= 1, "above 0 and at most 1");
    } = 1;

    /// <summary>The spectral radius of the recurrent weights. The default is 0.5.</summary>
    public double SpectralRadius
    {
        get;
        init => field = Scale(value);
    } = 0.5;

    /// <summary>The size of the input weights: one number for all inputs, or one for each. The default is 1.</summary>
    public IReadOnlyList<double> InputScales
    {
        get => inputScales.Items;
        init => inputScales = new([.. value.Select(scale => Scale(scale, nameof(InputScales)))]);
    }

    /// <summary>The size of a unit's bias, relative to the length of its input weights. The default is 1.</summary>
    public double BiasScale
    {
        get;
        init => field = Scale(value);
    } = 1;

    /// <summary>The penalty on the readout's squared weights. The default is 0.01.</summary>
    public double Ridge
    {
        get;
        init => field = Checked(value, value >= 0 && double.IsFinite(value), "finite and at least 0");
    } = 0.01;

    /// <summary>
    /// The first rows, up to 1,000, that fill the memory and are left out of the fit; never more than a tenth of the rows.
    /// A network without memory needs none. The default is 50.
    /// </summary>
    public int Washout
    {
        get;
        init => field = Checked(value, value is >= 0 and <= LongestWashout, "from 0 to 1,000");
    } = 50;

    /// <summary>Fixes the random weights. The default is 0.</summary>
    public long Seed { get; init; }

    /// <summary>Whether a prediction depends on earlier rows. Without memory the network is an extreme learning machine.</summary>
    public bool HasMemory => Units > 0 && (SpectralRadius > 0 || Leak < 1);

    internal NetworkSettings WithoutMemory() => this with { SpectralRadius = 0, Leak = 1 };

    internal int WashoutOf(int rows) => HasMemory ? Math.Min(Washout, rows / 10) : 0;

    /// <summary>The scale of the input at an index, whether <see cref="InputScales"/> has one for all or one for each.</summary>
    public double InputScale(int input) => InputScales[InputScales.Count == 1 ? 0 : input];

    private static double Scale(double value, [CallerMemberName] string setting = "") =>
        Checked(value, value is >= 0 and <= LargestScale, "from 0 to 1,000,000", setting);
}
