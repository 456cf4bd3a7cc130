using Wlate.Cells;
using Wlate.Jumps;
using Wlate.Numerics;
using Wlate.Sorting;

namespace Wlate.Comparisons;

/// <summary>Tests that no cell's share jumps at the cutoff, thin cells included.</summary>
/// <remarks>
/// The jump of cell j's indicator is D_j = Σ ℓᵇᶜ_i over its rows, and these sum to 0. Pearson's statistic for weighted
/// counts is Σ D_j² / S_j, with S_j = Σ (ℓᵇᶜ_i)², and one degree of freedom fewer than there are cells. With clusters it is
/// scaled as in <see cref="Dispersion"/> (Rao and Scott 1981). Projecting off √S there centres each cluster's totals on the
/// cells' shares S_j / Σ S, so that a cluster's size is not taken for noise in its mix.
/// </remarks>
internal static class ShareJump
{
    public const string Name = "continuous_shares";

    /// <param name="cells">Each cell's rows within the wider window.</param>
    /// <param name="pooled">The fits of all rows.</param>
    /// <param name="settings">The options.</param>
    public static HypothesisTest Test(CellRows[] cells, Jump pooled, Settings settings) =>
        Verdict.Of(
            settings.Confidence,
            Name,
            "No cell's share jumps at the cutoff",
            Statistic(settings.Workers.Map(cells.Length, cell => Indicator.Of(cells[cell], pooled))),
            "Not run: only one cell has rows near the cutoff, or the mix of cells has no noise.",
            "The mix of cells jumps at the cutoff, which threatens the standard estimate but not the CWLATE.",
            "No evidence that the mix of cells jumps at the cutoff."
        );

    /// <returns>Null if the window holds one cell, or if every cluster has the same mix.</returns>
    private static ChiSquared? Statistic(Indicator[] cells)
    {
        Indicator[] present = Array.FindAll(cells, cell => cell.Squares > 0);
        if (present.Length < 2)
            return null;
        double pearson = present.Sum(cell => cell.Jump * cell.Jump / cell.Squares);
        if (present[0].Clusters.Length == 0)
            return new ChiSquared(pearson, present.Length - 1);

        double[] roots = Array.ConvertAll(present, cell => Math.Sqrt(cell.Squares));
        var covariance = new ClusterCovariance(Array.ConvertAll(present, cell => cell.Clusters), (j, totals) =>
            Sums.Scale(1 / roots[j], present[j].Totals, totals)
        );
        return Dispersion.Scaled(pearson, covariance.Projected(roots), present.Length);
    }

    /// <summary>One cell's D_j and S_j, and with clusters the part of D_j in each.</summary>
    private readonly record struct Indicator(double Jump, double Squares, int[] Clusters, double[] Totals)
    {
        public static Indicator Of(CellRows cell, Jump pooled)
        {
            double[] totals = cell.Clusters.Length == 0 ? [] : new double[cell.Clusters.Length];
            (double jump, double squares) = cell.Sum(cell.Left.Count, cell.Right.Count, Signed, totals);
            return new Indicator(jump, squares, cell.Clusters, totals);

            void Signed(SideRows rows, int start, Span<double> weights)
            {
                pooled.Fits[rows.Side].CorrectedWeights.Fill(rows, start, weights);
                Sums.Scale(rows.Sign, weights, weights);
            }
        }
    }
}
