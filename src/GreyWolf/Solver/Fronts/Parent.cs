using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>A point of the archive, with what its moves and its ancestors' have shown. Lengths are shares of the cube.</summary>
internal sealed class Parent(FrontPoint point)
{
    private const double FirstSigma = 0.05;
    private const double FirstRadius = 0.2;

    public FrontPoint Point => point;

    /// <summary>The deviation of a Gaussian move.</summary>
    public double Sigma { get; set; } = FirstSigma;

    /// <summary>How far a model is trusted.</summary>
    public double Radius { get; set; } = FirstRadius;

    /// <summary>The constraints' slopes, measured here or at an ancestor; null until they are needed.</summary>
    public Matrix? Jacobian { get; set; }

    /// <summary>How many of its moves gained little, with the older ones counting for less.</summary>
    public double Failures { get; set; }

    /// <summary>What it covers alone, and what a point half way to <see cref="AcrossGap"/> would add.</summary>
    public double Promise { get; set; }

    /// <summary>Null where the front has one point.</summary>
    public FrontPoint? AcrossGap { get; set; }

    /// <summary>What it added to the front, until a move has been credited with that.</summary>
    public double? UnclaimedGain { get; set; }

    /// <summary>Whether it has been taken from the queue for a move that is still under way.</summary>
    public bool IsBusy { get; set; }
}
