namespace GreyWolf.Nats;

/// <summary>One address or a list with commas, parted from the login that it may hold. No error repeats the text.</summary>
/// <param name="Addresses">Each as scheme://host:port.</param>
/// <param name="Login">Nothing, a token, or a user and a password.</param>
internal sealed record ServerAddresses(IReadOnlyList<string> Addresses, IReadOnlyList<string> Login)
{
    private const int DefaultPort = 4222;

    /// <exception cref="ArgumentException">It is no such list.</exception>
    public static ServerAddresses Parse(string text)
    {
        // A lone address may have a comma in its password.
        Uri[] servers = TryParse(text) is { } lone
            ? [lone]
            :
            [
                .. text.Split(',', StringSplitOptions.TrimEntries)
                    .Select(part => TryParse(part) ?? throw Malformed(text)),
            ];
        if (servers.DistinctBy(server => server.Scheme).Count() > 1)
            throw new ArgumentException("Write tls:// for all the servers of a list, or for none.");
        string[] logins = [.. servers.Select(server => server.UserInfo).Where(login => login != "").Distinct()];
        if (logins.Length > 1)
            throw new ArgumentException(
                "The servers of a list share one login, but their addresses hold different ones."
            );
        return new ServerAddresses(
            [.. servers.Select(WithoutLogin).Distinct()],
            [.. logins.SelectMany(login => login.Split(':', 2)).Select(Uri.UnescapeDataString)]
        );
    }

    private static Uri? TryParse(string text)
    {
        string url = text.Contains("://", StringComparison.Ordinal) ? text : "nats://" + text;
        bool isServer =
            Uri.TryCreate(url, UriKind.Absolute, out Uri? uri)
            && uri is { Scheme: "nats" or "tls", Host.Length: > 0, PathAndQuery.Length: <= 1, Fragment: "" }
            && !uri.Host.Contains(',');
        return isServer ? uri : null;
    }

    private static string WithoutLogin(Uri server) =>
        Names.Invariant($"{server.Scheme}://{server.Host}:{(server.Port < 0 ? DefaultPort : server.Port)}");

    private static ArgumentException Malformed(string text) =>
        new(
            "A server's address is written nats://host:port or tls://host:port."
                + (
                    text.Contains(',')
                        ? " In a list, commas part the addresses, and one in a password is written %2C."
                        : ""
                )
        );
}
