using System.Runtime.InteropServices;

namespace GreyWolf.ProblemFiles;

/// <summary>
/// How many programs fit in the process's limit on open files. It must not be reached: the runtime opens files
/// whenever it first needs a part of itself, and cannot survive a refusal.
/// </summary>
/// <param name="Limit">What <c>ulimit -n</c> allows.</param>
/// <param name="InUse">The files that were open before any program ran.</param>
internal sealed record OpenFileLimit(long Limit, int InUse)
{
    private const int PipesPerProgram = 3;

    // For assemblies that are loaded later, connections, outputs, and the far ends of pipes while programs start.
    private const int Reserve = 96;

    public long MostPrograms => Math.Max(1, (Limit - InUse - Reserve) / PipesPerProgram);

    /// <summary>Null where the system sets no such limit.</summary>
    public static OpenFileLimit? Measure()
    {
        if (!OperatingSystem.IsLinux() && !OperatingSystem.IsMacOS())
            return null;
        int openFilesResource = OperatingSystem.IsLinux() ? 7 : 8;
        string listing = OperatingSystem.IsLinux() ? "/proc/self/fd" : "/dev/fd";
        var softAndHard = new nuint[2];
        if (getrlimit(openFilesResource, softAndHard) != 0 || !Directory.Exists(listing))
            return null;
        return new OpenFileLimit(
            (long)Math.Min(softAndHard[0], int.MaxValue),
            Directory.GetFileSystemEntries(listing).Length
        );
    }

    /// <exception cref="InputException">So many programs do not fit.</exception>
    public void Require(int programs)
    {
        if (programs <= MostPrograms)
            return;
        throw new InputException(
            Names.Invariant(
                $"The limit of {Limit} open files has room for {MostPrograms} of the program's workers. Use no more, or raise the limit with ulimit -n by {PipesPerProgram} for each further worker."
            )
        );
    }

    [DllImport("libc")]
    private static extern int getrlimit(int resource, [Out] nuint[] softAndHard);
}
