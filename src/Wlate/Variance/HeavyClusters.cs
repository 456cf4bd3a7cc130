using Wlate.Numerics;

namespace Wlate.Variance;

/// <summary>The clusters with the largest variances in one fit, whose covariances are kept one by one.</summary>
/// <param name="Clusters">All clusters if they are few. Otherwise those with more than an even share among that many.</param>
/// <param name="Vectors">Each one's u and then its v, as in <see cref="ClusterDesign"/>.</param>
internal sealed record HeavyClusters(int[] Clusters, double[] Vectors)
{
    private const int Most = 48;

    /// <summary>Those of one fit, or nothing if they are too few to covary.</summary>
    public static HeavyClusters[] Of(int[] clusters, double[] variances, double[][] u, double[][] v)
    {
        double least = variances.Length <= Most ? 0 : Math.Max(Sums.Total(variances) / Most, double.Epsilon);
        (List<int> heavy, List<double> vectors) = ([], []);
        for (int g = 0; g < variances.Length; g++)
        {
            if (variances[g] < least)
                continue;
            heavy.Add(clusters[g]);
            foreach (double[] entry in (ReadOnlySpan<double[]>)[.. u, .. v])
                vectors.Add(entry[g]);
        }
        return heavy.Count < 2 ? [] : [new([.. heavy], [.. vectors])];
    }

    /// <summary>P_gh = −u_g · v_h − v_g · u_h, for two different positions in <see cref="Clusters"/>.</summary>
    public double Covariance(int g, int h)
    {
        (int size, double sum) = (Vectors.Length / Clusters.Length / 2, 0);
        for (int a = 0, ofG = 2 * g * size, ofH = 2 * h * size; a < size; a++)
            sum -= Vectors[ofG + a] * Vectors[ofH + size + a] + Vectors[ofG + size + a] * Vectors[ofH + a];
        return sum;
    }
}
