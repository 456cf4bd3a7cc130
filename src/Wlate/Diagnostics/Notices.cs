namespace Wlate;

/// <summary>The diagnostics that explain what estimation did, or why a number is missing.</summary>
internal static class Notices
{
    public static Diagnostic NotIdentified(string subject, string reason) =>
        new("not_identified", Severity.Warning, $"{subject} is not identified: {char.ToLowerInvariant(reason[0])}{reason[1..]}");

    public static Diagnostic WeakCells(string term, Cell[] cells) =>
        new(
            "weak_cells",
            Severity.Warning,
            $"{term} may not be identified: it divides by the first stage of {Words.Cells(cells)}, which cannot be told from zero, so its interval is withheld. "
                + "Use cwlate, which gives such cells little weight, or coarsen the cells."
        );

    public static Diagnostic ThinCells(CellSystem cells, Jump pooled)
    {
        double share = cells.Thin.Sum(cell => cell.RowsLeft + cell.RowsRight) / (double)(pooled.RowsLeft + pooled.RowsRight);
        string facts = $"{ThinFacts(cells)} They hold {Words.Percent(share)} of the rows within the bandwidth";
        return cells.IsPooled
            ? new(
                "thin_cells",
                Severity.Info,
                $"{facts}, and were pooled into one cell. Coarsen the cells if the pool mixes unlike groups."
            )
            : new(
                "thin_cells",
                Severity.Warning,
                $"{facts}, and the weighted estimands leave them out. To keep them, coarsen the cells or use --thin-cells pool."
            );
    }

    public static string ThinCellsRefused(CellSystem cells) =>
        $"{ThinFacts(cells)} Coarsen the cells, widen --bandwidth, or use --thin-cells drop or pool.";

    public static string EveryCellThin(CellSystem cells) =>
        $"every cell is thin. On each side of the cutoff a cell needs {cells.Plan.Order + 2} distinct scores within the bandwidth and "
        + $"{cells.Plan.BiasOrder + 2} within the bias bandwidth. Coarsen the cells or widen --bandwidth.";

    public static Diagnostic NestedCells(CellSystem cells) =>
        new(
            "cells_nested_in_clusters",
            Severity.Warning,
            $"On one side or both, the rows of {Words.Cells([.. cells.Fits.Where(fit => fit.IsNested).Select(fit => fit.Cell)])} lie within one cluster, "
                + "so their noise cannot be measured, and what depends on it is not reported. Use cells that span several clusters, or cluster at a finer level."
        );

    public static Diagnostic SideInOneCluster() =>
        new(
            "side_in_one_cluster",
            Severity.Warning,
            "All rows on one side of the cutoff lie in one cluster, so no standard error can be computed. Cluster at a finer level."
        );

    public static Diagnostic FirstStagesAllNoise() =>
        new(
            "first_stages_all_noise",
            Severity.Warning,
            "cwlate_corrected has no estimate, because the cells' first stages are no larger than their noise. Report its Anderson-Rubin set, or coarsen the cells."
        );

    public static Diagnostic NoNoise() =>
        new(
            "no_noise",
            Severity.Warning,
            "A standard error is 0, so it has no p-value: near the cutoff, the outcome is an exact function of treatment and the score. Check --outcome."
        );

    public static Diagnostic CollinearControls(string[] names) =>
        new(
            "collinear_controls",
            Severity.Warning,
            $"Within the bandwidth, the score and the other controls already explain {Words.List(names)}, which standard_adjusted leaves out. Remove what you did not mean to repeat."
        );

    public static Diagnostic ConstantTreatmentInPilot() =>
        new(
            "constant_treatment_in_pilot",
            Severity.Info,
            "Treatment is constant near the cutoff on one side, so the bandwidth was chosen for the outcome's jump alone. Compare other bandwidths with wlate sweep."
        );

    private static string ThinFacts(CellSystem cells)
    {
        Cell[] oneSided = [.. cells.Thin.Where(cell => cell.RowsLeft == 0 || cell.RowsRight == 0).Select(cell => cell.Cell)];
        return $"Thin cells, with too few distinct scores near the cutoff for a fit of their own: {Words.List(cells.Thin.Select(cell => cell.Cell))} "
            + $"({cells.Thin.Length} of {cells.Sample.Columns.Cells!.Levels.Length})."
            + (
                oneSided.Length == 0 ? "" : $" With no rows on one side, the effect in {Words.Cells(oneSided)} is not identified."
            );
    }
}
