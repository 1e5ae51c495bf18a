using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace GreyWolf;

/// <summary>Opens a file for its one writer, or for any number of readers beside it.</summary>
internal static class FileHandles
{
    private const int ReadOnly = 0;
    private const int LinuxCloseOnExec = 0x80000;
    private const int MacCloseOnExec = 0x1000000;

    // Elsewhere than Windows only None takes an exclusive lock, which is advisory and lets jq read on.
    public static SafeFileHandle Hold(string path) =>
        File.OpenHandle(
            path,
            FileMode.OpenOrCreate,
            FileAccess.ReadWrite,
            OperatingSystem.IsWindows() ? FileShare.Read : FileShare.None
        );

    /// <summary>Opens a file to read it, without waiting for its writer or keeping one out.</summary>
    public static SafeFileHandle Watch(string path)
    {
        if (!File.Exists(path))
            throw new FileNotFoundException(null, path);
        if (OperatingSystem.IsWindows())
            return File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

        // The runtime's own opening takes a shared lock, which the writer's excludes.
        int closeOnExec = OperatingSystem.IsLinux() ? LinuxCloseOnExec : MacCloseOnExec;
        int descriptor = Open(Encoding.UTF8.GetBytes(path + '\0'), ReadOnly | closeOnExec);
        return descriptor >= 0
            ? new SafeFileHandle(descriptor, ownsHandle: true)
            : throw new IOException(Marshal.GetLastPInvokeErrorMessage());
    }

    // EWOULDBLOCK on Linux and macOS, and Windows's sharing violation.
    public static bool IsHeldElsewhere(Exception? fault) =>
        fault is IOException && (fault.HResult & 0xFFFF) is 11 or 35 or 32;

    [DllImport("libc", EntryPoint = "open", SetLastError = true)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Open(byte[] path, int flags);
}
