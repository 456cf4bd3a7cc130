using System.Xml.Linq;
using SkiaSharp;
using Wlate.Simulation;

namespace Wlate.Reporting.Tests;

public class FigureTests
{
    private static readonly RdSample ManyCells = RdSample.Create(
        new Design { N = 150_000, Cells = 775 }.Draw(1) with
        {
            Controls = [],
        }
    );

    private static readonly Dictionary<string, Func<Figure>> Figures = new()
    {
        ["First stage"] = () => Figure.Jumps(Hostile.Sample, Hostile.Result),
        ["Reduced form: Łódź"] = () => Figure.JumpsByCell(Hostile.Sample, Hostile.Result, maxCells: 6),
        ["<script>alert(1)</script> ("] = () => Figure.CellEffects(Hostile.Result),
        ["First stage: jump in x&y"] = () => Figure.Compliance(Hostile.Result),
        ["R&D_50%"] = () => Figure.Weights(Hostile.Sample, Hostile.Result),
        ["Bandwidth h"] = () => Figure.Sweep(RdSweep.Run(Hostile.Sample, Hostile.Options)),
        ["</svg>z"] = () => Figure.Histogram(Hostile.Sample),
        ["Sample size"] = () =>
            Figure.Simulation(
                Hostile.Write(writer => Output.Write(writer, Simulated(), new OutputOptions { Format = OutputFormat.Json }))
            ),
        ["25 heaviest of 775 cells"] = () => Figure.CellEffects(Rd.Estimate(ManyCells, new RdOptions())),
        ["Weights of 775 cells"] = () => Figure.Weights(ManyCells, Rd.Estimate(ManyCells, new RdOptions())),
    };

    public static TheoryData<string> Texts => [.. Figures.Keys];

    [Theory]
    [MemberData(nameof(Texts))]
    public void A_figure_is_drawn_in_every_format_with_its_text_as_text(string text)
    {
        Machine.NeedsFonts();
        Figure figure = Figures[text]();
        XElement svg = XElement.Load(new MemoryStream(Save(figure, FigureFormat.Svg)));
        Assert.Contains(svg.Descendants(), element =>
            element.Name.LocalName == "text" && element.Value.Contains(text, StringComparison.Ordinal)
        );
        Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName is "script" or "i");
        Assert.True(Save(figure, FigureFormat.Pdf).AsSpan().StartsWith("%PDF"u8));

        using SKBitmap image = SKBitmap.Decode(Save(figure, FigureFormat.Png));
        Assert.True(image.Pixels.Count(pixel => pixel.Blue - pixel.Red > 60) > 200, "The data, which is blue, was not drawn.");
    }

    [Fact]
    public void The_plotted_effects_are_the_results()
    {
        Point[] points = [.. Figure.CellEffects(Hostile.Result).Panels[0].Series[0].Points];
        Assert.All(Hostile.Result.Cells, cell =>
            Assert.Contains(points, point =>
                (point.Label, point.X, point.Low, point.High)
                == (cell.Cell.Name, cell.Effect.EstimateBiasCorrected, cell.Effect.ConfLow, cell.Effect.ConfHigh)
            )
        );
        Assert.Equal(points.OrderByDescending(point => point.Weight), points);
    }

    [Fact]
    public void A_simulations_two_panels_add_up_to_its_mse()
    {
        IReadOnlyList<Chart> panels = Figures["Sample size"]().Panels;
        Close.Equal(Simulated().Scenarios[1].Estimators[2].Mse?.Value, panels.Sum(panel => panel.Series[2].Points[1].Y));
    }

    private static StudyResult Simulated() =>
        MonteCarlo.Run(
            new Study
            {
                Scenarios = [new("a", new Design { N = 1000 }, new Method()), new("b", new Design { N = 3000 }, new Method())],
                Draws = 30,
            }
        );

    private static byte[] Save(Figure figure, FigureFormat format)
    {
        using var stream = new MemoryStream();
        Assert.Null(figure.Save(stream, format));
        return stream.ToArray();
    }
}
