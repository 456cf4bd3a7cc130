using System.Collections.Immutable;

namespace Wlate;

/// <summary>The advice that concerns cells.</summary>
internal sealed class CellAdvice(CellSystem cells, Settings settings, ImmutableArray<EstimateRow> rows)
{
    public const string HighNoiseShareCode = "high_noise_share";

    /// <summary>The weighted estimands that have an estimate.</summary>
    private IEnumerable<(WeightedEstimand Estimand, EstimateRow Row)> Weighted =>
        from pair in settings.Estimands.Zip(rows)
        where pair.First is WeightedEstimand && pair.Second.Estimate is not null
        select ((WeightedEstimand)pair.First, pair.Second);

    public IEnumerable<Diagnostic?> All(ImmutableArray<HypothesisTest> tests) =>
        [HighNoiseShare(), OppositeFirstStages(), MixedSigns(), ShareJump(tests), ShareRuleMatters(), DominantCell(), Welfare()];

    private static Diagnostic? ShareJump(ImmutableArray<HypothesisTest> tests) =>
        tests.FirstOrDefault(test => test.Name == CellTests.ContinuousShares)?.PValue is < Thresholds.Size and double p
            ? new(
                "cell_share_jump",
                Severity.Warning,
                $"The mix of cells jumps at the cutoff ({Words.PValue(p)}), so the standard estimate compares unlike groups. "
                    + "Rely on the CWLATE, which compares within cells, and ask whether people sorted on anything else."
            )
            : null;

    /// <summary>Speaks when much of τ is noise, or when taking the noise out would move the estimate by much.</summary>
    private Diagnostic? HighNoiseShare()
    {
        if (
            cells.Count < 2
            || Weighted.FirstOrDefault(pair => pair.Estimand is CwlateEstimand).Row
                is not { NoiseShare: { } noise, Shares: { } rule } row
        )
        {
            return null;
        }

        MomentRatio corrected = new CorrectedCwlateEstimand().Moments(cells, cells.Shares(rule));
        double? drift =
            corrected.Denominator.Value > 0
                ? Math.Abs(corrected.Quotient().Corrected - row.EstimateBiasCorrected!.Value) / row.StdErrorRobust
                : null;
        if (noise <= Thresholds.NoiseShare && !(drift > Thresholds.Shift))
            return null;

        bool isWeak = rows.Any(other =>
            other.Term == Estimand.CwlateCorrected.Term && (other.Estimate is null || other.HasUnboundedSet)
        );
        return new(
            HighNoiseShareCode,
            Severity.Warning,
            $"Sampling noise is {Words.Percent(noise)} of the cells' squared first stages, which pulls cwlate toward the least squares estimate. "
                + $"Trust {(isWeak ? "only the Anderson-Rubin set of cwlate_corrected" : "cwlate_corrected")}, "
                + $"or {(rule == ShareRule.Precision ? "coarsen the cells" : "coarsen the cells, or use --shares precision")}."
        );
    }

    private Diagnostic? OppositeFirstStages()
    {
        // A small cell may see no noise by chance, so its variance is taken as no less than its scores and the other cells imply.
        double critical = Tails.CriticalForAll(10 * Thresholds.Size, cells.Count);
        double typical = cells.Fits.Average(fit => fit.DesignPrecision * fit.Robust.Covariance().XX);
        ILookup<int, Cell> bySign = cells
            .Fits.Where(fit =>
                fit.Alone(cells.Rule).Robust is { } robust
                && Math.Abs(fit.Jump.Corrected.X) > critical * Math.Sqrt(Math.Max(robust.XX, typical / fit.DesignPrecision))
            )
            .ToLookup(fit => Math.Sign(fit.Jump.Corrected.X), fit => fit.Cell);
        return bySign.Count < 2
            ? null
            : new(
                "opposite_first_stages",
                Severity.Warning,
                $"At the cutoff, treatment rises in {Words.Cells([.. bySign[1]])} and falls in {Words.Cells([.. bySign[-1]])}, so the standard estimate is no average of effects. "
                    + "Report the CWLATE, which stays valid."
            );
    }

    private Diagnostic? MixedSigns()
    {
        string[] terms =
        [
            .. from pair in Weighted
            let signed = pair.Estimand.OneSigned(WeightedEstimand.Jumps(cells, cells.Shares(pair.Row.Shares!.Value))).ToArray()
            where signed.Any(value => value > 0) && signed.Any(value => value < 0)
            select pair.Row.Term,
        ];
        return terms.Length == 0
            ? null
            : new(
                "mixed_signs",
                Severity.Warning,
                $"The estimated first stages, or their products with the instrument, differ in sign across cells, which breaks an assumption of {string.Join(", ", terms)}. "
                    + "If that is more than noise, report the CWLATE instead."
            );
    }

    /// <summary>Speaks when shares at the cutoff would move the estimate by much, and by more than their own noise.</summary>
    private Diagnostic? ShareRuleMatters()
    {
        (WeightedEstimand estimand, EstimateRow? row) = Weighted.FirstOrDefault(pair =>
            pair.Row.Shares is ShareRule.Window or ShareRule.Precision
        );
        if (cells.Count < 2 || row is not { StdErrorRobust: { } error, Shares: { } rule })
            return null;

        CellShares chosen = cells.Shares(rule),
            atCutoff = cells.Shares(ShareRule.Cutoff);
        CellGradient[] gradient = estimand.Linearize(cells, chosen).Gradient;
        double shift = gradient.Select((cell, j) => cell.Share * (atCutoff.Value[j] - chosen.Value[j])).Sum();
        var ofShares = new Linearized(shift, shift, Array.ConvertAll(gradient, cell => new CellGradient(0, 0, cell.Share)));
        return
            Math.Abs(shift) > Thresholds.Shift * error
            && Math.Abs(shift) > Tails.Critical(2 * Thresholds.Size) * cells.Infer(atCutoff, ofShares, 0).StdError
            ? new(
                "share_rule_matters",
                Severity.Warning,
                $"The mix of cells changes with the score: with shares at the cutoff, {row.Term} would move by about {Words.Number(shift, 2)}. "
                    + "Use --shares cutoff if your question is about people exactly at the cutoff."
            )
            : null;
    }

    /// <summary>Of two cells, one often dominates by design, so that is only noted.</summary>
    private Diagnostic? DominantCell()
    {
        if (cells.Count < 2 || Weighted.FirstOrDefault(pair => pair.Estimand is CwlateEstimand).Row is not { } row)
            return null;
        (int index, CellWeight heaviest) = row.CellWeights.Index().MaxBy(cell => cell.Item.Weight);
        return heaviest.Weight <= Thresholds.DominantWeight(cells.Count)
            ? null
            : new(
                "dominant_cell",
                cells.Count > 2 ? Severity.Warning : Severity.Info,
                $"Cell '{cells.Fits[index].Cell}' carries {Words.Percent(heaviest.Weight)} of the weight in {row.Term}. Describe the estimate as mostly that cell's effect."
            );
    }

    private Diagnostic? Welfare()
    {
        if (!Weighted.Any(pair => pair.Estimand is WelfareEstimand))
            return null;
        Cell[] unsure =
        [
            .. cells
                .Fits.Where(fit => !(fit.Alone(cells.Rule).Ratio(settings.Critical).PValue < settings.Size))
                .Select(fit => fit.Cell),
        ];
        return new(
            "welfare_optimistic",
            unsure.Length > 0 ? Severity.Warning : Severity.Info,
            "welfare picks the cells that gain from the same data that measures the gain, so it is optimistic when an effect is near 0"
                + (unsure.Length > 0 ? $", as in {Words.Cells(unsure)}" : "")
                + ". Read it as an upper estimate."
        );
    }
}
