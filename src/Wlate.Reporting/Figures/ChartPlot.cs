using System.Globalization;
using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;

namespace Wlate.Reporting;

/// <summary>Turns a <see cref="Chart"/> into a ScottPlot plot.</summary>
internal sealed class ChartPlot(Chart chart, Plot plot)
{
    private const float TextSize = 12, MarkerSize = 6;

    private static readonly Color RuleColor = Color.FromHex("#505050");

    private readonly Interval _x = chart.XRange ?? Ranges.Around(Extent(chart, alongX: true)) ?? new Interval(0, 1);

    private readonly Interval _y = chart.Categories.Count > 0
        ? new Interval(0.4 - chart.Categories.Count, 0.6)
        : chart.YRange ?? Ranges.Around(Extent(chart, alongX: false).Select(y => chart.HasLogY ? Math.Log10(y) : y)) ?? new Interval(0, 1);

    public static Plot Create(Chart chart, string font)
    {
        var plot = new Plot();
        var builder = new ChartPlot(chart, plot);
        if (chart.VerticalRule is { } x) plot.Add.VerticalLine(x, 1, RuleColor, LinePattern.DenselyDashed);
        if (chart.HorizontalRule is { } y) plot.Add.HorizontalLine(y, 1, RuleColor, LinePattern.DenselyDashed);
        foreach (Series series in chart.Series) builder.Add(series);
        builder.SetAxes();
        builder.SetText(font);
        return plot;
    }

    private static IEnumerable<double> Extent(Chart chart, bool alongX) =>
        chart.Series.SelectMany(series => series.Points.SelectMany(point =>
                alongX == (series.Mark == Mark.Bars || chart.Categories.Count > 0) ? [alongX ? point.X : point.Y, point.Low, point.High] : (double?[])[alongX ? point.X : point.Y]))
            .Append(alongX ? chart.VerticalRule : chart.HorizontalRule)
            .OfType<double>();

    private static string Tick(double value) => (Math.Abs(value) is >= 1e7 or (> 0 and < 1e-4) ? value.ToString("0.#########e+0", CultureInfo.InvariantCulture) : value.ToString("#,0.##########", CultureInfo.InvariantCulture)) is var text && text == "-0" ? "0" : text;

    /// <summary>About five round values within a range.</summary>
    private static NumericManual Ticks(Interval range, Func<double, string> label, double leastStep = 0)
    {
        double rough = (range.High - range.Low) / 6, unit = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step = Math.Max(leastStep, unit * (rough / unit) switch { <= 1.2 => 1, <= 2.4 => 2, <= 6 => 5, _ => 10 }), first = Math.Ceiling(range.Low / step);
        double[] positions = [.. Enumerable.Range(0, 10).Select(tick => (first + tick) * step).Where(range.Contains)];
        return new NumericManual(positions, Array.ConvertAll(positions, label.Invoke));
    }

    private double Y(double value) => chart.HasLogY ? Math.Log10(value) : value;

    private void Add(Series series)
    {
        Color color = Palette.ColorOf(series.Style);
        if (series.Mark == Mark.Bars)
        {
            Color fill = color.WithAlpha(series.Style == Palette.Grey ? 0.45 : 0.9);
            plot.Add.Bars((Bar[])[.. series.Points.Select(bar => new Bar { Position = bar.X, Value = bar.Y, Size = bar.High!.Value - bar.Low!.Value, FillColor = fill, LineColor = Colors.White, LineWidth = 0.5f })]);
            return;
        }

        foreach (Point point in series.Points) AddInterval(point, color);
        if (series.Points.Any(point => point.Weight is not null))
        {
            double heaviest = series.Points.Max(point => Math.Abs(point.Weight!.Value)), largest = series.Points.Count > 50 ? 11 : 16;
            foreach (Point point in series.Points.Where(point => _x.Contains(point.X) && _y.Contains(point.Y)))
                plot.Add.Marker(point.X, point.Y, MarkerShape.FilledCircle, (float)Math.Max(3, largest * Math.Sqrt(Math.Abs(point.Weight!.Value) / heaviest)), color.WithAlpha(chart.Categories.Count > 0 ? 1 : 0.55));
            return;
        }

        if (series.Points.Count == 0) return;
        Scatter line = plot.Add.Scatter(series.Points.Select(point => new Coordinates(point.X, Y(point.Y))).ToArray(), color);
        (line.LineWidth, line.LinePattern) = (series.Mark switch { Mark.Points => 0, Mark.Line => 2.2f, _ => 1.4f }, Palette.DashOf(series.Style));
        (line.MarkerShape, line.MarkerSize, line.MarkerLineWidth) = (series.Mark == Mark.Line ? MarkerShape.None : Palette.MarkerOf(series.Style), MarkerSize, 1.2f);
        if (chart.HasLegend) line.LegendText = series.Name;
    }

    private void AddInterval(Point point, Color color)
    {
        if (point is not { Low: { } low, High: { } high }) return;
        Interval axis = chart.Categories.Count > 0 ? _x : _y;
        (low, high) = (Math.Clamp(low, axis.Low, axis.High), Math.Clamp(high, axis.Low, axis.High));
        LinePlot line = chart.Categories.Count > 0 ? plot.Add.Line(low, point.Y, high, point.Y) : plot.Add.Line(point.X, low, point.X, high);
        (line.Color, line.LineWidth) = (color, 1.3f);
    }

    private void SetAxes()
    {
        plot.Axes.SetLimits(_x.Low, _x.High, _y.Low, _y.High);
        plot.Axes.Bottom.TickGenerator = Ticks(_x, Tick);
        plot.Axes.Left.TickGenerator = chart.Categories.Count > 0
            ? new NumericManual([.. chart.Categories.Select((_, rank) => (double)-rank)], [.. chart.Categories.Select(Show.OneLine)])
            : chart.HasLogY ? Ticks(_y, power => Tick(Math.Pow(10, power)), leastStep: 1) : Ticks(_y, Tick);
        plot.Axes.Top.FrameLineStyle.Width = plot.Axes.Right.FrameLineStyle.Width = 0;
        plot.Grid.MajorLineColor = Color.FromHex("#ECECEC");
        plot.Benchmark.IsVisible = false;
    }

    private void SetText(string font)
    {
        plot.Title(Fitted(chart.Title, 52), TextSize + 1);
        plot.XLabel(Fitted(chart.XLabel, 56), TextSize);
        plot.YLabel(Fitted(chart.YLabel, 36), TextSize);
        plot.Axes.Bottom.Label.Bold = plot.Axes.Left.Label.Bold = plot.Axes.Title.Label.Bold = false;
        plot.Axes.Bottom.TickLabelStyle.FontSize = plot.Axes.Left.TickLabelStyle.FontSize = TextSize - 1;
        plot.Legend.IsVisible = false;
        if (chart.HasLegend)
        {
            plot.ShowLegend(Edge.Bottom).Padding = new PixelPadding(2);
            (plot.Legend.Orientation, plot.Legend.FontSize, plot.Legend.OutlineWidth, plot.Legend.ShadowColor) = (Orientation.Horizontal, TextSize - 1, 0, Colors.Transparent);
        }
        plot.Font.Set(font);

        static string Fitted(string text, int most) => Show.OneLine(text.Length <= most ? text : $"{text[..(most - 1)]}…");
    }
}
