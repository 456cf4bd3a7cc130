using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using Wlate.Cells;
using Wlate.Estimands;
using Wlate.Intervals;
using Wlate.Jumps;
using Wlate.Messages;
using Wlate.Numerics;

namespace Wlate;

/// <summary>A smooth function of the cells' jumps and shares. Give its value and gradient; wlate does the inference.</summary>
public abstract class WeightedEstimand : Estimand
{
    /// <summary>Names the estimand.</summary>
    /// <param name="term">The row's name in results.</param>
    /// <param name="defaultShares">The share rule when <see cref="RdOptions.Shares"/> is null.</param>
    [SuppressMessage("ApiDesign", "RS0022", Justification = "The base class has no protected members to expose.")]
    protected WeightedEstimand(string term, ShareRule defaultShares = ShareRule.Window)
        : base(term) => DefaultShares = defaultShares;

    /// <summary>The share rule when <see cref="RdOptions.Shares"/> is null.</summary>
    public ShareRule DefaultShares { get; }

    internal override ShareRule? ShareRuleByDefault => DefaultShares;

    internal override Func<WeightedCells, Linearized> OnCells => Linearize;

    /// <summary>Computes the estimand. It may be called from several threads at once.</summary>
    /// <param name="cells">The usable cells. Their shares sum to 1.</param>
    /// <param name="gradient">Receives the value's derivatives, one entry per cell.</param>
    /// <returns>The value.</returns>
    /// <exception cref="EstimationException">It is not identified. The message becomes a diagnostic, and other rows stand.</exception>
    public abstract double Evaluate(ReadOnlySpan<CellJump> cells, Span<CellGradient> gradient);

    internal override string? Unmet(SampleSummary sample) =>
        sample.CellColumns.IsEmpty
            ? $"The estimand {Term} averages over covariate cells. Name the covariates with {Option.Cells}."
            : null;

    internal override Preference PreferenceGiven(Circumstances circumstances) => Preference.Requested;

    internal sealed override EstimateRow MakeRow(Fits fits, List<Diagnostic> notes)
    {
        (WeightedCells cells, Settings settings) = (fits.CellsFor(this), fits.Pooled.Settings);
        Linearized plain = Linearize(cells);
        EstimateRow row = Infer(cells, plain, settings.Confidence, notes);
        if (row.Estimate is not null && !settings.Options.EstimatesOnly)
        {
            row.CellWeights = CellWeights(plain, cells);
            if (cells.Usable.Rule.NeedsManyClusters && row.StdErrorRobust is not null)
            {
                row.ClusterCoverage = cells
                    .Usable.DesignOf(plain.Coefficients())
                    .Coverage(settings.Confidence.Critical, cells.Usable.ClusterFactor);
            }

            notes.AddRange(Advice(cells, settings.Confidence));
        }
        return row;
    }

    /// <summary>
    /// Its row without the cells' weights. By default, inference is by the delta method, the paper's equation (14).
    /// </summary>
    private protected virtual EstimateRow Infer(
        WeightedCells cells,
        Linearized plain,
        Confidence level,
        List<Diagnostic> notes
    ) => Row(cells, cells.Infer(plain, level), notes);

    /// <summary>What a reader should know of this estimand in particular.</summary>
    private protected virtual IEnumerable<Diagnostic> Advice(WeightedCells cells, Confidence level) => [];

    /// <summary>A row with what every function of the cells reports.</summary>
    private protected EstimateRow Row(
        WeightedCells cells,
        Inference inference,
        List<Diagnostic> notes,
        EstimateStatus status = EstimateStatus.Estimated,
        PairEstimate? moments = null,
        Strength strength = Strength.Strong
    )
    {
        if (inference.Estimate is not null && (inference.StdError is null || (WeighsByCompliance && cells.HidesNoise)))
            notes.Add(cells.Usable.NestedNotice);
        return new EstimateRow(this, inference)
        {
            Status = status,
            RowsLeft = cells.Fits.Sum(fit => fit.RowsLeft),
            RowsRight = cells.Fits.Sum(fit => fit.RowsRight),
            Variance = cells.Usable.Rule.Name,
            Shares = cells.Shares.Rule,
            NoiseShare = WeighsByCompliance ? cells.NoiseShare : null,
            FirstStageF = WeighsByCompliance ? null : moments?.DenominatorF,
            SetF = moments?.RobustF,
            Strength = strength,
        };
    }

    /// <summary>
    /// With c_j = ∂β/∂δ_Yj, the weight on cell j's effect is c_j δ_Xj (the paper's theorem 2.1), and the policy that β is the
    /// LAPE of has p_j ∝ c_j (theorem A.1). Scaling p to sum to 1 also orients it when treatment is higher below the cutoff.
    /// </summary>
    private static ImmutableArray<CellWeight> CellWeights(Linearized estimand, WeightedCells cells)
    {
        double total = estimand.Gradient.Sum(cell => cell.ReducedForm);
        return [.. estimand.Gradient.Zip(cells.Jumps, (gradient, cell) =>
            {
                double? probability = total == 0 ? null : gradient.ReducedForm / total + 0.0;
                return new CellWeight(
                    cell.Share,
                    gradient.ReducedForm * cell.FirstStage + 0.0,
                    probability,
                    cell.Share > 0 ? probability / cell.Share : null
                );
            })];
    }

    private Linearized Linearize(WeightedCells cells)
    {
        var gradient = new CellGradient[cells.Count];
        double value = Evaluate(cells.Jumps, gradient);
        Linearized linearized = cells.Linearize(value, cells.Centred(gradient));
        return double.IsFinite(linearized.Corrected)
            ? linearized
            : throw new EstimationException("its value or gradient is not a finite number.");
    }
}
