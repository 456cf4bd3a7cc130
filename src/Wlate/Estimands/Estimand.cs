namespace Wlate;

/// <summary>A quantity to estimate: one row of a result. Derive from <see cref="WeightedEstimand"/> to add your own.</summary>
public abstract class Estimand
{
    private protected Estimand(string term) => Term = term;

    /// <summary>The usual fuzzy or sharp estimate, without covariates.</summary>
    public static Estimand Standard { get; } = new StandardEstimand("standard");

    /// <summary>The usual estimate with linear controls. With no controls given, the cells serve as controls.</summary>
    public static Estimand StandardAdjusted { get; } = new StandardEstimand("standard_adjusted");

    /// <summary>The compliance-weighted LATE: cell effects weighted by share times squared first stage.</summary>
    public static Estimand Cwlate { get; } = new CwlateEstimand();

    /// <summary>The CWLATE with the sampling noise taken out of its weights, for many or small cells.</summary>
    public static Estimand CwlateCorrected { get; } = new CorrectedCwlateEstimand();

    /// <summary>The effect on all compliers at the cutoff, built from the cells.</summary>
    public static Estimand Unconditional { get; } = new UnconditionalEstimand();

    /// <summary>The mean of the cell effects, weighted by share alone.</summary>
    public static Estimand Average { get; } = new AverageEstimand();

    /// <summary>The row's name in results.</summary>
    public string Term { get; }

    /// <summary>The mean effect in the cells that gain from treatment.</summary>
    /// <param name="lowerIsBetter">Whether a gain is a fall in the outcome.</param>
    public static Estimand Welfare(bool lowerIsBetter = false) => new WelfareEstimand(lowerIsBetter);

    /// <summary>The mean of the cell effects under another distribution of cells.</summary>
    /// <param name="distribution">Non-negative values, which are scaled to sum to 1. A cell not listed gets 0.</param>
    public static Estimand Counterfactual(CellTable distribution) => new CounterfactualEstimand(distribution);

    /// <summary>The weighted LATE with your own weights ω: Σ π ω β / Σ π ω.</summary>
    /// <param name="weights">A non-negative ω for every cell.</param>
    public static Estimand Omega(CellTable weights) => new OmegaEstimand(weights);

    /// <summary>The weighted LATE of an instrument b: Σ π b δ_Y / Σ π b δ_X.</summary>
    /// <param name="instrument">A value b for every cell.</param>
    public static Estimand Instrument(CellTable instrument) => new InstrumentEstimand(instrument);

    /// <summary>The effect on the compliers that a targeting policy reaches (its LAPE).</summary>
    /// <param name="distribution">Non-negative values, which are scaled to sum to 1. A cell not listed gets 0.</param>
    public static Estimand Policy(CellTable distribution) => new PolicyEstimand(distribution);

    /// <inheritdoc cref="Term"/>
    public override string ToString() => Term;

    private sealed class StandardEstimand(string term) : Estimand(term);
}
