namespace GreyWolf;

/// <summary>What a run has to tell its user: each sentence is passed on once, and kept for the result.</summary>
internal sealed class Notices(Action<string>? listener)
{
    private readonly List<string> sentences = [];

    public void Add(string sentence)
    {
        if (sentences.Contains(sentence))
            return;

        sentences.Add(sentence);
        listener?.Invoke(sentence);
    }

    public string[] ToArray() => [.. sentences];
}
