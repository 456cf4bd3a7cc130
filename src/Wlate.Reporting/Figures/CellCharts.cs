namespace Wlate.Reporting;

/// <summary>The charts that compare cells.</summary>
internal static class CellCharts
{
    // With more cells than this, weights are shown as running totals, not cell by cell.
    private const int MostListed = 20;

    /// <summary>The positions of the cells to show, heaviest first.</summary>
    public static int[] Shown(RdResult result, int most) =>
        result.Cells.IsEmpty
            ? throw new InputException("This figure compares cells, and the result has no usable cell. Give --cells.")
            : CellTables.Heaviest(result, Math.Max(1, most));

    public static string Which(RdResult result, int shown) =>
        shown == result.Cells.Length ? "each cell" : $"the {shown} heaviest of {Show.Count(result.Cells.Length)} cells";

    public static Chart Effects(RdResult result, int most)
    {
        int[] cells = Shown(result, most);
        Point[] points =
        [
            .. from rank in Enumerable.Range(0, cells.Length)
            let cell = result.Cells[cells[rank]]
            where cell.Effect.EstimateBiasCorrected is not null
            select new Point(
                cell.Effect.EstimateBiasCorrected!.Value,
                -rank,
                cell.Effect.ConfLow,
                cell.Effect.ConfHigh,
                WeightOf(result, cells[rank]),
                cell.RowsLeft + cell.RowsRight,
                cell.Cell.Name
            ),
        ];
        (double low, double high) = Ranges.Around(
            Weightiest(points).SelectMany(point => (double[])[point.Low ?? point.X, point.High ?? point.X])
        ) ?? default;
        string title = cells.Length < result.Cells.Length ? $"Effects in {Which(result, cells.Length)}" : "Effects by cell";
        return new Chart(
            title,
            $"Effect on {result.Sample.Outcome}",
            $"{string.Join(" / ", result.Sample.CellColumns)} (weight)",
            [new Series("bias-corrected effect", Mark.Points, 0, points)]
        )
        {
            Categories =
            [
                .. cells.Select(cell => $"{Short(result.Cells[cell].Cell.Name)} ({Show.Percent(WeightOf(result, cell))})"),
            ],
            VerticalRule = result.Headline.EstimateBiasCorrected,
            XRange = Ranges.Around(
                points.Select(point => point.X).Where(x => x > 2 * low - high && x < 2 * high - low).Concat([low, high, 0])
            ),
        };
    }

    public static Chart Compliance(RdResult result)
    {
        Point[] points =
        [
            .. from index in Shown(result, int.MaxValue)
            let cell = result.Cells[index]
            where cell.Effect.Estimate is not null
            select new Point(
                cell.FirstStage.Estimate!.Value,
                cell.Effect.Estimate!.Value,
                Weight: WeightOf(result, index),
                Rows: cell.RowsLeft + cell.RowsRight,
                Label: cell.Cell.Name
            ),
        ];
        Interval? range = Ranges.Around(
            (points.Length > 10 ? Weightiest(points) : points).Select(point => point.Y).Append(0),
            margin: 0.12
        );
        int outside = points.Count(point => range?.Contains(point.Y) == false);
        return new Chart(
            outside > 0 ? $"Effect by first stage ({outside} off the scale)" : "Effect by first stage",
            $"First stage: jump in {result.Sample.Treatment ?? "treatment"}",
            $"Effect on {result.Sample.Outcome}",
            [new Series("cell", Mark.Points, 0, points)]
        )
        {
            HorizontalRule = result.Headline.Estimate,
            YRange = range,
            LabelsPoints = points.Length <= 8,
        };
    }

    public static Chart Weights(RdResult result)
    {
        int[] cells = Shown(result, int.MaxValue);
        EstimateRow leading = CellTables.Leading(result)
            ?? throw new InputException(
                "This figure compares weighted estimands, and none was estimated. Ask for cwlate in --estimands."
            );
        (string Name, int Style, Func<int, double> Weight)[] sets =
        [
            ($"share ({Words.Of(leading.Shares!.Value)})", Palette.Grey, cell => leading.CellWeights[cell].Share),
            .. result
                .Estimates.Where(row => !row.CellWeights.IsEmpty)
                .Select((row, style) => (row.Term, style, (Func<int, double>)(cell => row.CellWeights[cell].Weight))),
        ];
        if (cells.Length <= MostListed)
        {
            IEnumerable<Series> dots = sets.Select(
                (set, at) =>
                    new Series(
                        set.Name,
                        Mark.Points,
                        set.Style,
                        [
                            .. cells.Select(
                                (cell, rank) =>
                                    new Point(
                                        100 * set.Weight(cell),
                                        -rank + 0.5 * (0.5 - at / (sets.Length - 1.0)),
                                        Label: result.Cells[cell].Cell.Name
                                    )
                            ),
                        ]
                    )
            );
            return new Chart("Weights by cell", "Weight, %", string.Join(" / ", result.Sample.CellColumns), [.. dots])
            {
                Categories = [.. cells.Select(cell => Short(result.Cells[cell].Cell.Name))],
                HasLegend = true,
                VerticalRule = 0,
            };
        }

        int[] ordered = [.. cells.OrderBy(cell => result.Cells[cell].FirstStage.Estimate)];
        IEnumerable<Series> curves = sets.Select(set =>
        {
            double total = 0;
            return new Series(
                set.Name,
                Mark.Line,
                set.Style,
                [
                    .. ordered.Select(cell => new Point(
                        result.Cells[cell].FirstStage.Estimate!.Value,
                        total += 100 * set.Weight(cell),
                        Label: result.Cells[cell].Cell.Name
                    )),
                ]
            );
        });
        return new Chart(
            $"Weights of {Show.Count(cells.Length)} cells",
            "Cell's first stage",
            "Weight on cells up to it, %",
            [.. curves]
        )
        {
            HasLegend = true,
        };
    }

    /// <summary>The leading estimand's weight, or without one the cell's part of the rows.</summary>
    private static double WeightOf(RdResult result, int cell) =>
        CellTables.Leading(result)?.CellWeights[cell].Weight
        ?? (result.Cells[cell].RowsLeft + result.Cells[cell].RowsRight) / (double)(result.RowsLeft + result.RowsRight);

    /// <summary>Of points in order of weight, those that hold 95% of it. A cell with almost no first stage must not set the scale.</summary>
    private static IEnumerable<Point> Weightiest(Point[] points)
    {
        double left = 0.95 * points.Sum(point => Math.Abs(point.Weight!.Value));
        return points.TakeWhile(point => (left -= Math.Abs(point.Weight!.Value)) + Math.Abs(point.Weight.Value) > 0);
    }

    private static string Short(string name) => name.Length <= 36 ? name : $"{name[..17]}…{name[^18..]}";
}
