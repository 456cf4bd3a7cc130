using System.Collections.Immutable;
using Wlate.Intervals;
using Wlate.Numerics;
using Wlate.Sorting;

namespace Wlate.Cells;

/// <summary>Each cell's own jumps, and its effect β_j = δ_Yj / δ_Xj (the paper's theorem 2.1).</summary>
internal static class CellResults
{
    public static ImmutableArray<CellResult> Of(UsableCells cells, Confidence level, Workers workers)
    {
        var forAll = new Confidence(Tails.SizeOfEach(level.Size, Math.Max(cells.Count, 1)));
        return [.. workers.Map(cells.Count, cell => One(cells.Fits[cell]))];

        CellResult One(CellFit fit) =>
            Of(fit, Alone(fit), level.With(fit.DegreesOfFreedom), forAll.With(fit.DegreesOfFreedom).Critical);

        PairEstimate Alone(CellFit fit) =>
            fit.Alone(cells.Rule) with
            {
                Terms = cells is { Places: not null, Rule.Clustered: true }
                    ? a => Influence.OfClusters(fit.Rows.Clusters, fit.Totals, fit.RobustTotals, a)
                    : null,
            };
    }

    private static CellResult Of(CellFit fit, PairEstimate jumps, Confidence level, double forAll)
    {
        Inference effect = jumps.Ratio(level);
        return new CellResult(fit.Cell)
        {
            RowsLeft = fit.RowsLeft,
            RowsRight = fit.RowsRight,
            ClustersLeft = ClustersOf(fit.Rows.Left, fit.RowsLeft),
            ClustersRight = ClustersOf(fit.Rows.Right, fit.RowsRight),
            FirstStage = jumps.Denominator(level),
            ReducedForm = jumps.Numerator(level),
            Effect = effect,
            SimultaneousInterval = effect is { EstimateBiasCorrected: { } centre, StdErrorRobust: > 0 and double error }
                ? new Interval(centre - forAll * error, centre + forAll * error)
                : null,
        };
    }

    private static int? ClustersOf(SideRows rows, int count) =>
        rows.Cluster.IsEmpty ? null : rows.Slice(0, count).CountClusters();
}
