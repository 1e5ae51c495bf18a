namespace GreyWolf.Cli;

/// <summary>A folder of results. Like <see cref="OutputFile"/>, it is checked before the work.</summary>
internal sealed class OutputFolder
{
    private const int BufferSize = 1 << 16;
    private readonly string option;
    private readonly IReadOnlyList<string> inputs;

    private OutputFolder(string option, string location, IReadOnlyList<string> inputs) =>
        (this.option, Location, this.inputs) = (option, location, inputs);

    public string Location { get; }

    /// <summary>Creates the folder, and checks that each of <paramref name="files"/> can be written there and is no input.</summary>
    public static OutputFolder Prepare(
        string option,
        string path,
        IReadOnlyList<string> inputs,
        params IEnumerable<string> files
    )
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new InputException($"{option} needs the name of a folder.");
        if (File.Exists(path))
            throw new InputException($"{option} {path}: This is a file, but the name of a folder is needed.");
        try
        {
            Directory.CreateDirectory(path);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{option} {path}: The folder cannot be created. {fault.Message}");
        }

        var folder = new OutputFolder(option, path, inputs);
        foreach (string name in files)
            folder.Prepare(name);
        return folder;
    }

    public OutputFolder Subfolder(string name, params IEnumerable<string> files) =>
        Prepare(option, Path.Join(Location, name), inputs, files);

    /// <summary>Streams text into a file, which appears whole or not at all.</summary>
    public void Write(string name, Action<TextWriter> write) =>
        Prepare(name)
            .Write(stream =>
            {
                using var writer = new StreamWriter(stream, bufferSize: BufferSize, leaveOpen: true) { NewLine = "\n" };
                write(writer);
            });

    private OutputFile Prepare(string name) => OutputFile.Prepare(option, Path.Join(Location, name), inputs);
}
