using System.Text;

namespace GreyWolf.Cli;

/// <summary>A file that is written whole or not at all. It is checked before the work, so that no run is wasted on it.</summary>
internal sealed class OutputFile
{
    private const int MostLinks = 40;
    private readonly string label,
        destination;

    private OutputFile(string label, string destination) => (this.label, this.destination) = (label, destination);

    /// <summary>Checks that <paramref name="path"/> can be written and is none of <paramref name="inputs"/>.</summary>
    public static OutputFile Prepare(string option, string path, IEnumerable<string> inputs)
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new InputException($"{option} needs the name of a file.");
        var file = new OutputFile($"{option} {path}", Resolve(Path.GetFullPath(path)));
        var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        if (inputs.Any(input => Resolve(Path.GetFullPath(input)).Equals(file.destination, comparison)))
            throw file.Refusal("This is an input, and is never overwritten.");
        if (Directory.Exists(file.destination))
            throw file.Refusal("This is a folder, but the name of a file is needed.");
        if (!Directory.Exists(Path.GetDirectoryName(file.destination)))
            throw file.Refusal("Its folder does not exist.");
        if (File.Exists(file.destination) && new FileInfo(file.destination).IsReadOnly)
            throw file.Refusal("The file is read-only.");
        file.WithTemporary(temporary => File.Create(temporary).Dispose());
        return file;
    }

    public void Write(string text) => Write(stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public void Write(Action<Stream> write) =>
        WithTemporary(temporary =>
        {
            using (FileStream stream = File.Create(temporary))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, destination, overwrite: true);
        });

    // Follows links in every part of a full path, so that two names of one file compare equal.
    private static string Resolve(string path, int links = 0)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;
        string folder = Resolve(parent, links),
            plain = Path.Join(folder, Path.GetFileName(path));
        return links < MostLinks && new FileInfo(plain).LinkTarget is { } target
            ? Resolve(Path.GetFullPath(target, folder), links + 1)
            : plain;
    }

    // The temporary file is in the same folder, as a rename is atomic only within one file system.
    private void WithTemporary(Action<string> use)
    {
        string temporary = Path.Join(Path.GetDirectoryName(destination), $".greywolf-{Guid.NewGuid():N}.tmp");
        try
        {
            use(temporary);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw Refusal(
                $"The file cannot be written. {fault.Message.Replace(temporary, destination, StringComparison.Ordinal)}"
            );
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }

    private InputException Refusal(string reason) => new($"{label}: {reason}");
}
