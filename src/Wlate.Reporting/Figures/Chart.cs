namespace Wlate.Reporting;

/// <summary>One panel of a figure, as numbers and words. It is drawn, and exported as CSV, from this alone.</summary>
internal sealed record Chart(string Title, string XLabel, string YLabel, IReadOnlyList<Series> Series)
{
    /// <summary>Names for y = 0, −1, −2 …, which make the vertical axis a list.</summary>
    public IReadOnlyList<string> Categories { get; init; } = [];

    public double? VerticalRule { get; init; }

    public double? HorizontalRule { get; init; }

    /// <summary>Limits that leave wild points outside; null shows everything.</summary>
    public Interval? XRange { get; init; }

    public Interval? YRange { get; init; }

    public bool HasLegend { get; init; }

    public bool LabelsPoints { get; init; }

    public bool HasLogY { get; init; }

    public IEnumerable<string> Texts =>
        [
            Title,
            XLabel,
            YLabel,
            .. Categories,
            .. Series.SelectMany(series => series.Points.Select(point => LabelsPoints ? point.Label! : "").Append(series.Name)),
        ];
}

internal enum Mark
{
    Points,
    Line,
    LineWithPoints,

    /// <summary>From <see cref="Point.Low"/> to <see cref="Point.High"/> along x, and from 0 to y.</summary>
    Bars,
}

/// <param name="Name">In the legend and in the export.</param>
/// <param name="Mark">How it is drawn.</param>
/// <param name="Style">Which colour, marker and dash it takes.</param>
/// <param name="Points">Its numbers.</param>
internal sealed record Series(string Name, Mark Mark, int Style, IReadOnlyList<Point> Points);

/// <summary>A point, with an interval along the axis that holds the values.</summary>
internal readonly record struct Point(
    double X,
    double Y,
    double? Low = null,
    double? High = null,
    double? Weight = null,
    int? Rows = null,
    string? Label = null
);
