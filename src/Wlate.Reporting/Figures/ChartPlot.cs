using System.Globalization;
using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;

namespace Wlate.Reporting;

/// <summary>Turns a <see cref="Chart"/> into a ScottPlot plot.</summary>
internal sealed class ChartPlot(Chart chart, Plot plot)
{
    private const float TextSize = 12,
        MarkerSize = 6,
        LegendLine = 17;

    private static readonly Color RuleColor = Color.FromHex("#505050");

    private readonly Interval _x = chart.XRange ?? Ranges.Around(Extent(chart, alongX: true)) ?? new Interval(0, 1);

    private readonly Interval _y =
        chart.Categories.Count > 0
            ? new Interval(0.4 - chart.Categories.Count, 0.6)
            : chart.YRange
                ?? Ranges.Around(Extent(chart, alongX: false).Select(y => chart.HasLogY ? Math.Log10(y) : y))
                ?? new Interval(0, 1);

    public static Plot Create(Chart chart, string font)
    {
        var plot = new Plot();
        var builder = new ChartPlot(chart, plot);
        if (chart.VerticalRule is { } x)
            plot.Add.VerticalLine(x, 1, RuleColor, LinePattern.DenselyDashed);
        if (chart.HorizontalRule is { } y)
            plot.Add.HorizontalLine(y, 1, RuleColor, LinePattern.DenselyDashed);
        plot.Add.Plottable(new EndOfDashes());
        foreach (Series series in chart.Series)
            builder.Add(series);
        if (chart.LabelsPoints)
            builder.LabelPoints(font);
        builder.SetAxes();
        builder.SetText(font);
        return plot;
    }

    /// <summary>The height of a chart's legend, which has two entries to a line.</summary>
    public static float LegendHeight(Chart chart) => chart.HasLegend ? LegendLine * ((chart.Series.Count + 1) / 2) + 8 : 0;

    /// <summary>The legend as a plot of its own. ScottPlot's, set outside a plot, cuts off the lines after its first.</summary>
    public static Plot CreateLegend(Chart chart, string font)
    {
        var plot = new Plot();
        var builder = new ChartPlot(chart with { HasLogY = false }, plot);
        foreach ((int index, Series series) in chart.Series.Index())
        {
            (double x, double y) = (0.16 + 0.4 * (index % 2), -(index / 2));
            if (series.Mark != Mark.Points)
                builder.Add(series with { Mark = Mark.Line, Points = [new(x, y), new(x + 0.08, y)] });
            if (series.Mark != Mark.Line)
                builder.Add(series with { Mark = Mark.Points, Points = [new(x + 0.04, y)] });
            builder.AddLabel(series.Name, x + 0.09, y, Alignment.MiddleLeft, font);
        }
        plot.HideAxesAndGrid();
        plot.Layout.Frameless();
        plot.Axes.SetLimits(0, 1, 0.5 - LegendHeight(chart) / LegendLine, 0.5);
        return plot;
    }

    private static IEnumerable<double> Extent(Chart chart, bool alongX) =>
        chart
            .Series.SelectMany(series =>
                series.Points.SelectMany(point =>
                    alongX == (series.Mark == Mark.Bars || chart.Categories.Count > 0)
                        ? [alongX ? point.X : point.Y, point.Low, point.High]
                        : (double?[])[alongX ? point.X : point.Y]
                )
            )
            .Append(alongX ? chart.VerticalRule : chart.HorizontalRule)
            .OfType<double>();

    private static string Tick(double value) =>
        (value + 0.0).ToString(
            Math.Abs(value) is >= 1e7 or (> 0 and < 1e-4) ? "0.#########e+0" : "#,0.##########",
            CultureInfo.InvariantCulture
        );

    /// <summary>About five round values within a range.</summary>
    private static NumericManual Ticks(Interval range, Func<double, string> label, double leastStep = 0)
    {
        double rough = (range.High - range.Low) / 6,
            unit = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step = Math.Max(
                leastStep,
                unit
                    * (rough / unit) switch
                    {
                        <= 1.2 => 1,
                        <= 2.4 => 2,
                        <= 6 => 5,
                        _ => 10,
                    }
            ),
            first = Math.Ceiling(range.Low / step);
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
            plot.Add.Bars(
                (Bar[])
                    [
                        .. series.Points.Select(bar => new Bar
                        {
                            Position = bar.X,
                            Value = bar.Y,
                            Size = bar.High!.Value - bar.Low!.Value,
                            FillColor = fill,
                            LineColor = Colors.White,
                            LineWidth = 0.5f,
                        }),
                    ]
            );
            return;
        }

        foreach (Point point in series.Points)
            AddInterval(point, color);
        if (series.Points.Any(point => point.Weight is not null))
        {
            double heaviest = series.Points.Max(point => Math.Abs(point.Weight!.Value)),
                largest = series.Points.Count > 50 ? 11 : 16;
            foreach (Point point in series.Points.Where(point => _x.Contains(point.X) && _y.Contains(point.Y)))
            {
                plot.Add.Marker(
                    point.X,
                    point.Y,
                    MarkerShape.FilledCircle,
                    (float)Math.Max(3, largest * Math.Sqrt(Math.Abs(point.Weight!.Value) / heaviest)),
                    color.WithAlpha(chart.Categories.Count > 0 ? 1 : 0.55)
                );
            }

            return;
        }

        if (series.Points.Count == 0)
            return;
        Coordinates[] points = [.. series.Points.Select(point => new Coordinates(point.X, Y(point.Y)))];
        if (series.Mark != Mark.Points)
        {
            Scatter line = plot.Add.ScatterLine(points, color);
            (line.LineWidth, line.LinePattern) = (series.Mark == Mark.Line ? 2.2f : 1.4f, Palette.DashOf(series.Style));
            plot.Add.Plottable(new EndOfDashes());
        }
        if (series.Mark != Mark.Line)
        {
            Scatter markers = plot.Add.ScatterPoints(points, color);
            (markers.MarkerShape, markers.MarkerSize, markers.MarkerLineWidth) = (
                Palette.MarkerOf(series.Style),
                MarkerSize,
                1.2f
            );
        }
    }

    private void AddLabel(string text, double x, double y, Alignment alignment, string font)
    {
        Text label = plot.Add.Text(Show.OneLine(text), x, y);
        (label.LabelFontName, label.LabelFontSize, label.LabelFontColor, label.LabelAlignment) = (
            font,
            TextSize - 1,
            Colors.Black,
            alignment
        );
    }

    /// <summary>Each label goes toward the middle, and below its point if an earlier point is just above.</summary>
    private void LabelPoints(string font)
    {
        Point[] points = [.. chart.Series.SelectMany(series => series.Points)];
        foreach (Point point in points)
        {
            double width = _x.High - _x.Low,
                height = _y.High - _y.Low;
            bool isOnRight = point.X > _x.Low + width / 2;
            bool isCrowded = points.Any(other =>
                other.Y > point.Y && other.Y - point.Y < 0.1 * height && Math.Abs(other.X - point.X) < 0.4 * width
            );
            Alignment alignment =
                isOnRight ? (isCrowded ? Alignment.UpperRight : Alignment.LowerRight)
                : isCrowded ? Alignment.UpperLeft
                : Alignment.LowerLeft;
            AddLabel(point.Label!, point.X + (isOnRight ? -0.02 : 0.02) * width, point.Y, alignment, font);
        }
    }

    private void AddInterval(Point point, Color color)
    {
        if (point is not { Low: { } low, High: { } high })
            return;
        Interval axis = chart.Categories.Count > 0 ? _x : _y;
        (low, high) = (Math.Clamp(low, axis.Low, axis.High), Math.Clamp(high, axis.Low, axis.High));
        LinePlot line =
            chart.Categories.Count > 0 ? plot.Add.Line(low, point.Y, high, point.Y) : plot.Add.Line(point.X, low, point.X, high);
        (line.Color, line.LineWidth) = (color, 1.3f);
    }

    private void SetAxes()
    {
        plot.Axes.SetLimits(_x.Low, _x.High, _y.Low, _y.High);
        plot.Axes.Bottom.TickGenerator = Ticks(_x, Tick);
        plot.Axes.Left.TickGenerator =
            chart.Categories.Count > 0
                ? new NumericManual(
                    [.. chart.Categories.Select((_, rank) => (double)-rank)],
                    [.. chart.Categories.Select(Show.OneLine)]
                )
            : chart.HasLogY ? Ticks(_y, power => Tick(Math.Pow(10, power)), leastStep: 1)
            : Ticks(_y, Tick);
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
        plot.Font.Set(font);

        static string Fitted(string text, int most) => Show.OneLine(text.Length <= most ? text : $"{text[..(most - 1)]}…");
    }

    /// <summary>ScottPlot leaves a line's dashes on its shared paint, and Skia's SVG writer then complains of each shape on standard error.</summary>
    private sealed class EndOfDashes : IPlottable
    {
        public bool IsVisible { get; set; } = true;

        public IAxes Axes { get; set; } = new Axes();

        public IEnumerable<LegendItem> LegendItems => [];

        public AxisLimits GetAxisLimits() => AxisLimits.NoLimits;

        public void Render(RenderPack rp) => rp.Paint.SKPathEffect = null!;
    }
}
