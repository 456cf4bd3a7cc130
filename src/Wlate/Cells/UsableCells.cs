using Wlate.Numerics;
using Wlate.Variance;

namespace Wlate.Cells;

/// <summary>The cells that have a fit of their own, the pool of thin ones last.</summary>
internal sealed class UsableCells
{
    // Up to this part of an estimate may rest on cells whose noise cannot be seen.
    private const double TriflingWeight = 0.02;

    public UsableCells(CellFit[] fits, VarianceRule rule)
    {
        (Fits, Rule) = (fits, rule);
        ClusterCodes = rule.Clustered && fits.Length > 0 ? fits.Max(fit => fit.Rows.Clusters.Max()) + 1 : 0;
        bool[] isMet = new bool[ClusterCodes];
        foreach (CellFit fit in rule.Name == VarianceEstimator.CR1 ? fits : [])
        {
            foreach (int cluster in fit.Rows.Clusters)
                isMet[cluster] = true;
        }
        ClusterFactor = rule.ClusterFactor(isMet.AsSpan().Count(true));
    }

    public CellFit[] Fits { get; }

    public int Count => Fits.Length;

    public VarianceRule Rule { get; }

    /// <summary>Whether the cells have too few scores for a bias correction, and rely on a bound on curvature instead.</summary>
    public bool AreUncorrected => Fits is [{ Plan.CorrectsBias: false }, ..];

    /// <summary>
    /// For each side and cell, where its rows stand among that side's; null unless a joint covariance is wanted.
    /// </summary>
    public Lazy<Sides<int[][]>>? Places { get; init; }

    /// <summary>Threads for sums over clusters. Without clusters, such sums are too short to share.</summary>
    public Workers Workers { get; init; }

    /// <summary>One more than the greatest code of their clusters; 0 without clusters.</summary>
    public int ClusterCodes { get; }

    /// <summary>For cr1, G / (G − 1), with G the clusters within the wider window of any of these cells.</summary>
    public double ClusterFactor { get; }

    public Diagnostic NestedNotice =>
        new(
            "cells_nested_in_clusters",
            Severity.Warning,
            "On one side or both, the rows of "
                + $"{Words.Cells([.. Fits.Where(fit => fit.IsNested).Select(fit => fit.Cell)])} lie within one cluster, "
                + "so their noise cannot be measured, and what depends on it is not reported. Use cells that span "
                + "several clusters, or cluster at a finer level."
        );

    /// <summary>With clusters, what the design says of the variance of Σ c_j δ_j.</summary>
    public Satterthwaite DesignOf(Func<int, double> coefficient) =>
        Satterthwaite.Of([.. Fits.Select((fit, j) => (coefficient(j), fit.Design!))], ClusterCodes);

    /// <summary>The degrees of freedom of Σ c_j δ_j; null for the normal distribution.</summary>
    public double? DegreesOfFreedom(Func<int, double> coefficient) =>
        Rule.CountsDegrees ? DesignOf(coefficient).DegreesOfFreedom : null;

    /// <summary>Whether cells with a side inside one cluster carry more than a trifling part of some weights.</summary>
    public bool AreMuchNested(Func<int, double> weightOf)
    {
        if (!Rule.Clustered)
            return false;
        double nested = 0,
            all = 0;
        for (int j = 0; j < Count; j++)
        {
            all += Math.Abs(weightOf(j));
            if (Fits[j].IsNested)
                nested += Math.Abs(weightOf(j));
        }
        return nested > TriflingWeight * all;
    }
}
