using Wlate.Numerics;

namespace Wlate.Variance;

/// <summary>Adds up the noises of different rows, whose clusters may meet.</summary>
internal sealed class NoiseSum
{
    private readonly ClusterTotals _clusters = new();
    private PairMatrix _squares;

    public static Noise Of(params ReadOnlySpan<(double Scale, Noise Noise)> parts)
    {
        var sum = new NoiseSum();
        foreach ((double scale, Noise part) in parts)
            sum.Add(new Pair(scale, 0), new Pair(0, scale), part);
        return sum.Finish();
    }

    /// <summary>Adds a noise's terms, each term e turned into (a · e, b · e).</summary>
    public void Add(Pair a, Pair b, Noise part)
    {
        _squares += part.Squares.Of(a, b);
        ReadOnlySpan<int> clusters = part.Clusters;
        for (int g = 0; g < clusters.Length; g++)
            _clusters.Add(clusters[g], new Pair(a.Dot(part.Totals[g]), b.Dot(part.Totals[g])));
    }

    /// <summary>The sum, with its clusters in the order in which they were first met.</summary>
    public Noise Finish()
    {
        (int[] clusters, Pair[] totals) = _clusters.Finish();
        var sum = new Noise(clusters) { Squares = _squares };
        totals.CopyTo(sum.Totals, 0);
        return sum;
    }
}
