using Wlate.Fitting;
using Wlate.Sorting;

namespace Wlate.Variance;

/// <summary>V_i less its fitted value: hc0 as it is, hc1 × √(n/(n − κ)), hc2 / √(1 − H_ii), hc3 / (1 − H_ii).</summary>
/// <remarks>The paper's plug-in estimator subtracts the fit's intercept alone.</remarks>
internal sealed class FitResiduals : Residuals
{
    private readonly SideRows _rows;
    private readonly Series _outcome,
        _treatment;
    private readonly double _scale;
    private readonly RowWeights? _leverage;
    private readonly bool _rootOfLeverage;

    public FitResiduals(LocalFit fit, SideRows rows, VarianceEstimator estimator)
    {
        (_rows, _outcome, _treatment) = (rows, fit.Outcome, fit.Treatment);
        if (estimator == VarianceEstimator.Plugin)
            (_outcome, _treatment) = (new Series(fit.Basis, [_outcome.At(0)]), new Series(fit.Basis, [_treatment.At(0)]));
        _scale = estimator == VarianceEstimator.HC1 ? Math.Sqrt(rows.Count / (double)(rows.Count - fit.Size)) : 1;
        _leverage = estimator is VarianceEstimator.HC2 or VarianceEstimator.HC3 ? fit.Leverage() : null;
        _rootOfLeverage = estimator == VarianceEstimator.HC2;
    }

    public override void Fill(int start, Span<double> y, Span<double> x)
    {
        _outcome.Subtract(_rows, _rows.Outcome.Span, start, _scale, y);
        _treatment.Subtract(_rows, _rows.Treatment.Span, start, _scale, x[..y.Length]);
        if (_leverage is null)
            return;

        Span<double> leverage = stackalloc double[y.Length];
        _leverage.Fill(_rows, start, leverage);
        for (int i = 0; i < y.Length; i++)
        {
            double remainder = Math.Max(1 - leverage[i], LeastRemainder);
            double scale = 1 / (_rootOfLeverage ? Math.Sqrt(remainder) : remainder);
            y[i] *= scale;
            x[i] *= scale;
        }
    }
}
