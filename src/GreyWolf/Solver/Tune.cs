namespace GreyWolf;

internal static class Tune
{
    public static Dictionary<string, double> Values = [];

    public static double Get(string key, double value) => Values.Count > 0 && Values.TryGetValue(key, out double set) ? set : value;
}
