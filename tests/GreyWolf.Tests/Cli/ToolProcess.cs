using System.Diagnostics;

namespace GreyWolf.Tests.Cli;

/// <summary>The tool in a process of its own, which disposal ends.</summary>
internal sealed class ToolProcess : IDisposable
{
    private readonly Process process;
    private readonly Task<string> output,
        error;

    /// <param name="args">The tool's arguments.</param>
    /// <param name="launcher">A command to start it through.</param>
    /// <param name="environment">Further environment variables.</param>
    public ToolProcess(string[] args, string[]? launcher = null, params (string Name, string Value)[] environment)
    {
        string[] command =
        [
            .. launcher ?? [],
            "dotnet",
            Path.Combine(AppContext.BaseDirectory, "greywolf.dll"),
            .. args,
        ];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment)
            start.Environment[name] = value;
        process = Process.Start(start)!;
        (output, error) = (ReadAsync(process.StandardOutput), ReadAsync(process.StandardError));
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public async Task<ToolRun> FinishAsync()
    {
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(3));
        return new ToolRun(process.ExitCode, await output, await error);
    }

    /// <summary>As <c>kill -9</c>.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    // Reading a pipe blocks, and would starve the shared pool.
    private static Task<string> ReadAsync(StreamReader reader) =>
        Task.Factory.StartNew(reader.ReadToEnd, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
