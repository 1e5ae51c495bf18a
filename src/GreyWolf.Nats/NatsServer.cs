using NATS.Client.Core;

namespace GreyWolf.Nats;

/// <summary>Where a NATS server is and how to log in. No message or journal ever shows its secrets.</summary>
public sealed class NatsServer
{
    private readonly string? urlUser;
    private readonly string? urlPassword;

    /// <summary>A server at <c>nats://host:port</c>, or <c>tls://host:port</c> to insist on TLS.</summary>
    /// <exception cref="ArgumentException">It is not such an address.</exception>
    public NatsServer(string url)
    {
        ArgumentNullException.ThrowIfNull(url);

        // The text is not repeated, since it may hold a password.
        if (
            !Uri.TryCreate(
                url.Contains("://", StringComparison.Ordinal) ? url : "nats://" + url,
                UriKind.Absolute,
                out Uri? uri
            )
            || uri.Scheme is not ("nats" or "tls")
            || uri.Host.Length == 0
            || uri.PathAndQuery.Length > 1
            || uri.Fragment.Length > 0
        )
        {
            throw new ArgumentException("A server's address is written nats://host:port or tls://host:port.");
        }

        Address = Names.Invariant($"{uri.Scheme}://{uri.Host}:{(uri.Port < 0 ? 4222 : uri.Port)}");
        string[] login = uri.UserInfo.Length == 0 ? [] : [.. uri.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString)];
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

    internal string Address { get; }

    private string? ChosenToken => urlUser is not null && urlPassword is null ? urlUser : Token;

    /// <summary>
    /// A server with the login in NATS_TOKEN or NATS_TOKEN_FILE, NATS_USER and NATS_PASSWORD, or NATS_CREDS, and the
    /// TLS files in NATS_CA, NATS_CERT and NATS_KEY.
    /// </summary>
    public static NatsServer FromEnvironment(string url) => From(url, Environment.GetEnvironmentVariable);

    /// <summary>The address, without any login.</summary>
    public override string ToString() => Address;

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
            Url = Address,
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
        new[] { ChosenToken, Token, Password, urlPassword }.Aggregate(text, (clean, secret) =>
            string.IsNullOrEmpty(secret) ? clean : clean.Replace(secret, "***", StringComparison.Ordinal)
        );

    // The path is not repeated, since a secret itself is often put there by mistake.
    private static string? Existing(string? path, string kind) =>
        path is null || File.Exists(path)
            ? path
            : throw new RemoteException($"The {kind} file named for the NATS server does not exist.");
}
