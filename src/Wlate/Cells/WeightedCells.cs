using Wlate.Honest;
using Wlate.Intervals;
using Wlate.Jumps;
using Wlate.Numerics;
using Wlate.Variance;

namespace Wlate.Cells;

/// <summary>The usable cells with their shares under one rule. It is what an estimand that works on cells is handed.</summary>
/// <remarks>
/// The variance of a function of the cells is Σ (ℓ_i g_j · e_i)² for the jumps, which is the paper's equation (31), plus
/// Σ (t_i ∂β/∂π_j)² for the shares. With clusters, each sum's terms are added within a cluster, across cells and sides,
/// before they are squared.
/// </remarks>
internal sealed class WeightedCells(UsableCells usable, CellShares shares)
{
    public UsableCells Usable => usable;

    public CellShares Shares => shares;

    public CellFit[] Fits => usable.Fits;

    public int Count => usable.Count;

    /// <summary>What an estimand's formula is evaluated on.</summary>
    public CellJump[] Jumps { get; } =
    [.. usable.Fits.Select((fit, j) => new CellJump(fit.Cell, shares.Value[j], fit.Value.Y, fit.Value.X))];

    /// <summary>Whether cells with a side inside one cluster hold more than a trifling share.</summary>
    public bool HidesNoise => usable.AreMuchNested(j => shares.Value[j]);

    /// <summary>Σ π Var(δ_X) / Σ π δ_X²: the part of the mean squared first stage that is sampling noise.</summary>
    public double? NoiseShare
    {
        get
        {
            double noise = 0,
                total = 0;
            for (int j = 0; j < Count; j++)
            {
                noise += shares.Value[j] * Fits[j].Covariance.XX;
                total += shares.Value[j] * Fits[j].Value.X * Fits[j].Value.X;
            }
            return total > 0 && !HidesNoise ? noise / total : null;
        }
    }

    /// <summary>The same cells with one's share set to 0, and the others' scaled to sum to 1 again.</summary>
    public WeightedCells Without(int cell) => new(usable, shares.Without(cell));

    /// <summary>
    /// βᵇᶜ = β − Σ g_j · (δ_j − δᵇᶜ_j) − Σ ∂β/∂π_j (π_j − πᵇᶜ_j): the paper's equation (10), and the same for the shares.
    /// </summary>
    public Linearized Linearize(double value, CellGradient[] gradient)
    {
        double corrected = value;
        for (int j = 0; j < gradient.Length; j++)
        {
            corrected -=
                gradient[j].OnJumps().Dot(Fits[j].Value - Fits[j].Corrected)
                + gradient[j].Share * (shares.Value[j] - shares.Corrected[j]);
        }
        return new Linearized(value, corrected, gradient);
    }

    /// <summary>Shares sum to 1, so only the differences between their derivatives matter. This takes out their mean.</summary>
    public CellGradient[] Centred(CellGradient[] gradient)
    {
        double mean = gradient.Select((cell, j) => shares.Value[j] * cell.Share).Sum();
        return Array.ConvertAll(gradient, cell => cell with { Share = cell.Share - mean });
    }

    public Inference Infer(Linearized statistic, Confidence level) => Joint(statistic).Numerator(level);

    /// <summary>One statistic, as both members of a pair.</summary>
    public PairEstimate Joint(Linearized statistic) => Joint(statistic, statistic, isLinear: false);

    public PairEstimate Joint(MomentRatio ratio) => Joint(ratio.Numerator, ratio.Denominator, isLinear: true);

    /// <summary>
    /// The robust covariance alone, which with many clusters takes a third of the time; null if it cannot be measured.
    /// </summary>
    public PairMatrix? RobustCovariance(Linearized first, Linearized second) =>
        HidesNoiseOf(first) || HidesNoiseOf(second)
            ? null
            : usable.ClusterFactor * (OfJumps(first, second, isRobust: true) + OfShares(first, second, shares.CorrectedTerms));

    /// <summary>Whether cells with a side inside one cluster carry more than a trifling part of the statistic.</summary>
    public bool HidesNoiseOf(Linearized statistic) =>
        usable.AreMuchNested(j => statistic.Gradient[j].ReducedForm * Fits[j].Value.X)
        || usable.AreMuchNested(statistic.Coefficients());

    private PairEstimate Joint(Linearized first, Linearized second, bool isLinear)
    {
        var pair = new PairEstimate(new(first.Value, second.Value), new(first.Corrected, second.Corrected), null, null)
        {
            IsUncorrected = usable.AreUncorrected,
        };
        if (HidesNoiseOf(first) || HidesNoiseOf(second))
            return pair;
        var jobs = new Jobs();
        Func<PairMatrix> conventional = jobs.Add(() => OfJumps(first, second, isRobust: false)),
            ofShares = jobs.Add(() => OfShares(first, second, shares.Terms)),
            robust = jobs.Add(() => OfJumps(first, second, isRobust: true)),
            ofCorrectedShares = shares.CorrectedTerms == shares.Terms
                ? ofShares
                : jobs.Add(() => OfShares(first, second, shares.CorrectedTerms));
        Func<double?> degrees = jobs.Add(() => usable.DegreesOfFreedom(first.Coefficients()));
        jobs.Run(usable.Workers);
        return pair with
        {
            Conventional = usable.ClusterFactor * (conventional() + ofShares()),
            Robust = usable.ClusterFactor * (robust() + ofCorrectedShares()),
            DegreesOfFreedom = degrees(),
            Terms = usable.Places is null
                ? null
                : a => CellInfluence.Of(usable, shares, Linearized.Sum(a.Y, first, a.X, second).Gradient),
            Bounded = Fits[0].Bounded is { } any ? Bounded(any.Settings) : null,
        };

        BoundedPair Bounded(Settings settings)
        {
            BoundedTerm[] terms =
            [
                .. Fits.Select(
                    (fit, j) => new BoundedTerm(fit.Bounded!, first.Gradient[j].OnJumps(), second.Gradient[j].OnJumps())
                ),
            ];
            var sum = new NoiseSum();
            foreach (BoundedTerm term in terms)
                sum.Add(term.First, term.Second, term.Jump.Noise);
            Noise noise = sum.Finish();
            return new BoundedPair(
                terms,
                usable.Rule.ClusterFactor(noise.Clusters.Length) * (noise.Covariance() + ofShares()),
                settings
            )
            {
                IsApproximate = !isLinear,
            };
        }
    }

    private PairMatrix OfJumps(Linearized first, Linearized second, bool isRobust)
    {
        (var byCluster, PairMatrix byRow) = (new ClusterTable(usable.ClusterCodes), default);
        for (int j = 0; j < Count; j++)
        {
            (CellFit fit, Pair a, Pair b) = (Fits[j], first.Gradient[j].OnJumps(), second.Gradient[j].OnJumps());
            if (usable.Rule.Clustered)
                byCluster.Add(fit.Rows.Clusters, isRobust ? fit.RobustTotals : fit.Totals, a, b);
            else
                byRow += (isRobust ? fit.RobustCovariance : fit.Covariance).Of(a, b);
        }
        return byRow + byCluster.Spend().Squares;
    }

    private PairMatrix OfShares(Linearized first, Linearized second, ShareTerms? terms)
    {
        if (terms is null || !first.Gradient.Concat(second.Gradient).Any(cell => cell.Share != 0))
            return default;
        (var byCluster, PairMatrix byRow) = (new ClusterTable(usable.ClusterCodes), default);
        for (int j = 0; j < Count; j++)
        {
            Pair scale = shares.Scales[j] * new Pair(first.Gradient[j].Share, second.Gradient[j].Share);
            if (!usable.Rule.Clustered)
                byRow += terms.Squares[j] * PairMatrix.Outer(scale, scale);
            else if (scale != default)
                byCluster.Add(Fits[j].Rows.Clusters, terms.ByCluster[j], scale);
        }
        return byRow + byCluster.Spend().Squares;
    }
}
