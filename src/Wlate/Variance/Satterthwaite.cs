using System.Runtime.InteropServices;
using Wlate.Numerics;

namespace Wlate.Variance;

/// <summary>How far a cluster-robust variance can be trusted, from the design alone (Bell and McCaffrey 2002).</summary>
/// <remarks>
/// An estimate Σ c_f δ_f over fits f has the variance estimate V̂ = Σ_g (total of cluster g)². If the errors were
/// independent with variance 1, the totals would have the covariance P = Σ c_f² P_f. V̂ then has the mean tr P and the
/// variance 2 ‖P‖², as a multiple of χ² with (tr P)² / ‖P‖² degrees of freedom does.
/// </remarks>
/// <param name="Mean">tr P.</param>
/// <param name="Squares">‖P‖².</param>
/// <param name="Truth">The variance that V̂ estimates.</param>
internal readonly record struct Satterthwaite(double Mean, double Squares, double Truth)
{
    // Terms that need two fits and two clusters move the result by about 1, which above this no interval would show.
    private const double ManyDegrees = 30;

    public double DegreesOfFreedom => Squares > 0 ? Math.Max(1, Mean * Mean / Squares) : 1;

    /// <summary>For the sum of two variances whose clusters are counted apart.</summary>
    public static Satterthwaite operator +(Satterthwaite a, Satterthwaite b) =>
        new(a.Mean + b.Mean, a.Squares + b.Squares, a.Truth + b.Truth);

    public static Satterthwaite Of(ClusterDesign design)
    {
        var alone = new Satterthwaite(
            Sums.Total(design.Variances),
            Sums.Dot(design.Variances, design.Variances) + design.SquaredCovariances,
            design.TrueVariance
        );
        return design.FitsShareClusters ? alone.AcrossFits([(1, design)], 1) : alone;
    }

    /// <param name="fits">Each fit's c and design.</param>
    /// <param name="clusters">One more than the greatest code of a cluster.</param>
    public static Satterthwaite Of(ReadOnlySpan<(double Scale, ClusterDesign Design)> fits, int clusters)
    {
        var variances = new ClusterTable(clusters);
        (double largest, double squares, double truth) = (0, 0, 0);
        foreach ((double scale, _) in fits)
            largest = Math.Max(largest, Math.Abs(scale));
        foreach ((double scale, ClusterDesign design) in fits)
        {
            double weight = WeightOf(scale, largest);
            variances.Add(design.Clusters, design.Variances, weight * Pair.OnlyY);
            (squares, truth) = (squares + weight * weight * design.SquaredCovariances, truth + weight * design.TrueVariance);
        }
        (Pair sum, PairMatrix onDiagonal) = variances.Spend();
        return new Satterthwaite(sum.Y, squares + onDiagonal.YY, truth).AcrossFits(fits, largest);
    }

    /// <summary>
    /// The chance that an interval with this normal critical value covers, if V̂ is first multiplied by a factor.
    /// </summary>
    public double Coverage(double critical, double factor) =>
        1 - Tails.TwoSided(critical * Math.Sqrt(factor * Mean / Truth), DegreesOfFreedom);

    /// <summary>c², in units of the largest, so that no scale of the data overflows.</summary>
    private static double WeightOf(double scale, double largest) => largest > 0 ? scale / largest * (scale / largest) : 1;

    /// <summary>
    /// Adds the part of ‖P‖² that comes from pairs of clusters that meet in two or more fits, where it can matter.
    /// </summary>
    private Satterthwaite AcrossFits(ReadOnlySpan<(double Scale, ClusterDesign Design)> fits, double largest)
    {
        if (Mean * Mean >= ManyDegrees * Squares)
            return this;
        var earlier = new Dictionary<(int, int), double>();
        double sum = 0;
        foreach ((double scale, ClusterDesign design) in fits)
        {
            double weight = WeightOf(scale, largest);
            foreach (HeavyClusters heavy in design.Heavy)
            {
                int[] kept = heavy.Clusters;
                for (int g = 0; g < kept.Length; g++)
                {
                    for (int h = 0; h < g; h++)
                    {
                        (int, int) pair = (Math.Min(kept[g], kept[h]), Math.Max(kept[g], kept[h]));
                        ref double total = ref CollectionsMarshal.GetValueRefOrAddDefault(earlier, pair, out _);
                        double covariance = weight * heavy.Covariance(g, h);
                        (sum, total) = (sum + 4 * total * covariance, total + covariance);
                    }
                }
            }
        }
        return this with { Squares = Squares + sum };
    }
}
