using System.Collections.Immutable;
using Wlate.Cells;
using Wlate.Jumps;
using Wlate.Messages;
using Wlate.Numerics;
using Wlate.Variance;

namespace Wlate.Diagnostics;

/// <summary>Warns where the clusters are too few, or too unequal, for the variance that was used.</summary>
internal static class ClusterAdvice
{
    /// <summary>Whether few clusters leave a row's interval well short of its level.</summary>
    public static bool FallsShort(double? coverage, Confidence level) => 1 - coverage > Thresholds.ExcessSize * level.Size;

    /// <param name="pooled">The jumps of all rows.</param>
    /// <param name="cells">The usable cells, if any.</param>
    /// <param name="settings">The options.</param>
    /// <param name="rows">The finished rows.</param>
    public static Diagnostic? On(Jump pooled, UsableCells? cells, Settings settings, ImmutableArray<EstimateRow> rows)
    {
        if (!settings.Variance.Clustered)
            return null;
        int fewest = pooled.Fits.All.Min(side => side.Main.Rows.CountClusters());
        string[] faults =
        [
            .. from row in rows
            where FallsShort(row.ClusterCoverage, settings.Confidence)
            select $"{row.Term} (about {Words.Percent(row.ClusterCoverage!.Value)} coverage)",
            .. ShortCells(cells, settings.Confidence),
        ];
        if (faults.Length == 0 && fewest >= Thresholds.Clusters)
            return null;

        string remedy = settings.Options.VarianceWasFilledIn
            ? "The standard rows keep rdrobust's variance. Report the finding, whose interval allows for few clusters."
            : $"Leave out {Option.Set(settings.Variance.Estimator)}: the default counts the clusters of each cell and "
                + "side, and allows for them.";
        return new(
            "few_clusters",
            Severity.Warning,
            faults.Length == 0
                ? $"One side has only {Words.Count(fewest, "cluster")} within the bandwidth, so intervals rest on few "
                    + $"independent groups. {remedy}"
                : $"The clusters near the cutoff are too few or too unequal for {Words.Of(settings.Variance.Estimator)}, "
                    + $"so intervals are too short, and tests reject too often, for {string.Join(", ", faults)}. {remedy}"
        );
    }

    private static IEnumerable<string> ShortCells(UsableCells? cells, Confidence level)
    {
        if (cells is not { Rule.NeedsManyClusters: true })
            return [];
        Cell[] few =
        [
            .. from fit in cells.Fits
            where
                !fit.IsNested
                && FallsShort(
                    Satterthwaite.Of(fit.Design!).Coverage(level.Critical, cells.Rule.ClusterFactor(fit.Totals.Length)),
                    level
                )
            select fit.Cell,
        ];
        return few.Length == 0 ? [] : [Words.Cells(few)];
    }
}
