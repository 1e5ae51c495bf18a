using System.Globalization;

namespace GreyWolf.Lab;

/// <summary>One mean and deviation as a paper prints them, slips included.</summary>
internal sealed record PublishedFigure(
    string Paper,
    int Table,
    string Algorithm,
    string Function,
    int Dimension,
    double Mean,
    double Std
)
{
    public static IReadOnlyList<PublishedFigure> All { get; } = Read();

    private static PublishedFigure[] Read()
    {
        CultureInfo invariant = CultureInfo.InvariantCulture;
        using var reader = new StreamReader(
            typeof(PublishedFigure).Assembly.GetManifestResourceStream("published.csv")!
        );
        return
        [
            .. reader
                .ReadToEnd()
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Where(line => line[0] != '#')
                .Skip(1)
                .Select(line => line.Split(','))
                .Select(c => new PublishedFigure(
                    c[0],
                    int.Parse(c[1], invariant),
                    c[2],
                    c[3],
                    int.Parse(c[4], invariant),
                    double.Parse(c[5], invariant),
                    double.Parse(c[6], invariant)
                )),
        ];
    }
}
