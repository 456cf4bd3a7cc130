using System.Runtime.CompilerServices;
using Wlate.Fitting;
using Wlate.Honest;
using Wlate.Intervals;
using Wlate.Jumps;
using Wlate.Numerics;
using Wlate.Variance;

namespace Wlate.Cells;

/// <summary>One usable cell's jumps, with its noise gathered over both sides.</summary>
/// <remarks>It keeps what the fits found, and not the fits, which take ten times the room of a small cell's rows.</remarks>
internal sealed class CellFit
{
    private CellFit(Cell cell, CellRows rows, Jump jump, VarianceRule rule)
    {
        (Cell, Rows, Plan, Value, Corrected) = (cell, rows, jump.Plan, jump.Value, jump.Corrected);
        (RowsLeft, RowsRight, IsNested) = (jump.RowsLeft, jump.RowsRight, jump.HasSideInOneCluster);
        Influence = jump.Fits.Select(side => side.Influence);
        (SideNoise left, SideNoise right) = jump.Noise;
        DesignPrecision = 1 / (left.SquaredWeights + right.SquaredWeights);
        if (!rule.Clustered)
        {
            Covariance = left.Conventional.Covariance() + right.Conventional.Covariance();
            RobustCovariance = left.Robust.Covariance() + right.Robust.Covariance();
            CrossCovariance = left.RowProducts + right.RowProducts;
            return;
        }
        (Totals, RobustTotals) = (Across(left.Conventional, right.Conventional), Across(left.Robust, right.Robust));
        (Covariance, RobustCovariance) = (Noise.Products(Totals, Totals), Noise.Products(RobustTotals, RobustTotals));
        CrossCovariance = Noise.Products(Totals, Across(left.Mixed, right.Mixed));
        Design = rule.JudgesDesign ? ClusterDesign.Join(new(left.Design, right.Design), rows.Clusters) : null;
        DegreesOfFreedom = rule.CountsDegrees ? Satterthwaite.Of(Design!).DegreesOfFreedom : null;
    }

    public Cell Cell { get; }

    public CellRows Rows { get; }

    public FitPlan Plan { get; }

    /// <summary>δ.</summary>
    public Pair Value { get; }

    /// <summary>δᵇᶜ.</summary>
    public Pair Corrected { get; }

    /// <summary>Its rows within h on the left.</summary>
    public int RowsLeft { get; }

    public int RowsRight { get; }

    /// <summary>Each side's ℓ_i / k_i, as a polynomial.</summary>
    public Sides<Series> Influence { get; }

    /// <summary>The terms ℓ e, signed by side, in each of <see cref="CellRows.Clusters"/>.</summary>
    public Pair[] Totals { get; } = [];

    /// <summary>The terms ℓᵇᶜ eᵇᶜ likewise.</summary>
    public Pair[] RobustTotals { get; } = [];

    /// <summary>Σ_j = Σ ℓ² e e′, the covariance of δ.</summary>
    public PairMatrix Covariance { get; }

    /// <summary>The covariance of δᵇᶜ.</summary>
    public PairMatrix RobustCovariance { get; }

    /// <summary>Σˣ_j = Σ ℓ ℓᵇᶜ e e′, the covariance of δ with δᵇᶜ, symmetrised.</summary>
    public PairMatrix CrossCovariance { get; }

    /// <summary>
    /// The same jumps for bias-aware inference; null without bounds on curvature. Set once the usable cells are known.
    /// </summary>
    public BoundedJump? Bounded { get; set; }

    /// <summary>Whether a side lies within one cluster, which hides its noise.</summary>
    public bool IsNested { get; }

    /// <summary>What the design says of the variance of its jumps; null unless <see cref="VarianceRule.JudgesDesign"/>.</summary>
    public ClusterDesign? Design { get; }

    /// <summary>Those of its own intervals; null for the normal distribution.</summary>
    public double? DegreesOfFreedom { get; }

    /// <summary>1 / Σ (ℓᵇᶜ)²: the precision of δᵇᶜ that the scores alone imply.</summary>
    public double DesignPrecision { get; }

    /// <summary>The fit, or null if the cell is thin.</summary>
    public static CellFit? TryCreate(Cell cell, CellRows rows, FitPlan plan, VarianceRule rule, double treatmentRange)
    {
        if (SideFit.ForCell(rows.Left, plan) is not { } left || SideFit.ForCell(rows.Right, plan) is not { } right)
            return null;
        var fits = new Sides<SideFit>(left, right);
        return new CellFit(
            cell,
            rows,
            new Jump(fits, new(new(left, rule, inCell: true), new(right, rule, inCell: true)), treatmentRange),
            rule
        );
    }

    /// <summary>Its rows within h.</summary>
    public int RowsOn(Side side) => side == Side.Left ? RowsLeft : RowsRight;

    /// <summary>The cell's jumps on their own, with its own count of clusters.</summary>
    public PairEstimate Alone(VarianceRule rule)
    {
        var jumps = new PairEstimate(Value, Corrected, null, null) { IsUncorrected = !Plan.CorrectsBias };
        if (IsNested)
            return jumps;
        double factor = rule.ClusterFactor(Totals.Length);
        return jumps with
        {
            Conventional = factor * Covariance,
            Robust = factor * RobustCovariance,
            DegreesOfFreedom = DegreesOfFreedom,
            Bounded = Bounded is null ? null : BoundedPair.Alone(Bounded),
        };
    }

    /// <summary>Right minus left, in each of the cell's clusters.</summary>
    [MethodImpl(Lanes.Hot)]
    private Pair[] Across(Noise left, Noise right)
    {
        var totals = new Pair[Rows.Clusters.Length];
        ReadOnlySpan<int> ofLeft = left.Clusters,
            ofRight = right.Clusters;
        for (int g = 0; g < ofLeft.Length; g++)
            totals[ofLeft[g]] = -1 * left.Totals[g];
        for (int g = 0; g < ofRight.Length; g++)
            totals[ofRight[g]] += right.Totals[g];
        return totals;
    }
}
