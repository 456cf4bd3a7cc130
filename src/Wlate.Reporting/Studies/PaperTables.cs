using Wlate.Simulation;

namespace Wlate.Reporting;

/// <summary>The paper's Monte Carlo tables, with our figure beside each of theirs.</summary>
internal static class PaperTables
{
    public static IEnumerable<Block> Of(IReadOnlyList<PaperComparison> all)
    {
        foreach (
            IGrouping<(string Table, string Statistic), PaperComparison> table in all.GroupBy(row => (row.Table, row.Statistic))
        )
        {
            yield return Table.OfGroups(
                $"{table.Key.Table}: {(table.Key.Statistic == "mse" ? "mean squared error" : "coverage of 95% intervals, %")}",
                [
                    "alpha",
                    "beta",
                    "n",
                    .. table.Select(row => row.Estimator).Distinct().SelectMany(estimator => (string[])[estimator, "paper"]),
                ],
                table
                    .GroupBy(row => (row.Alpha, row.Beta))
                    .Select(design =>
                        design
                            .GroupBy(row => row.N)
                            .Select(size =>
                                (string[])
                                    [
                                        Words.Number(design.Key.Alpha),
                                        Words.Number(design.Key.Beta),
                                        Show.Count(size.Key),
                                        .. size.SelectMany(Pair),
                                    ]
                            )
                    )
            );
        }

        int judged = all.Count(row => row.Agrees is not null),
            agreeing = all.Count(row => row.Agrees == true);
        yield return new Paragraph(
            $"{agreeing} of the {judged} figures that can be judged agree with the paper's: an MSE within 15% or 0.015, a coverage within 1.5 points. Any other is marked (!). "
                + "Two kinds are shown but not judged. Below 2,000 rows, the MSE of a ratio estimator has no stable mean, so one wild draw can set it. "
                + "And the paper does not say which standard error its CWLATE coverage uses; ours is the robust interval's."
        );
    }

    private static string[] Pair(PaperComparison row) =>
        [
            (row.Agrees == false ? "(!) " : "")
                + (
                    row.Ours is null ? Show.Absent
                    : row.Statistic == "mse" ? StudyDocument.Figure(row.Ours)
                    : StudyDocument.Percent(row.Ours)
                ),
            new Show(2).Number(row.Statistic == "mse" ? row.Published : 100 * row.Published),
        ];
}
