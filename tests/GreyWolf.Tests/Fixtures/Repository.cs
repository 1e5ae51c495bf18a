namespace GreyWolf.Tests;

/// <summary>Finds the checkout's own files, and the reference data that is kept beside it.</summary>
internal static class Repository
{
    public static string Root => Checkout.Root;

    public static string File(string path) => Path.Combine(Root, path);

    /// <summary>A file or folder under ../shared. The test is skipped, visibly, where that is missing.</summary>
    public static string Shared(string path)
    {
        string full = Path.GetFullPath(Path.Combine(Root, "..", "shared", path));
        Assert.SkipUnless(Path.Exists(full), $"Needs ../shared/{path}.");
        return full;
    }
}
