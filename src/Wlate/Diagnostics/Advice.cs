using System.Collections.Immutable;

namespace Wlate;

/// <summary>Looks over a finished estimate for reasons to doubt it, and says what to do about each.</summary>
internal static class Advice
{
    public static IEnumerable<Diagnostic> On(
        Estimation run,
        ImmutableArray<EstimateRow> rows,
        ImmutableArray<HypothesisTest> tests
    )
    {
        IEnumerable<Diagnostic?> found =
        [
            WeakFirstStage(rows),
            FewClusters(run),
            SharpDesign(run),
            MissingValues(run.Sample.Summary),
            ZeroWeights(run.Sample),
            MassPoints(run),
        ];
        if (run.Cells is { Count: > 0 } cells)
            found = found.Concat(new CellAdvice(cells, run.Settings, rows).All(tests));
        return found.OfType<Diagnostic>();
    }

    /// <summary>For a CWLATE the noise share is about 1 / F, but many cells raise it too, so its set must also be unbounded.</summary>
    private static Diagnostic? WeakFirstStage(ImmutableArray<EstimateRow> rows)
    {
        string[] weak =
        [
            .. from row in rows
            where
                row.NoiseShare is { } noise
                    ? noise > 1 / Thresholds.FirstStageF && (row.HasUnboundedSet || row.CellWeights.Length == 1)
                    : row.FirstStageF < Thresholds.FirstStageF || row.HasUnboundedSet
            select row.FirstStageF is < Thresholds.FirstStageF and double f ? $"{row.Term} (F = {Words.Number(f, 3)})"
            : row.HasUnboundedSet ? $"{row.Term} (unbounded set)"
            : row.Term,
        ];
        return weak.Length == 0
            ? null
            : new(
                "weak_first_stage",
                Severity.Warning,
                $"The first stage is weak for {string.Join(", ", weak)}, so the usual interval can mislead. Report the Anderson-Rubin set, which stays valid."
            );
    }

    private static Diagnostic? FewClusters(Estimation run)
    {
        if (!run.Settings.Variance.Clustered)
            return null;
        int fewest = run.Pooled.Fits.All.Min(side => side.Main.Rows.CountClusters());
        return fewest >= Thresholds.Clusters
            ? null
            : new(
                "few_clusters",
                Severity.Warning,
                $"One side has only {Words.Count(fewest, "cluster")} within the bandwidth, so intervals may be too short. Use --vce cr3, or cluster at a finer level."
            );
    }

    private static Diagnostic? SharpDesign(Estimation run) =>
        run.Sample.Summary.Treatment is { } name
        && run.Pooled.Value.X != 0
        && run.Pooled.Fits.All.All(side => side.Main.Rows.HasConstantTreatment())
            ? new(
                "sharp_design",
                Severity.Info,
                $"Within the bandwidth, '{name}' is fixed by the side of the cutoff, so the design is sharp and there is no compliance to weight by. "
                    + "Check that --treatment is the treatment received, not eligibility."
            )
            : null;

    private static Diagnostic? MissingValues(SampleSummary sample) =>
        sample.RowsIncomplete == 0
            ? null
            : new(
                "missing_values",
                Severity.Info,
                $"Dropped {Words.Count(sample.RowsIncomplete, "row")} ({Words.Percent(sample.RowsIncomplete / (double)(sample.RowsUsed + sample.RowsIncomplete))}) "
                    + $"for a missing value in {string.Join(", ", sample.Missing.Select(column => $"'{column.Column}' ({column.Rows})"))}. "
                    + "Check that values are not missing more often on one side of the cutoff."
            );

    private static Diagnostic? ZeroWeights(RdSample sample) =>
        sample.ZeroWeightRows == 0
            ? null
            : new(
                "zero_weights",
                Severity.Info,
                $"A weight of 0 keeps {Words.Count(sample.ZeroWeightRows, "row")} out of every fit, though the bandwidth selector still counts the scores. Use --where to remove such rows wholly."
            );

    private static Diagnostic? MassPoints(Estimation run) =>
        run.Bandwidths.Selector is null || !run.Sample.Spread.HasMassPoints
            ? null
            : new(
                "mass_points",
                Severity.Info,
                $"Many rows share a score, and the bandwidth selector {(run.Settings.Options.AdjustForMassPoints ? "allowed" : "was told not to allow")} for it. "
                    + "With few distinct scores near the cutoff, compare bandwidths with wlate sweep."
            );
}
