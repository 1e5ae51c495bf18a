using System.Diagnostics;
using System.Text.Json;

namespace GreyWolf.Tests;

/// <summary>A real nats-server on a free loopback port, for as long as this lives.</summary>
internal sealed class LocalNatsServer : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("greywolf-nats-").FullName;
    private readonly string storage;
    private Process? process;

    public LocalNatsServer(string configuration = "", bool hasJetStream = true)
    {
        Configuration = configuration;
        storage = hasJetStream ? $"jetstream {{ store_dir: \"{folder}\" }}" : "";
        Start();
    }

    /// <summary>The server's program, or null where it is not installed. Debian puts it outside a user's PATH.</summary>
    public static string? Program { get; } =
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Append("/usr/sbin")
            .Select(place => Path.Combine(place, "nats-server"))
            .FirstOrDefault(File.Exists);

    /// <summary>Further settings, which hold from the next start.</summary>
    public string Configuration { get; set; }

    public int Port { get; private set; } = -1;

    public string Url => $"nats://127.0.0.1:{Port}";

    /// <summary>Starts it, again on the same port after <see cref="Kill"/>.</summary>
    public void Start()
    {
        string file = Path.Combine(folder, "server.conf");
        File.WriteAllText(
            file,
            $"host: 127.0.0.1\nport: {Port}\nlog_file: \"{folder}/log\"\nports_file_dir: \"{folder}\"\n{storage}\n{Configuration}\n"
        );
        process = Process.Start(
            Program ?? throw new InvalidOperationException("nats-server is not installed."),
            ["-c", file]
        );
        string ports = Path.Combine(folder, $"nats-server_{process.Id}.ports");
        SpinWait.SpinUntil(
            () => process.HasExited || (File.Exists(ports) && File.ReadAllText(ports).EndsWith('}')),
            TimeSpan.FromSeconds(30)
        );
        Port = new Uri(JsonElement.Parse(File.ReadAllText(ports)).GetProperty("nats")[0].GetString()!).Port;
    }

    public void Kill()
    {
        process?.Kill();
        process?.WaitForExit();
        process?.Dispose();
        process = null;
    }

    public void Dispose()
    {
        Kill();
        Directory.Delete(folder, recursive: true);
    }
}
