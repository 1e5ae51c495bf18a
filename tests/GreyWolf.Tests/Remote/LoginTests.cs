using System.Buffers.Text;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json;
using GreyWolf.Nats;
using NATS.NKeys;
using static GreyWolf.Tests.Runs;

namespace GreyWolf.Tests;

public sealed class LoginTests : IDisposable
{
    private const string Secret = "s3cret-of-the-test";
    private static readonly Problem Plain = new(Cube, e => Bowl(e.Point));
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task NoServer_OrNoJetStream_IsNamed()
    {
        await using var cluster = new Cluster(hasJetStream: false);
        await AssertRefused(cluster, cluster.Server, "has no JetStream");
        cluster.Local.Kill();
        await AssertRefused(
            cluster,
            new NatsServer($"nats://me:{Secret}@127.0.0.1:{cluster.Local.Port}"),
            $"No NATS server answers at {cluster.Local.Url}"
        );
    }

    [Theory]
    [InlineData("http://127.0.0.1:4222")]
    [InlineData("nats://me:pass/word@127.0.0.1")]
    [InlineData("")]
    public void ABadAddress_IsRefusedWithoutBeingQuoted(string url) =>
        Assert.Equal(
            "A server's address is written nats://host:port or tls://host:port.",
            Assert.Throws<ArgumentException>(() => new NatsServer(url)).Message
        );

    [Fact]
    public async Task AToken_ComesFromTheEnvironmentAFileOrTheAddress_AndNeverShows()
    {
        await using var cluster = new Cluster($"authorization {{ token: \"{Secret}\" }}");
        await AssertRefused(cluster, cluster.Server, "refused the login");
        await AssertRefused(cluster, Environment(cluster, ("NATS_TOKEN", Secret + "-wrong")), "refused the login");

        cluster.Server = Environment(cluster, ("NATS_TOKEN_FILE", folder.Write("token", Secret + "\n")));
        _ = cluster.Work(new Problem(Cube, _ => throw new EvaluationFailedException($"the environment had {Secret}")));
        foreach (
            NatsServer server in new[]
            {
                Environment(cluster, ("NATS_TOKEN", Secret)),
                new NatsServer($"nats://{Secret}@127.0.0.1:{cluster.Local.Port}"),
            }
        )
        {
            cluster.Server = server;
            Assert.Equal("the environment had ***", (await cluster.Solve(Plain, Options("gwo", 3))).FirstFailure);
        }
    }

    [Fact]
    public async Task AUserAndPassword_LogIn()
    {
        await using var cluster = new Cluster($"authorization {{ user: me, password: \"{Secret}\" }}");
        await AssertWorks(cluster, Environment(cluster, ("NATS_USER", "me"), ("NATS_PASSWORD", Secret)));
    }

    [Fact]
    public async Task Tls_ChecksBothSides()
    {
        using var key = RSA.Create(2048);
        var request = new CertificateRequest("CN=test", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(true, false, 0, true));
        using X509Certificate2 certificate = request.CreateSelfSigned(
            DateTimeOffset.Now.AddDays(-1),
            DateTimeOffset.Now.AddDays(1)
        );
        string pem = folder.Write("test.pem", certificate.ExportCertificatePem()),
            keyPem = folder.Write("test.key", key.ExportPkcs8PrivateKeyPem());

        await using var cluster = new Cluster(
            $"tls {{ cert_file: \"{pem}\", key_file: \"{keyPem}\", ca_file: \"{pem}\", verify: true, timeout: 20 }}"
        );
        await AssertRefused(cluster, cluster.Server, "TLS with");
        await AssertWorks(cluster, Environment(cluster, ("NATS_CA", pem), ("NATS_CERT", pem), ("NATS_KEY", keyPem)));
    }

    [Fact]
    public async Task ACredentialsFile_LogsIn()
    {
        using KeyPair owner = KeyPair.CreatePair(PrefixByte.Operator),
            system = KeyPair.CreatePair(PrefixByte.Account);
        using KeyPair account = KeyPair.CreatePair(PrefixByte.Account),
            user = KeyPair.CreatePair(PrefixByte.User);
        var limits = new
        {
            subs = -1,
            data = -1,
            payload = -1,
            conn = -1,
            mem_storage = -1,
            disk_storage = -1,
            streams = -1,
            consumer = -1,
        };
        await using var cluster = new Cluster(
            $$"""
            operator: "{{Jwt(owner, owner, new { type = "operator", version = 2 })}}"
            system_account: "{{system.GetPublicKey()}}"
            resolver: MEMORY
            resolver_preload: {
              {{system.GetPublicKey()}}: "{{Jwt(owner, system, new { type = "account", version = 2 })}}"
              {{account.GetPublicKey()}}: "{{Jwt(
                owner,
                account,
                new
                {
                    type = "account",
                    version = 2,
                    limits,
                }
            )}}"
            }
            """
        );
        string credentials = folder.Write(
            "me.creds",
            $"""
            -----BEGIN NATS USER JWT-----
            {Jwt(
                account,
                user,
                new
                {
                    type = "user",
                    version = 2,
                    subs = -1,
                    data = -1,
                    payload = -1,
                }
            )}
            ------END NATS USER JWT------
            -----BEGIN USER NKEY SEED-----
            {user.GetSeed()}
            ------END USER NKEY SEED------
            """
        );
        await AssertRefused(cluster, Environment(cluster, ("NATS_CREDS", Secret)), "credentials file");
        await AssertWorks(cluster, Environment(cluster, ("NATS_CREDS", credentials)));
    }

    private static string Jwt(KeyPair issuer, KeyPair subject, object claims)
    {
        static string Encode(object part) => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(part));
        string signed =
            Encode(new { typ = "JWT", alg = "ed25519-nkey" })
            + "."
            + Encode(
                new
                {
                    iat = 1,
                    iss = issuer.GetPublicKey(),
                    sub = subject.GetPublicKey(),
                    nats = claims,
                }
            );
        var signature = new byte[64];
        issuer.Sign(Encoding.ASCII.GetBytes(signed), signature);
        return signed + "." + Base64Url.EncodeToString(signature);
    }

    private static NatsServer Environment(Cluster cluster, params (string Name, string Value)[] variables) =>
        NatsServer.From(cluster.Local.Url, name => variables.FirstOrDefault(variable => variable.Name == name).Value);

    private static async Task AssertWorks(Cluster cluster, NatsServer server)
    {
        cluster.Server = server;
        _ = cluster.Work(Plain);
        Expect.SameRun(Optimizer.Solve(Plain, Options("gwo", 40)), await cluster.Solve(Plain, Options("gwo", 40)));
    }

    private static async Task AssertRefused(Cluster cluster, NatsServer server, string cause)
    {
        cluster.Server = server;
        var error = await Assert.ThrowsAsync<RemoteException>(() => cluster.Solve(Plain, Options()));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
        Assert.DoesNotContain(Secret, error.ToString(), StringComparison.Ordinal);
    }
}
