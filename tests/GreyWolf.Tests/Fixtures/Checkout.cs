namespace GreyWolf.Tests;

/// <summary>The checkout that this program was built in.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot();

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!Path.Exists(Path.Combine(folder.FullName, "GreyWolf.slnx")))
            folder = folder.Parent ?? throw new InvalidOperationException("This must run inside the checkout.");
        return folder.FullName;
    }
}
