using System.Globalization;
using System.Text;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace GreyWolf.Cli;

/// <summary>The look that all figures share: dark on white, as in a paper.</summary>
internal static class FigureTheme
{
    private const int Width = 720,
        Height = 440;
    private static readonly OxyColor Ink = OxyColor.FromRgb(0x22, 0x22, 0x22),
        Grid = OxyColor.FromRgb(0xE6, 0xE6, 0xE6);

    /// <summary>The colours of Okabe and Ito, which stay apart under colour blindness.</summary>
    public static IReadOnlyList<OxyColor> Palette { get; } =
    [
        .. new[] { "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#F0E442" }.Select(
            OxyColor.Parse
        ),
    ];

    public static PlotModel Figure(string title, string subtitle) =>
        new()
        {
            Title = Literal(title),
            Subtitle = Literal(subtitle),
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "Helvetica, Arial, 'Liberation Sans', sans-serif",
            DefaultFontSize = 13,
            TitleFontSize = 16,
            SubtitleFontSize = 12,
            DefaultColors = [.. Palette],
            Background = OxyColors.White,
            TextColor = Ink,
            PlotAreaBorderColor = Ink,
            PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
            Padding = new OxyThickness(12, 12, 32, 12),
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.BottomCenter,
                    LegendOrientation = LegendOrientation.Horizontal,
                },
            },
        };

    public static LinearAxis Axis(AxisPosition position, string title) =>
        new()
        {
            Position = position,
            Title = Literal(title),
            AxisTitleDistance = 12,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = Grid,
            TicklineColor = Ink,
            MinorTickSize = 0,
        };

    /// <summary>A figure with two plain axes.</summary>
    public static PlotModel Plane(string title, string across, string up, string subtitle = "")
    {
        PlotModel figure = Figure(title, subtitle);
        figure.Axes.Add(Axis(AxisPosition.Bottom, across));
        figure.Axes.Add(Axis(AxisPosition.Left, up));
        return figure;
    }

    /// <summary>Evaluations from 0 to <paramref name="last"/>, with labels about <paramref name="spacing"/> pixels apart.</summary>
    public static LinearAxis LinearEvaluations(long last, int spacing)
    {
        LinearAxis axis = Axis(AxisPosition.Bottom, "Evaluations");
        (axis.Minimum, axis.Maximum) = (0, Math.Max(2, last));
        (axis.MinimumMajorStep, axis.IntervalLength, axis.StringFormat) = (1, spacing, "N0");
        return axis;
    }

    /// <summary>A bottom axis on which a number of evaluations lies at its common logarithm.</summary>
    public static LinearAxis LogEvaluations(double decades)
    {
        LinearAxis axis = Axis(AxisPosition.Bottom, "Evaluations (log scale)");
        (axis.Minimum, axis.Maximum, axis.MajorStep) = (0, decades, 1);
        axis.LabelFormatter = exponent => Names.Invariant($"{Math.Pow(10, exponent):N0}");
        return axis;
    }

    /// <summary>A user's text made safe to draw: OxyPlot reads ^{ and _{ as markup, and XML has no control characters.</summary>
    public static string Literal(string text) =>
        string.Concat(Names.Shorten(text, 120).EnumerateRunes())
            .Replace("^{", "^\u200B{", StringComparison.Ordinal)
            .Replace("_{", "_\u200B{", StringComparison.Ordinal);

    /// <summary>The figure as a file of its own, or as an element for a web page.</summary>
    public static string ToSvg(PlotModel figure, int width = Width, int height = Height, bool isDocument = true)
    {
        using var svg = new MemoryStream();
        SvgExporter.Export(
            figure,
            svg,
            width,
            height,
            isDocument,
            new SansSerifMeasurer(),
            useVerticalTextAlignmentWorkaround: true
        );
        string text = Encoding.UTF8.GetString(svg.ToArray());
        return text.TrimStart('\uFEFF').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    /// <summary>Figures one above another in one file. Each numbers its clipping paths from 1, so they are renamed.</summary>
    public static string Stack(params PlotModel[] figures)
    {
        IEnumerable<string> panels = figures
            .Select(figure => ToSvg(figure, isDocument: false))
            .Select(svg => svg[svg.IndexOf("<svg", StringComparison.Ordinal)..])
            .Select(
                (svg, i) =>
                    Names
                        .Invariant($"<g transform=\"translate(0 {i * Height})\">{svg}</g>\n")
                        .Replace("id=\"clipPath", $"id=\"panel{i}-clipPath", StringComparison.Ordinal)
                        .Replace("\"url(#clipPath", $"\"url(#panel{i}-clipPath", StringComparison.Ordinal)
            );
        return Names.Invariant(
            $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{Width}\" height=\"{figures.Length * Height}\">\n{string.Concat(panels)}</svg>\n"
        );
    }
}
