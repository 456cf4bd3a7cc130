using Wlate.Cells;
using Wlate.Comparisons;
using Wlate.Estimands;
using Wlate.Intervals;

namespace Wlate.Diagnostics;

/// <summary>Looks at the sample and its cells, before any row is chosen, for what bears on the choice.</summary>
internal static class Survey
{
    /// <param name="sample">The data.</param>
    /// <param name="pooled">The fit of all rows.</param>
    /// <param name="cells">The cells; null if there are none, or none was fitted.</param>
    /// <param name="health">How the usable cells bear their fits; null if there are none.</param>
    public static Circumstances Of(RdSample sample, PooledFit pooled, CellSystem? cells, CellHealth? health)
    {
        double thinRows = cells is { Thin.ArePooled: false }
            ? cells.Thin.ShareOf(pooled.Jump.RowsLeft + pooled.Jump.RowsRight)
            : 0;
        return new Circumstances
        {
            HasControls = sample.HasControls,
            IsSharp = pooled.Jump.Fits.All.All(side => side.Rows.HasConstantTreatment()),
            HasNoisyCells = health is { IsNoisy: true },
            HasManyThinRows = thinRows > Thresholds.ManyThinRows,
            WhyLearn =
                sample.Summary.Compliance is not null ? "you gave a compliance score"
                : !sample.Summary.Covariates.IsEmpty ? "you gave covariates"
                : cells is { Count: 0 } ? "every cell is too thin for a fit of its own"
                : thinRows > Thresholds.ThinRows
                    ? $"cells too thin for a fit of their own hold {Words.Percent(thinRows)} of the rows"
                : health?.Strain,
            PoolingFails = new(() => cells is not null && PoolingFails(cells.RowsOfAll, cells.Usable, pooled)),
        };
    }

    private static bool PoolingFails(CellRows[] rows, UsableCells usable, PooledFit pooled) =>
        (usable.Count > 1 && CellHealth.BySign(usable).Count > 1)
        || (pooled.Plan.CorrectsBias && ShareJump.Test(rows, pooled.Jump, pooled.Settings).PValue < Thresholds.Size);
}
