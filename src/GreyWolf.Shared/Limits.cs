namespace GreyWolf;

/// <summary>Sizes past which a run is refused before it exhausts the machine.</summary>
internal static class Limits
{
    public const int Variables = 100_000;
    public const int Population = 1_000_000;
    public const long PopulationTimesVariables = 50_000_000;
    public const int Objectives = 10;
    public const int Workers = 1024;
    public const int Runs = 1_000_000;
    public const int Units = 5_000;
    public const int ModelMegabytes = 100;
}
