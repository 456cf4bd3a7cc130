using Wlate.Fitting;
using Wlate.Numerics;
using Wlate.Sorting;
using Wlate.Variance;

namespace Wlate.Jumps;

/// <summary>The jumps of the outcome and the treatment at the cutoff, δ = (δ_Y, δ_X), for all rows or for one cell.</summary>
internal sealed class Jump
{
    /// <param name="fits">The two sides.</param>
    /// <param name="noise">Their noise.</param>
    /// <param name="treatmentRange">The treatment's spread. A jump that is rounding error beside it is exactly 0.</param>
    public Jump(Sides<SideFit> fits, Sides<SideNoise> noise, double treatmentRange)
    {
        (Fits, Noise, Plan) = (fits, noise, fits.Left.Plan);
        (RowsLeft, RowsRight) = (fits.Left.Main.Rows.Count, fits.Right.Main.Rows.Count);
        Pair origins = fits.Right.Origin - fits.Left.Origin;
        double rounding = 1e-11 * treatmentRange * (Plan.IsSharp ? 1 : Math.Max(fits.Left.PerUnit, fits.Right.PerUnit));
        Value = Rounded(origins + (fits.Right.Level - fits.Left.Level));
        Corrected = Rounded(origins + (fits.Right.CorrectedLevel - fits.Left.CorrectedLevel));

        Pair Rounded(Pair jump) => Math.Abs(jump.X) <= rounding ? jump with { X = 0 } : jump;
    }

    public Sides<SideFit> Fits { get; }

    public FitPlan Plan { get; }

    public Sides<SideNoise> Noise { get; }

    /// <summary>δ.</summary>
    public Pair Value { get; }

    /// <summary>δᵇᶜ.</summary>
    public Pair Corrected { get; }

    public int RowsLeft { get; }

    public int RowsRight { get; }

    /// <summary>Whether a side lies in one cluster. Its terms then sum to zero, and its noise cannot be seen.</summary>
    public bool HasSideInOneCluster => Fits.Left.Main.Rows.LiesInOneCluster() || Fits.Right.Main.Rows.LiesInOneCluster();

    /// <summary>Fits all rows of both sides.</summary>
    public static Jump Pooled(Sides<SideRows> rows, FitPlan plan, Settings settings, double treatmentRange)
    {
        Sides<SideFit> fits = settings.Workers.Both(side => SideFit.Create(rows[side], plan));
        return new Jump(fits, settings.Workers.Both(side => new SideNoise(fits[side], settings.Variance)), treatmentRange);
    }

    /// <summary>The terms of g · δ: by cluster, added across the sides, or else by the rows of these fits.</summary>
    public Influence Terms(Pair gradient)
    {
        if (!Fits.Left.Rows.Cluster.IsEmpty)
        {
            // The two kinds of terms list the same clusters in the same order.
            (Noise conventional, Noise robust) = (Across(side => side.Conventional), Across(side => side.Robust));
            return Influence.OfClusters([.. robust.Clusters], conventional.Totals, robust.Totals, gradient);
        }

        var terms = Influence.OfRows(Math.Max(RowsLeft, RowsRight), Fits.All.Max(fit => fit.Rows.Count));
        foreach (SideFit fit in Fits.All)
            RowTerms.Add(terms, fit, Noise.Left.Rule, gradient, null);
        return terms;
    }

    /// <summary>One kind of cluster totals of both sides together, signed by side.</summary>
    private Noise Across(Func<SideNoise, Noise> part) => NoiseSum.Of((-1, part(Noise.Left)), (1, part(Noise.Right)));
}
