namespace Wlate;

/// <summary>Tests that r_j = a · δᵇᶜ_j has mean zero in every cell, after one parameter was fitted along a direction d_j.</summary>
/// <remarks>
/// T = Σ w_j r_j², with w_j the precision that the cell's scores alone imply. A Wald test would divide by each cell's own
/// estimated variance, which is noisy enough in small cells to reject far too often, and singular with few clusters.
/// With Σ the covariance of √w r and M the projection off √w d, T is referred to the scaled chi-squared distribution with
/// its mean tr(MΣ) and variance 2 tr((MΣ)²) (Satterthwaite 1946). With two cells this is the Wald test.
/// </remarks>
internal static class Dispersion
{
    /// <returns>The statistic and its degrees of freedom, or null if r has no noise.</returns>
    public static (double Statistic, double DegreesOfFreedom)? Test(CellSystem cells, Pair a, Func<CellFit, double> residual, Func<CellFit, double> direction)
    {
        double[] root = [.. cells.Fits.Select(fit => Math.Sqrt(fit.DesignPrecision))], q = [.. cells.Fits.Select((fit, j) => root[j] * direction(fit))];
        double length = Math.Sqrt(Sums.Dot(q, q)), total = cells.Fits.Sum(fit => fit.DesignPrecision * residual(fit) * residual(fit));
        if (length > 0) q = Array.ConvertAll(q, entry => entry / length);

        // Σ = U U′, where U has a row per cell, and a column per cluster or, without clusters, per cell.
        double scale = Math.Sqrt(cells.Rule.ClusterFactor(cells.ClusterCount));
        Entry[] u =
        [
            .. cells.Fits.SelectMany((fit, j) => fit.Robust.Clusters?.Select(cluster => new Entry(j, cluster.Key, scale * root[j] * a.Dot(cluster.Value)))
                ?? [new Entry(j, j, root[j] * Math.Sqrt(fit.Robust.Covariance().VarianceOf(a)))]),
        ];
        double[] uq = new double[u.Max(entry => entry.Column) + 1], sigmaQ = new double[cells.Count];
        foreach (Entry entry in u) uq[entry.Column] += entry.Value * q[entry.Row];
        foreach (Entry entry in u) sigmaQ[entry.Row] += entry.Value * uq[entry.Column];

        double trace = u.Sum(entry => entry.Value * entry.Value), along = Sums.Dot(uq, uq);
        double mean = trace - along, halfVariance = SquaredNormOfGram(u) - 2 * Sums.Dot(sigmaQ, sigmaQ) + along * along;
        if (!(mean > 1e-7 * trace && halfVariance > 0)) return null;
        double degrees = Math.Clamp(mean * mean / halfVariance, 1, cells.Count - 1);
        return (total / mean * degrees, degrees);
    }

    /// <summary>‖U U′‖², which equals ‖U′ U‖², by whichever of the two products has fewer terms.</summary>
    private static double SquaredNormOfGram(Entry[] u)
    {
        if (Cost(entry => entry.Row) < Cost(entry => entry.Column)) u = Array.ConvertAll(u, entry => new Entry(entry.Column, entry.Row, entry.Value));
        Dictionary<int, Entry[]> columns = u.GroupBy(entry => entry.Column).ToDictionary(column => column.Key, column => column.ToArray());
        double[] products = new double[u.Max(entry => entry.Row) + 1];
        double sum = 0;
        foreach (IGrouping<int, Entry> row in u.GroupBy(entry => entry.Row))
        {
            foreach (Entry entry in row)
                foreach (Entry other in columns[entry.Column]) products[other.Row] += entry.Value * other.Value;
            foreach (Entry entry in row)
                foreach (Entry other in columns[entry.Column]) (sum, products[other.Row]) = (sum + products[other.Row] * products[other.Row], 0);
        }
        return sum;

        double Cost(Func<Entry, int> key) => u.CountBy(key).Sum(group => (double)group.Value * group.Value);
    }

    private readonly record struct Entry(int Row, int Column, double Value);
}
