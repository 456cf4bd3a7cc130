namespace Wlate.Reporting;

/// <summary>A sweep as printed: a pair of lines per bandwidth, the estimators side by side.</summary>
internal static class SweepDocument
{
    public static IReadOnlyList<Block> Of(IReadOnlyList<SweepPoint> sweep, OutputOptions options)
    {
        RdResult any = sweep.First(point => point.Result is not null).Result!;
        return
        [
            new Paragraph(ResultFacts.Title(any)),
            ResultFacts.Design(any, withBandwidth: false),
            Table(sweep, options),
            .. Warnings(sweep),
        ];
    }

    public static Table Table(IReadOnlyList<SweepPoint> sweep, OutputOptions options)
    {
        RdResult[] results = [.. sweep.Select(point => point.Result).OfType<RdResult>()];
        string[] terms = [.. results[0].Estimates.Select(row => row.Term)];
        var show = Show.For(results.SelectMany(result => result.Estimates));
        string note =
            $"Standard errors are in parentheses. Below them are robust {ResultFacts.Level(results[0])} intervals, centred on the bias-corrected estimates. N counts the rows within h.";
        return new Table(
            $"Estimated effect on {results[0].Sample.Outcome}, by bandwidth",
            ["h", "b", "N", .. terms],
            [
                .. sweep.SelectMany(point =>
                    (string[][])
                        [
                            [
                                Show.Sides(point.Bandwidth),
                                Show.Sides(point.BiasBandwidth),
                                Show.Count(point.Result?.RowsLeft + point.Result?.RowsRight),
                                .. Each(point, Estimate),
                            ],
                            ["", "", "", .. Each(point, row => row.ConfLow is null ? "" : show.Interval(row))],
                        ]
                ),
            ]
        )
        {
            Notes = options.Stars ? [note, Show.StarNote] : [note],
        };

        string Estimate(EstimateRow row) =>
            show.WithError(row, options.Stars) + (row.Status == EstimateStatus.WeaklyIdentified ? " ?" : "");

        IEnumerable<string> Each(SweepPoint point, Func<EstimateRow, string> text) =>
            point.Result?.Estimates.Select(text) ?? terms.Select(_ => Show.Absent);
    }

    public static IEnumerable<Block> Warnings(IReadOnlyList<SweepPoint> sweep) =>
        ResultFacts.Diagnostics(RdSweep.Warnings(sweep));
}
