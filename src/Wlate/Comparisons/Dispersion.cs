using Wlate.Cells;
using Wlate.Numerics;

namespace Wlate.Comparisons;

/// <summary>
/// Tests that r_j = a · δᵇᶜ_j has mean zero in every cell, after one parameter was fitted along a direction d_j.
/// </summary>
/// <remarks>
/// T = Σ w_j r_j², with w_j the precision that the cell's scores alone imply. A Wald test would divide by each cell's own
/// estimated variance, which is noisy enough in small cells to reject far too often, and singular with few clusters.
/// With Σ the covariance of √w r and M the projection off √w d, T is referred to the scaled chi-squared distribution with
/// its mean tr(MΣ) and variance 2 tr((MΣ)²) (Satterthwaite 1946). With two cells this is the Wald test. Where clusters are
/// counted, the noise of tr(Σ) makes that an F distribution.
/// </remarks>
internal static class Dispersion
{
    /// <returns>The statistic and its degrees of freedom, or null if r has no noise.</returns>
    public static ChiSquared? Test(UsableCells cells, Pair a, Func<CellFit, double> residual, Func<CellFit, double> direction)
    {
        double total = cells.Fits.Sum(fit => fit.DesignPrecision * residual(fit) * residual(fit));
        double[] along = [.. cells.Fits.Select(fit => Math.Sqrt(fit.DesignPrecision) * direction(fit))];
        Pair[] scaled = Array.ConvertAll(cells.Fits, fit => Math.Sqrt(fit.DesignPrecision * cells.ClusterFactor) * a);
        Projection noise = cells.Rule.Clustered
            ? new ClusterCovariance(Array.ConvertAll(cells.Fits, fit => fit.Rows.Clusters), WriteTotals).Projected(along)
            : Projection.OfDiagonal([.. cells.Fits.Select((fit, j) => fit.RobustCovariance.VarianceOf(scaled[j]))], along);
        if (Scaled(total, noise, cells.Count) is not { } test)
            return null;
        return test with { DegreesOfVariance = cells.DegreesOfFreedom(j => Math.Sqrt(cells.Fits[j].DesignPrecision)) };

        void WriteTotals(int j, Span<double> totals)
        {
            (Pair[] pairs, Pair combination) = (cells.Fits[j].RobustTotals, scaled[j]);
            for (int g = 0; g < totals.Length; g++)
                totals[g] = combination.Dot(pairs[g]);
        }
    }

    /// <summary>
    /// Scales a sum of squares to the chi-squared distribution with its mean and variance; null if it has no noise.
    /// </summary>
    /// <param name="total">T.</param>
    /// <param name="noise">The traces of MΣ.</param>
    /// <param name="count">The number of squares.</param>
    public static ChiSquared? Scaled(double total, Projection noise, int count)
    {
        if (!(noise.Trace > 1e-7 * noise.WholeTrace && noise.Squares > 0))
            return null;
        double degrees = Math.Clamp(noise.Trace * noise.Trace / noise.Squares, 1, count - 1);
        return new ChiSquared(total / noise.Trace * degrees, degrees);
    }
}
