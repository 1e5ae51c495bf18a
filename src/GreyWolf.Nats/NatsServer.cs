using System.Text.RegularExpressions;
using NATS.Client.Core;

namespace GreyWolf.Nats;

/// <summary>Where a NATS server or cluster is and how to log in. No message or journal ever shows its secrets.</summary>
public sealed class NatsServer
{
    // A shorter secret may well be part of an ordinary word.
    private const int LongSecret = 8;
    private readonly string? urlUser;
    private readonly string? urlPassword;

    /// <summary>
    /// A server at <c>nats://host:port</c>, or <c>tls://host:port</c> to insist on TLS. The servers of a cluster are
    /// listed with commas between them, and any that answers is used.
    /// </summary>
    /// <exception cref="ArgumentException">It is not such an address.</exception>
    public NatsServer(string url)
    {
        ArgumentNullException.ThrowIfNull(url);
        var (addresses, login) = ServerAddresses.Parse(url);
        Addresses = addresses;
        urlUser = login.ElementAtOrDefault(0);
        urlPassword = login.ElementAtOrDefault(1);
    }

    /// <summary>A token to log in with.</summary>
    public string? Token { get; init; }

    /// <summary>A user's name, with <see cref="Password"/>.</summary>
    public string? User { get; init; }

    /// <summary>The password of <see cref="User"/>.</summary>
    public string? Password { get; init; }

    /// <summary>A <c>.creds</c> file with a user's JWT and seed.</summary>
    public string? CredentialsFile { get; init; }

    /// <summary>A PEM file of the authority that signed the server's certificate. It makes TLS a must.</summary>
    public string? AuthorityFile { get; init; }

    /// <summary>A PEM file of the client's certificate, with <see cref="KeyFile"/>.</summary>
    public string? CertificateFile { get; init; }

    /// <summary>A PEM file of the client certificate's key.</summary>
    public string? KeyFile { get; init; }

    internal static IReadOnlyList<string> LoginVariables { get; } =
    ["NATS_TOKEN", "NATS_TOKEN_FILE", "NATS_USER", "NATS_PASSWORD", "NATS_CREDS", "NATS_CA", "NATS_CERT", "NATS_KEY"];

    internal IReadOnlyList<string> Addresses { get; }

    /// <summary>How long JetStream may stay away. A cluster takes up to some ten seconds to choose a leader.</summary>
    internal TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(30);

    private string? ChosenToken => urlUser is not null && urlPassword is null ? urlUser : Token;

    /// <summary>
    /// A server with the login in NATS_TOKEN or NATS_TOKEN_FILE, NATS_USER and NATS_PASSWORD, or NATS_CREDS, and the
    /// TLS files in NATS_CA, NATS_CERT and NATS_KEY.
    /// </summary>
    public static NatsServer FromEnvironment(string url) => From(url, Environment.GetEnvironmentVariable);

    /// <summary>The addresses, without any login.</summary>
    public override string ToString() => string.Join(',', Addresses);

    internal static NatsServer From(string url, Func<string, string?> environment)
    {
        string? Get(string name) => environment(name) is { Length: > 0 } value ? value : null;
        return new NatsServer(url)
        {
            Token = Get("NATS_TOKEN")
                ?? (Existing(Get("NATS_TOKEN_FILE"), "token") is { } file ? File.ReadAllText(file).Trim() : null),
            User = Get("NATS_USER"),
            Password = Get("NATS_PASSWORD"),
            CredentialsFile = Get("NATS_CREDS"),
            AuthorityFile = Get("NATS_CA"),
            CertificateFile = Get("NATS_CERT"),
            KeyFile = Get("NATS_KEY"),
        };
    }

    internal NatsOpts ToClientOptions() =>
        new()
        {
            Url = ToString(),
            Name = "greywolf",
            AuthOpts = new NatsAuthOpts
            {
                Token = ChosenToken,
                Username = urlPassword is null ? User : urlUser,
                Password = urlPassword ?? Password,
                CredsFile = Existing(CredentialsFile, "credentials"),
            },
            TlsOpts = new NatsTlsOpts
            {
                CaFile = Existing(AuthorityFile, "authority"),
                CertFile = Existing(CertificateFile, "certificate"),
                KeyFile = Existing(KeyFile, "key"),
                Mode = (AuthorityFile ?? CertificateFile) is null ? TlsMode.Auto : TlsMode.Require,
            },
        };

    /// <summary>Text from elsewhere, such as a program's error output, with our secrets blanked.</summary>
    internal string Redact(string text) =>
        new[] { ChosenToken, Token, Password, urlPassword }
            .OfType<string>()
            .Where(secret => secret != "")
            .OrderByDescending(secret => secret.Length)
            .Aggregate(text, Blank);

    private static string Blank(string text, string secret) =>
        secret.Length >= LongSecret
            ? text.Replace(secret, "***", StringComparison.Ordinal)
            : Regex.Replace(text, $@"(?<!\w|\w\.){Regex.Escape(secret)}(?!\w|\.\w)", "***");

    // The path is not repeated, since a secret itself is often put there by mistake.
    private static string? Existing(string? path, string kind) =>
        path is null || File.Exists(path)
            ? path
            : throw new RemoteException($"The {kind} file named for the NATS server does not exist.");
}
