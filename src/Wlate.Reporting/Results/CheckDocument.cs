namespace Wlate.Reporting;

/// <summary>Validity checks as printed: the verdicts, then each check's lines and what a failure of it means.</summary>
internal static class CheckDocument
{
    public static IReadOnlyList<Block> Of(CheckedResult checks, OutputOptions options) =>
        [
            new Paragraph(ResultFacts.Title(checks.Result)),
            ResultFacts.Design(checks.Result, withBandwidth: true),
            .. Tables(checks, options),
            .. ResultFacts.Diagnostics(checks.Result.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Warning)),
        ];

    public static IEnumerable<Table> Tables(CheckedResult checks, OutputOptions options)
    {
        EstimateRow main = checks.Result.Headline;
        var show = Show.For([main]);
        yield return new Table(
            "Validity checks",
            ["Check", "Verdict"],
            [
                .. checks.Checks.Select(check =>
                    (string[])
                        [
                            check.Title,
                            check.Status switch
                            {
                                CheckStatus.Passed => "passed",
                                CheckStatus.Failed => "FAILED",
                                _ => "not run",
                            },
                        ]
                ),
            ]
        )
        {
            TextColumns = [0, 1],
            Notes =
            [
                $"The main estimate is {main.Term}: {show.WithError(main)}, robust interval {show.Interval(main)}. A check fails when one of its p-values is below "
                    + $"{Words.Number(1 - checks.Result.Options.Level / 100)} divided by its number of tests. Passing is no proof that the design is valid.",
                .. checks
                    .Checks.Where(check => check.Status == CheckStatus.NotRun)
                    .Select(check => $"{check.Title} was not run. {check.Finding}"),
            ],
        };
        foreach (CheckResult check in checks.Checks.Where(check => check.Status != CheckStatus.NotRun))
            yield return Lines(check, checks.Result, options.MaxCells);
    }

    private static Table Lines(CheckResult check, RdResult result, int most)
    {
        bool isCut = check.Name == "leave_one_out" && check.Lines.Length > most,
            hasEstimates = check.Lines.Any(line => line.Estimate is not null);
        CheckLine[] lines = isCut ? [.. check.Lines.OrderBy(line => line.PValue ?? 1).Take(most)] : [.. check.Lines];
        bool againstMain = check.Name is "donut" or "leave_one_out";
        string[] estimateHeader = hasEstimates
            ? [againstMain ? "Estimate" : "Jump", $"Robust {ResultFacts.Level(result)} interval"]
            : [];
        return new Table(
            check.Title,
            ["", "Rows left", "Rows right", .. estimateHeader, againstMain ? "p against main" : "p-value", "Flag"],
            [.. lines.Select(Line)]
        )
        {
            Notes =
            [
                $"{check.Finding} {check.Meaning}",
                .. isCut ? [$"These are the {most} of {check.Lines.Length} that move it most."] : (string[])[],
                .. lines.Where(line => line.Note is not null).Select(line => $"{line.Label}: {line.Note}"),
            ],
        };

        string[] Line(CheckLine line)
        {
            Show show = Show.For(againstMain || line.Estimate is null ? [result.Headline] : [line.Estimate]);
            string[] estimate =
                !hasEstimates ? []
                : line.Estimate is { } found ? [show.WithError(found), show.Interval(found)]
                : [Show.Absent, Show.Absent];
            return
            [
                line.Label,
                Show.Count(line.RowsLeft),
                Show.Count(line.RowsRight),
                .. estimate,
                Show.PValue(line.PValue),
                line.IsFlagged ? "flagged" : "",
            ];
        }
    }
}
