namespace Wlate;

/// <summary>The variance of functions of the cells: Σ (ℓ_i g_j · e_i)² for the jumps, plus Σ (t_i ∂β/∂π_j)² for the shares.</summary>
/// <remarks>
/// With clusters, each sum's terms are added within a cluster, across cells and sides, before they are squared.
/// </remarks>
internal static class CellVariance
{
    // Up to this part of an estimate may rest on cells whose noise cannot be seen.
    private const double TriflingWeight = 0.02;

    public static Inference Infer(this CellSystem cells, CellShares shares, Linearized statistic, double critical) =>
        cells.Joint(shares, statistic, statistic).Numerator(critical);

    public static PairEstimate Joint(this CellSystem cells, CellShares shares, Linearized first, Linearized second)
    {
        Pair value = new(first.Value, second.Value),
            corrected = new(first.Corrected, second.Corrected);
        if (cells.HidesNoiseOf(first) || cells.HidesNoiseOf(second))
            return new PairEstimate(value, corrected, null, null);

        double factor = cells.Rule.ClusterFactor(cells.ClusterCount);
        return new PairEstimate(
            value,
            corrected,
            factor * Covariance(fit => fit.Conventional, Pair.OnlyY),
            factor * Covariance(fit => fit.Robust, Pair.OnlyX)
        );

        PairMatrix Covariance(Func<CellFit, Noise> noiseOf, Pair shareTerm)
        {
            Noise ofJumps = new(cells.Rule.Clustered),
                ofShares = new(cells.Rule.Clustered);
            for (int j = 0; j < cells.Count; j++)
            {
                ofJumps.Add(first.Gradient[j].Jumps, second.Gradient[j].Jumps, noiseOf(cells.Fits[j]));
                if (shares.Noise is { } noise)
                    ofShares.Add(first.Gradient[j].Share * shareTerm, second.Gradient[j].Share * shareTerm, noise[j]);
            }
            return ofJumps.Finished().Covariance() + ofShares.Finished().Covariance();
        }
    }

    /// <summary>Whether cells with a side inside one cluster carry more than a trifling part of the statistic.</summary>
    public static bool HidesNoiseOf(this CellSystem cells, Linearized statistic)
    {
        if (!cells.Rule.Clustered)
            return false;
        return IsMuch(j => statistic.Gradient[j].ReducedForm)
            || IsMuch(j => statistic.Gradient[j].ReducedForm * cells.Fits[j].Jump.Value.X)
            || (
                Array.TrueForAll(statistic.Gradient, cell => cell.ReducedForm == 0)
                && IsMuch(j => statistic.Gradient[j].FirstStage)
            );

        bool IsMuch(Func<int, double> weightOf) => cells.NestedPart(weightOf) > TriflingWeight;
    }

    /// <summary>Whether such cells make up more than a trifling part of the shares, which bias corrections for noise sum over.</summary>
    public static bool HidesNoiseOf(this CellSystem cells, CellShares shares) =>
        cells.NestedPart(j => shares.Value[j]) > TriflingWeight;

    private static double NestedPart(this CellSystem cells, Func<int, double> weightOf)
    {
        double nested = 0,
            all = 0;
        for (int j = 0; j < cells.Count; j++)
        {
            all += Math.Abs(weightOf(j));
            if (cells.Fits[j].IsNested)
                nested += Math.Abs(weightOf(j));
        }
        return nested == 0 ? 0 : nested / all;
    }
}
