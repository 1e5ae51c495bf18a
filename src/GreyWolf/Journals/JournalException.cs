namespace GreyWolf;

/// <summary>A journal cannot be used: it belongs to another problem, is in use, is damaged or cannot be opened. The file is as it was.</summary>
public sealed class JournalException : IOException
{
    internal JournalException(string path, string reason, Exception? cause = null)
        : base($"The journal {path} {reason}", cause) { }
}
