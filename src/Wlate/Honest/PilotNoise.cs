using Wlate.Fitting;
using Wlate.Numerics;
using Wlate.Sorting;
using Wlate.Variance;

namespace Wlate.Honest;

/// <summary>The noise that the honest selectors assume: one covariance of (Y, X) on each side, and one within clusters.</summary>
/// <param name="Left">Σ₋, the plain mean of e e′ on the left.</param>
/// <param name="Right">Σ₊.</param>
/// <param name="WithinClusters">ρ, the mean of e_i e_k′ over the ordered pairs of different rows that share a cluster.</param>
internal sealed record PilotNoise(PairMatrix Left, PairMatrix Right, PairMatrix WithinClusters)
{
    /// <summary>One more than the highest cluster number in the sample.</summary>
    public int Clusters { get; init; }

    /// <summary>From the residuals of triangular local lines at the <see cref="PilotBandwidth"/>.</summary>
    /// <exception cref="EstimationException">A side has too few scores for a line.</exception>
    public static PilotNoise Of(Sides<SideRows> rows)
    {
        double bandwidth = PilotBandwidth.Of(rows);
        Sides<LocalFit> fits = rows.Select(side => Line(side, bandwidth));
        Sides<PairMatrix> squares = fits.Select(fit => PlainResiduals.Of(fit, clustered: false).Covariance());
        var noise = new PilotNoise(
            1.0 / fits.Left.Rows.Count * squares.Left,
            1.0 / fits.Right.Rows.Count * squares.Right,
            default
        );
        if (rows.Left.Cluster.IsEmpty)
            return noise;

        long[] sizes = new long[rows.All.Max(side => Highest(side.Cluster.Span)) + 1];
        double pairs = 0;
        foreach (LocalFit fit in fits.All)
        {
            foreach (int cluster in fit.Rows.Cluster.Span)
                pairs += 2 * sizes[cluster]++;
        }
        PairMatrix totals = NoiseSum.Of([.. fits.All.Select(fit => (1.0, PlainResiduals.Of(fit, clustered: true)))]).Covariance();
        return noise with
        {
            WithinClusters = pairs == 0 ? default : 1 / pairs * (totals - squares.Left - squares.Right),
            Clusters = sizes.Length,
        };
    }

    private static LocalFit Line(SideRows side, double bandwidth) =>
        (double.IsFinite(bandwidth) ? LocalFit.IfDetermined(side, new Window(Kernel.Triangular, bandwidth), 1) : null)
        ?? LocalFit.Create(side, side.Flat(), 1, "No bandwidth can mend that: the side needs more scores.");

    private static int Highest(ReadOnlySpan<int> numbers)
    {
        int highest = 0;
        foreach (int number in numbers)
            highest = Math.Max(highest, number);
        return highest;
    }
}
