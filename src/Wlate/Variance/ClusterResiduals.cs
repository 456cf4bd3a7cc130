using Wlate.Fitting;
using Wlate.Numerics;
using Wlate.Sorting;

namespace Wlate.Variance;

/// <summary>The cr2 and cr3 residuals: e_g + Q_g f(L_g) Q_g′ K_g e_g for each cluster g. See <see cref="Inflation"/>.</summary>
/// <remarks>
/// With equal weights, that is (I − H_gg)^(−½) e_g for cr2 (Bell and McCaffrey 2002), and (I − H_gg)⁻¹ e_g for cr3.
/// </remarks>
internal sealed class ClusterResiduals : Residuals
{
    private readonly FitResiduals _plain;
    private readonly ClusterHat _hat;

    // For each cluster, the κ coefficients of its correction.
    private readonly double[][] _outcome,
        _treatment;

    public ClusterResiduals(LocalFit fit, SideRows rows, VarianceEstimator estimator, ClusterHat hat)
    {
        (_plain, _hat) = (new FitResiduals(fit, rows, VarianceEstimator.HC0), hat);
        (_outcome, _treatment) = (hat.NewSums(hat.Size), hat.NewSums(hat.Size));

        var blocks = new Blocks(fit.Rows.Count);
        Span<double> k = stackalloc double[blocks.Size],
            y = stackalloc double[blocks.Size],
            x = stackalloc double[blocks.Size],
            q = stackalloc double[blocks.Size * _hat.Size];
        foreach ((int start, int count) in blocks)
        {
            _hat.Fill(start, k[..count], q);
            _plain.Fill(start, y[..count], x[..count]);
            Sums.Multiply(k[..count], y[..count], y[..count]);
            Sums.Multiply(k[..count], x[..count], x[..count]);
            _hat.Gather(start, y[..count], q, _outcome);
            _hat.Gather(start, x[..count], q, _treatment);
        }
        _hat.Inflate(estimator, _outcome, _treatment);
    }

    public override void Fill(int start, Span<double> y, Span<double> x)
    {
        Span<double> q = stackalloc double[y.Length * _hat.Size];
        _hat.FillColumns(start, y.Length, q);
        _plain.Fill(start, y, x);
        _hat.Spread(start, _outcome, q, y);
        _hat.Spread(start, _treatment, q, x);
    }
}
