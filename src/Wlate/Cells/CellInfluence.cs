using Wlate.Fitting;
using Wlate.Numerics;
using Wlate.Variance;

namespace Wlate.Cells;

/// <summary>
/// The terms of a function of the cells: ℓ_i g_j · e_i + t_i ∂β/∂π_j for each row, or their total for each cluster.
/// </summary>
internal static class CellInfluence
{
    public static Influence Of(UsableCells cells, CellShares shares, CellGradient[] gradient) =>
        cells.Rule.Clustered
            ? Influence.OfClusters(
                [.. Enumerable.Range(0, cells.ClusterCodes)],
                Totals(cells, gradient, fit => fit.Totals, shares.Terms, shares.Scales),
                Totals(cells, gradient, fit => fit.RobustTotals, shares.CorrectedTerms, shares.Scales),
                Pair.OnlyY
            )
            : ByRow(cells, shares, gradient);

    private static Pair[] Totals(
        UsableCells cells,
        CellGradient[] gradient,
        Func<CellFit, Pair[]> ofJumps,
        ShareTerms? ofShares,
        double[] scales
    )
    {
        var table = new ClusterTable(cells.ClusterCodes);
        for (int j = 0; j < cells.Count; j++)
        {
            int[] clusters = cells.Fits[j].Rows.Clusters;
            table.Add(clusters, ofJumps(cells.Fits[j]), gradient[j].OnJumps(), default);
            if (ofShares is not null)
                table.Add(clusters, ofShares.ByCluster[j], gradient[j].Share * scales[j] * Pair.OnlyY);
        }
        Pair[] totals = [.. table.Totals];
        table.Spend();
        return totals;
    }

    private static Influence ByRow(UsableCells cells, CellShares shares, CellGradient[] gradient)
    {
        Sides<int[][]> places = cells.Places!.Value;
        var terms = Influence.OfRows(Reach((fit, side) => fit.RowsOn(side)), Reach((fit, side) => fit.Rows[side].Count));
        for (int j = 0; j < cells.Count; j++)
        {
            (CellFit fit, double onShare) = (cells.Fits[j], gradient[j].Share * shares.Scales[j]);
            foreach (Side side in (ReadOnlySpan<Side>)[Side.Left, Side.Right])
            {
                RowTerms.Add(
                    terms,
                    SideFit.ForCell(fit.Rows[side], fit.Plan)!,
                    cells.Rule,
                    gradient[j].OnJumps(),
                    places[side][j]
                );
                shares.Terms?.AddRowTerms(terms.Conventional, fit, side, places[side][j], onShare);
                shares.CorrectedTerms?.AddRowTerms(terms.Robust, fit, side, places[side][j], onShare);
            }
        }
        return terms;

        int Reach(Func<CellFit, Side, int> rowsOf) =>
            Sides.Of(side => cells.Fits.Select((fit, j) => places[side][j][rowsOf(fit, side) - 1] + 1).Max()).All.Max();
    }
}
