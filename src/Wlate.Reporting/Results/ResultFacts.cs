namespace Wlate.Reporting;

/// <summary>The sentences that say what was estimated, from what, and how.</summary>
internal static class ResultFacts
{
    public static string Title(RdResult result) =>
        result.Sample.Treatment is { } treatment
            ? $"Fuzzy regression discontinuity: the effect of {treatment} on {result.Sample.Outcome}"
            : $"Sharp regression discontinuity: the effect of being at or above the cutoff on {result.Sample.Outcome}";

    public static string Level(RdResult result) => $"{Words.Number(result.Options.Level)}%";

    public static Facts Design(RdResult result, bool withBandwidth)
    {
        SampleSummary sample = result.Sample;
        (string Name, string? Value)[] facts =
        [
            ("Score", $"{sample.Score}, cutoff {Words.Number(sample.Cutoff, 15)}"),
            ("Rows", Rows(sample)),
            (
                "Cells",
                sample.CellColumns.IsEmpty
                    ? null
                    : string.Join(", ", sample.CellColumns)
                        + (withBandwidth ? $": {result.CellsUsed} used, {result.DroppedCells.Length} dropped as thin" : "")
            ),
            ("Controls", Controls(result)),
            ("Weights", sample.Weights),
            ("Bandwidth", withBandwidth ? Bandwidth(result) : null),
            ("Method", Method(result)),
        ];
        return new Facts([.. facts.Where(fact => fact.Value is not null).Select(fact => (fact.Name, fact.Value!))]);
    }

    public static string Bandwidth(RdResult result)
    {
        bool hasControls = result.Sample.Controls.Length + result.Sample.CategoricalControls.Length > 0;
        string how = result.Bandwidth.Selector switch
        {
            null => "given by hand",
            BandwidthSelector.Target =>
                $"chosen by the target rule for {result.Estimates.First(row => !row.Term.StartsWith("standard", StringComparison.Ordinal)).Term}",
            { } rule => $"chosen by {Words.Of(rule)} for the standard estimator{(hasControls ? " with the controls" : "")}",
        };
        string ownBias =
            result.Bandwidth.Selector is not null && result.Options.BiasBandwidth is not null ? ", but b by hand" : "";
        return $"h = {Show.Sides(result.Bandwidth.Main)}; bias bandwidth b = {Show.Sides(result.Bandwidth.Bias)}; {how}{ownBias}";
    }

    public static string Method(RdResult result)
    {
        RdOptions options = result.Options;
        string fit = options.Order switch
        {
            0 => "local constant",
            1 => "local linear",
            2 => "local quadratic",
            _ => $"local order-{options.Order}",
        };
        string variance = options.Variance switch
        {
            VarianceEstimator.NN => $"nn variance ({options.Neighbors} neighbours)",
            var other =>
                $"{Words.Of(other!.Value)} variance{(result.Sample.Cluster is { } cluster ? $", clustered by {cluster}" : "")}",
        };
        return $"{fit} fit, bias order {options.BiasOrder}, {Words.Of(options.Kernel)} kernel, {variance}";
    }

    public static IEnumerable<Block> Diagnostics(IEnumerable<Diagnostic> diagnostics) =>
        from diagnostic in diagnostics
        group $"{diagnostic.Message} [{diagnostic.Code}]" by diagnostic.Severity into ofSeverity
        orderby ofSeverity.Key descending
        select new Bullets(ofSeverity.Key == Severity.Warning ? "Warnings" : "Notes", [.. ofSeverity]);

    private static string Rows(SampleSummary sample)
    {
        IEnumerable<string> parts = sample.Excluded.Select(excluded =>
            $"{Show.Count(excluded.Rows)} left out by {excluded.Reason}"
        );
        if (sample.RowsIncomplete > 0)
        {
            parts = parts.Append(
                $"{Show.Count(sample.RowsIncomplete)} dropped for missing values ({string.Join(", ", sample.Missing.Select(column => $"{column.Column}: {Show.Count(column.Rows)}"))})"
            );
        }

        return $"{Show.Count(sample.RowsRead)} read, {Show.Count(sample.RowsUsed)} used, {string.Join(", ", parts.DefaultIfEmpty("none dropped"))}";
    }

    private static string? Controls(RdResult result)
    {
        string[] names =
        [
            .. result.Sample.Controls,
            .. result.Sample.CategoricalControls.Select(name => $"{name} (categorical)"),
        ];
        bool isShown = result.Estimates.Any(row => row.Term == Estimand.StandardAdjusted.Term);
        return names.Length > 0
                ? string.Join(", ", names) + (isShown ? ", in standard_adjusted only" : ", in the choice of bandwidth only")
            : isShown ? "the cells, in standard_adjusted only"
            : null;
    }
}
