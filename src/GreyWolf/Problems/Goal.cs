namespace GreyWolf;

/// <summary>Which way is better.</summary>
public enum Goal
{
    /// <summary>Lower values are better.</summary>
    Minimize,

    /// <summary>Higher values are better.</summary>
    Maximize,
}
