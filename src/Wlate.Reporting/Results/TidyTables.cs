namespace Wlate.Reporting;

/// <summary>Estimates as lines with broom's column names, then ours.</summary>
/// <remarks>The statistic, the p-value and the interval are the robust ones, from the bias-corrected estimate.</remarks>
internal static class TidyTables
{
    private static readonly string[] Broom =
    [
        "term",
        "estimate",
        "std.error",
        "statistic",
        "p.value",
        "conf.low",
        "conf.high",
        "estimate.bc",
        "std.error.robust",
    ];
    private static readonly string[] Ours =
    [
        "n.left",
        "n.right",
        "h.left",
        "h.right",
        "b.left",
        "b.right",
        "shares",
        "noise.share",
        "ar.set",
        "status",
    ];

    public static TidyTable Of(RdResult result) => new([.. Broom, .. Ours], Lines(result));

    public static TidyTable Of(IReadOnlyList<SweepPoint> sweep) =>
        new(
            [.. Broom, .. Ours],
            sweep.SelectMany(point =>
                point.Result is { } result
                    ? Lines(result)
                    :
                    [
                        [
                            .. Values(null, null),
                            null,
                            null,
                            point.Bandwidth.Left,
                            point.Bandwidth.Right,
                            point.BiasBandwidth.Left,
                            point.BiasBandwidth.Right,
                            null,
                            null,
                            null,
                            "not_estimated",
                        ],
                    ]
            )
        );

    public static TidyTable Of(CheckedResult checks) =>
        new(
            [.. Broom, "check", "n.left", "n.right", "check.p.value", "flagged", "note"],
            from check in checks.Checks
            from line in check.Lines
            select (object?[])
                [
                    .. Values(line.Label, line.Estimate),
                    check.Name,
                    line.RowsLeft,
                    line.RowsRight,
                    line.PValue,
                    line.IsFlagged,
                    line.Note,
                ]
        );

    private static IEnumerable<object?[]> Lines(RdResult result) =>
        result.Estimates.Select(row =>
            (object?[])
                [
                    .. Values(row.Term, row),
                    row.RowsLeft,
                    row.RowsRight,
                    result.Bandwidth.Main.Left,
                    result.Bandwidth.Main.Right,
                    result.Bandwidth.Bias.Left,
                    result.Bandwidth.Bias.Right,
                    Json.Name(row.Shares)?.ToString(),
                    row.NoiseShare,
                    row.AndersonRubinSet is { } set
                        ? string.Join(
                            " or ",
                            set.Select(part => $"[{TidyTable.TextOf(part.Low)}, {TidyTable.TextOf(part.High)}]")
                        )
                        : null,
                    Json.Name<EstimateStatus>(row.Status)!.ToString(),
                ]
        );

    private static object?[] Values(string? term, Inference? row) =>
        [
            term,
            row?.Estimate,
            row?.StdError,
            row?.Statistic,
            row?.PValue,
            row?.ConfLow,
            row?.ConfHigh,
            row?.EstimateBiasCorrected,
            row?.StdErrorRobust,
        ];
}
