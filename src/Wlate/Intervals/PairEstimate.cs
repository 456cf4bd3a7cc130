using Wlate.Honest;
using Wlate.Numerics;

namespace Wlate.Intervals;

/// <summary>A numerator and a denominator with their joint noise. All intervals, p-values and sets are made here.</summary>
/// <param name="Value">The conventional estimates.</param>
/// <param name="Corrected">The bias-corrected estimates.</param>
/// <param name="Conventional">The covariance of <paramref name="Value"/>; null if it cannot be measured.</param>
/// <param name="Robust">The covariance of <paramref name="Corrected"/>; null likewise.</param>
internal readonly record struct PairEstimate(Pair Value, Pair Corrected, PairMatrix? Conventional, PairMatrix? Robust)
{
    /// <summary>Whether the fits have no bias correction, so that nothing that rests on one may be reported.</summary>
    public bool IsUncorrected { get; init; }

    /// <summary>The same pair for bias-aware inference; null without bounds on curvature.</summary>
    public BoundedPair? Bounded { get; init; }

    /// <summary>Those of Student's distribution, where clusters are counted; null for the normal.</summary>
    public double? DegreesOfFreedom { get; init; }

    /// <summary>Gives the terms of a combination of the pair; null unless a joint covariance is wanted.</summary>
    public Func<Pair, Influence>? Terms { get; init; }

    /// <summary>(δᵇᶜ_X / its robust standard error)². The Anderson–Rubin set is bounded just when this is significant.</summary>
    public double? RobustF => IsUncorrected ? null : FOf(Corrected.X, Robust);

    /// <summary>(δ_X / its standard error)², the strength of the denominator; null if it has no noise.</summary>
    public double? DenominatorF => FOf(Value.X, Conventional);

    public Inference Numerator(Confidence level) => Infer(Value.Y, Corrected.Y, Pair.OnlyY, level, isRatio: false);

    public Inference Denominator(Confidence level) => Infer(Value.X, Corrected.X, Pair.OnlyX, level, isRatio: false);

    /// <summary>β = δ_Y / δ_X, with gradient g = (1, −β) / δ_X and βᵇᶜ = β − g · (δ − δᵇᶜ).</summary>
    /// <remarks>
    /// The delta method of the paper's equation (9), with the correction of (10) and the interval of theorem 3.1.
    /// </remarks>
    public Inference Ratio(Confidence level)
    {
        if (Value.X == 0)
            return SetAlone(level);
        double ratio = Value.Y / Value.X;
        Pair gradient = 1 / Value.X * new Pair(1, -ratio);
        return Infer(ratio, ratio - gradient.Dot(Value - Corrected), gradient, level, isRatio: true);
    }

    /// <summary>The Anderson–Rubin set of a ratio that has no estimate.</summary>
    public Inference SetAlone(Confidence level) =>
        new()
        {
            AndersonRubinSet = AndersonRubin(level.With(DegreesOfFreedom)),
            AndersonRubinPValue = ZeroNumerator(level.With(DegreesOfFreedom)),
            DegreesOfFreedom = DegreesOfFreedom,
            Honest = Bounded?.Infer(null, Pair.OnlyY, Value, DegreesOfFreedom),
        };

    /// <summary>In a sharp design, shares that sum to 1 leave rounding error for a variance, which is no noise.</summary>
    private static double? FOf(double denominator, PairMatrix? covariance) =>
        covariance?.XX > 1e-24 * denominator * denominator ? denominator * denominator / covariance.Value.XX : null;

    private Inference Infer(double estimate, double corrected, Pair gradient, Confidence level, bool isRatio)
    {
        level = level.With(DegreesOfFreedom);
        double? robust = !IsUncorrected && Robust is { } matrix ? Math.Sqrt(matrix.VarianceOf(gradient)) : null;
        double? statistic = robust > 0 ? corrected / robust : null;

        // No noise is exact for a sharp design's first stage. For anything else it means that the noise was not seen.
        bool isUnseen = robust == 0 && gradient != Pair.OnlyX;
        double unit = Robust?.VarianceOf(gradient) is > 0 and double variance ? Math.Sqrt(variance) : 1;
        double? margin = isUnseen ? null : level.Critical * robust;
        return new Inference
        {
            Estimate = estimate,
            EstimateBiasCorrected = IsUncorrected ? null : corrected,
            StdError = Conventional is { } conventional ? Math.Sqrt(conventional.VarianceOf(gradient)) : null,
            StdErrorRobust = robust,
            ConfLow = corrected - margin,
            ConfHigh = corrected + margin,
            Statistic = statistic,
            PValue = statistic is { } t ? level.PValue(t) : null,
            DegreesOfFreedom = DegreesOfFreedom,
            AndersonRubinSet = isRatio && !isUnseen ? AndersonRubin(level) : null,
            AndersonRubinPValue = isRatio && !isUnseen ? ZeroNumerator(level) : null,
            LazyInfluence = Terms is { } terms && Robust is not null ? new(() => terms(1 / unit * gradient)) : null,
            Honest = Bounded?.Infer(estimate, gradient, isRatio ? Value : null, DegreesOfFreedom),
        };
    }

    private double? ZeroNumerator(Confidence level) =>
        !IsUncorrected && Robust is { YY: > 0 and var variance } ? level.PValue(Corrected.Y / Math.Sqrt(variance)) : null;

    /// <summary>{β : (δᵇᶜ_Y − β δᵇᶜ_X)² ≤ z² · Var(δᵇᶜ_Y − β δᵇᶜ_X)}, which is a β² − 2 b β + c ≤ 0, solved exactly.</summary>
    private IReadOnlyList<Interval>? AndersonRubin(Confidence level)
    {
        if (IsUncorrected || Robust is not { } robust)
            return null;
        PairMatrix v = level.Critical * level.Critical * robust;
        (double c, double b, double a) = PairMatrix.Outer(Corrected, Corrected) - v;

        // b² − a c, expanded so that its two largest terms cancel exactly.
        double discriminant = v.VarianceOf(new Pair(Corrected.X, -Corrected.Y)) - (v.YY * v.XX - v.XY * v.XY);
        var line = new Interval(double.NegativeInfinity, double.PositiveInfinity);
        if (a == 0)
        {
            return b > 0 ? [line with { Low = c / (2 * b) }]
                : b < 0 ? [line with { High = c / (2 * b) }]
                : c <= 0 ? [line]
                : [];
        }

        if (discriminant <= 0)
            return a < 0 ? [line] : [new Interval(b / a, b / a)];

        double q = b + Math.CopySign(Math.Sqrt(discriminant), b),
            low = Math.Min(q / a, c / q),
            high = Math.Max(q / a, c / q);
        return a > 0 ? [new Interval(low, high)] : [line with { High = low }, line with { Low = high }];
    }
}
