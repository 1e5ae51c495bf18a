namespace GreyWolf.Cli;

internal static class ExitStatus
{
    public const int Done = 0;
    public const int NoAnswer = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;
}
