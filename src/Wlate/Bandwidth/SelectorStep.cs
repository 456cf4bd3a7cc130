using Wlate.Fitting;
using Wlate.Messages;
using Wlate.Numerics;
using Wlate.Variance;

namespace Wlate.Bandwidth;

/// <summary>One step of a plug-in selector: the MSE-optimal bandwidth for coefficient ν of a fit of order o.</summary>
/// <remarks>
/// The variance comes from the (o, c) fit and the bias from the (o_B, h_B) fit, for a scalar U = s · (Y, X):
/// <code>
/// V = (2ν + 1) Var[Σ S_ν(o, c) U]          A = Σ S_ν(o, c)_i u_i^(o+1)
/// B = √(2(o + 1 − ν)) · A · Σ S_(o+1)(o_B, h_B) U
/// R = 6(o + 1 − ν) · r · A² · Var[Σ S_(o+1)(o_B, h_B) U]
/// </code>
/// and the bandwidth is c · (V / (B² + r R))^(1/(2o+3)). Coefficients are of powers of u = z / c, which takes the powers
/// of c out of the usual formulas. As in rdrobust, r enters twice.
/// </remarks>
internal readonly record struct SelectorStep(int Order, int Power, int PilotOrder, double Regularization)
{
    /// <summary>The steps that give d, b and h. Each one's result is the next one's h_B.</summary>
    public static SelectorStep[] Sequence(RdOptions options)
    {
        (int p, int q, double r) = (options.Order, options.BiasOrder!.Value, options.Regularization);
        return [new(q + 1, q + 1, q + 2, 0), new(q, p + 1, q + 1, r), new(p, options.Derivative, q, r)];
    }

    /// <summary>One side's terms, before any s is applied.</summary>
    public StepTerms Measure(LocalFit main, LocalFit pilot, VarianceRule rule, ClusterNumbers? numbers = null)
    {
        double c = main.Window.Bandwidth;
        return new StepTerms(
            Noise.OfCoefficient(main, Power, c, rule, numbers),
            main.BiasConstant(Power, c),
            pilot.Coefficient(Order + 1, c),
            Regularization > 0 ? Noise.OfCoefficient(pilot, Order + 1, c, rule, numbers) : new Noise()
        );
    }

    public double Optimum(StepSums sums, double c)
    {
        double variance = (2 * Power + 1) * sums.Variance,
            order = Order + 1 - Power;
        double squaredBias = 2 * order * sums.Bias * sums.Bias + 6 * order * Regularization * Regularization * sums.BiasVariance;
        return variance > 0
            ? c * Math.Pow(variance / squaredBias, 1.0 / (2 * Order + 3))
            : throw new EstimationException(
                "The bandwidth cannot be chosen from the data, because the outcome shows no noise near the cutoff. Give "
                    + $"{Option.Bandwidth}."
            );
    }
}

/// <summary>The noise of Σ S_ν(o, c) V; A; Σ S_(o+1)(o_B, h_B) V; and the noise of that.</summary>
internal sealed record StepTerms(Noise Noise, double Leak, Pair Derivative, Noise DerivativeNoise);

/// <summary>V, B and R of <see cref="SelectorStep"/> without their constants.</summary>
internal readonly record struct StepSums(double Variance, double Bias, double BiasVariance)
{
    /// <summary>The two sides together, their biases added with <paramref name="leftSign"/>.</summary>
    public static StepSums Join(Sides<StepSums> sides, int leftSign) =>
        new(
            sides.Right.Variance + sides.Left.Variance,
            sides.Right.Bias + leftSign * sides.Left.Bias,
            sides.Right.BiasVariance + sides.Left.BiasVariance
        );
}
