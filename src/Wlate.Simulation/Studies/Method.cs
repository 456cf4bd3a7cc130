namespace Wlate.Simulation;

/// <summary>How each sample is estimated. The defaults do what <c>wlate estimate</c> does with W as the cells.</summary>
public sealed record Method
{
    /// <summary>The terms to estimate, separated by commas. Any that needs no table of cells may be named.</summary>
    public string Estimands { get; init; } = "standard,standard_adjusted,cwlate,cwlate_corrected";

    /// <summary>
    /// Follows the paper: <c>standard</c> chooses its own bandwidth; <c>standard_adjusted</c> has W as a numeric control
    /// and chooses its own; and the weighted estimands borrow the latter's.
    /// </summary>
    public bool FollowsPaper { get; init; }

    /// <summary>Also records how often each test rejects and each warning is given.</summary>
    public bool RecordsDiagnostics { get; init; }

    /// <inheritdoc cref="RdOptions.Shares"/>
    public ShareRule? Shares { get; init; }

    /// <summary>A bandwidth for both sides and both fits; null lets <see cref="Selector"/> choose.</summary>
    public double? Bandwidth { get; init; }

    /// <inheritdoc cref="RdOptions.Selector"/>
    public BandwidthSelector Selector { get; init; }

    /// <inheritdoc cref="RdOptions.Kernel"/>
    public Kernel Kernel { get; init; }

    /// <inheritdoc cref="RdOptions.Order"/>
    public int Order { get; init; } = 1;

    /// <inheritdoc cref="RdOptions.Variance"/>
    public VarianceEstimator? Variance { get; init; }

    /// <inheritdoc cref="RdOptions.Level"/>
    public double Level { get; init; } = 95;

    internal RdOptions ToOptions()
    {
        Estimand[] known =
        [
            Estimand.Standard,
            Estimand.StandardAdjusted,
            Estimand.Cwlate,
            Estimand.CwlateCorrected,
            Estimand.Unconditional,
            Estimand.Average,
            Estimand.Welfare(),
        ];
        Estimand[] asked = Estimands == "all" ? known : [.. Estimands.Split(',', StringSplitOptions.TrimEntries).Select(Find)];
        return new RdOptions
        {
            Estimands = asked,
            Shares = Shares,
            Bandwidth = Bandwidth is { } h ? new SidePair(h) : null,
            Selector = Selector,
            Kernel = Kernel,
            Order = Order,
            Variance = Variance,
            Level = Level,
            EstimatesOnly = !RecordsDiagnostics,
            MaxThreads = 1,
        };

        Estimand Find(string term) =>
            Array.Find(known, estimand => estimand.Term == term)
            ?? throw new InputException(
                $"A simulation cannot estimate '{term}'. Choose from: {string.Join(", ", known.Select(estimand => estimand.Term))}."
            );
    }
}
