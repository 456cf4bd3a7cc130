using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Wlate.Numerics;

/// <summary>
/// An estimate's error to first order, as a sum of independent terms. Two of them give the estimates' correlation.
/// </summary>
/// <remarks>
/// The terms are kept in single precision, in units of the standard error, which leaves a correlation seven digits.
/// </remarks>
/// <param name="Clusters">The data's code of each term's cluster; null if the terms are rows.</param>
/// <param name="Conventional">The terms of the conventional estimate.</param>
/// <param name="Robust">The terms of the bias-corrected one.</param>
internal sealed record Influence(int[]? Clusters, float[] Conventional, float[] Robust)
{
    private int Length => Clusters is null ? Robust.Length : Clusters.Max() + 1;

    /// <summary>Room for the terms of a side's rows within h, and within the wider window, on whichever side has more.</summary>
    public static Influence OfRows(int inMain, int inWider) => new(null, new float[2 * inMain], new float[2 * inWider]);

    /// <summary>From totals a · (each cluster's pair).</summary>
    public static Influence OfClusters(int[] clusters, ReadOnlySpan<Pair> conventional, ReadOnlySpan<Pair> robust, Pair a)
    {
        var influence = new Influence(clusters, new float[clusters.Length], new float[clusters.Length]);
        for (int g = 0; g < clusters.Length; g++)
            (influence.Conventional[g], influence.Robust[g]) = ((float)a.Dot(conventional[g]), (float)a.Dot(robust[g]));
        return influence;
    }

    /// <summary>
    /// Adds a block of one side's terms. The two sides take turns, so that a row has one place however wide the window is.
    /// </summary>
    /// <param name="all"><see cref="Conventional"/> or <see cref="Robust"/>.</param>
    /// <param name="side">The side.</param>
    /// <param name="places">Where a cell's rows stand among the side's; null if the rows are the side's own.</param>
    /// <param name="start">The block's first row.</param>
    /// <param name="terms">Its terms.</param>
    /// <param name="scale">A factor on them.</param>
    [MethodImpl(Lanes.Hot)]
    public static void Add(float[] all, Side side, int[]? places, int start, ReadOnlySpan<double> terms, double scale = 1)
    {
        int turn = side == Side.Left ? 0 : 1;
        if (places is null)
        {
            Span<float> own = all.AsSpan(2 * start + turn);
            for (int i = 0; i < terms.Length; i++)
                own[2 * i] += (float)(scale * terms[i]);
            return;
        }
        ReadOnlySpan<int> rows = places.AsSpan(start, terms.Length);
        for (int i = 0; i < terms.Length; i++)
            all[2 * rows[i] + turn] += (float)(scale * terms[i]);
    }

    /// <summary>
    /// The correlations of two estimates, from one sample or, with clusters, from any rows of the same data. 0 without noise.
    /// </summary>
    public static (double Conventional, double Robust) Correlation(Influence a, Influence b)
    {
        int length = Math.Max(a.Length, b.Length);
        return (
            Cosine(a.Dense(a.Conventional, length), b.Dense(b.Conventional, length)),
            Cosine(a.Dense(a.Robust, length), b.Dense(b.Robust, length))
        );
    }

    /// <summary>The shorter is 0 past its end.</summary>
    private static double Cosine(float[] a, float[] b)
    {
        int shared = Math.Min(a.Length, b.Length);
        (double aa, double ab, double bb) = Products(a.AsSpan(..shared), b.AsSpan(..shared));
        (aa, bb) = (aa + Products(a.AsSpan(shared), a.AsSpan(shared)).YY, bb + Products(b.AsSpan(shared), b.AsSpan(shared)).YY);
        return aa * bb > 0 ? Math.Clamp(ab / Math.Sqrt(aa * bb), -1, 1) : 0;
    }

    /// <summary>Σ a², Σ a b and Σ b², in double precision.</summary>
    [MethodImpl(Lanes.Hot)]
    private static PairMatrix Products(ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        (Vector256<double> aa, Vector256<double> ab, Vector256<double> bb, int i) = (default, default, default, 0);
        for (; i <= a.Length - Lanes.Count; i += Lanes.Count)
        {
            Vector256<double> first = Vector256.WidenLower(Vector128.Create(a[i..]).ToVector256Unsafe()),
                second = Vector256.WidenLower(Vector128.Create(b[i..]).ToVector256Unsafe());
            (aa, ab, bb) = (aa + first * first, ab + first * second, bb + second * second);
        }
        var sums = new PairMatrix(Lanes.Sum(aa), Lanes.Sum(ab), Lanes.Sum(bb));
        for (; i < a.Length; i++)
            sums += PairMatrix.Outer(new(a[i], b[i]), new(a[i], b[i]));
        return sums;
    }

    private float[] Dense(float[] terms, int length)
    {
        if (Clusters is null)
            return terms;
        float[] dense = new float[length];
        for (int g = 0; g < terms.Length; g++)
            dense[Clusters[g]] = terms[g];
        return dense;
    }
}
