using System.Runtime.CompilerServices;
using Wlate.Numerics;

namespace Wlate.Learning;

/// <summary>
/// The rows that models are fitted on, in <see cref="LearningRows.Order"/> unless a factor has very many levels.
/// </summary>
/// <remarks>
/// A large sample is thinned at random. The cost of not knowing the true predictions falls as 1 / rows, and is well under
/// one percent of the variance by <see cref="Enough"/> rows. Every row still gets a prediction and enters the estimate.
/// </remarks>
internal sealed class TrainingRows
{
    /// <summary>The positions in <see cref="Shapes"/> of a covariate's effect on the level, and on the jump.</summary>
    public const int Level = 0,
        Jump = 1;

    private const int Enough = 32_000;
    private const int RowsPerLevel = 20;
    private const int LevelsInCache = 10_000;

    public TrainingRows(LearningRows rows)
    {
        FactorCovariate? finest = rows.Covariates.OfType<FactorCovariate>().MaxBy(factor => factor.Levels.Length);
        Rows = Thin(rows.Order, Math.Max(Enough, (long)RowsPerLevel * (finest?.Levels.Length ?? 0)));
        if (finest is { Levels.Length: > LevelsInCache })
            Rows = ByLevel(Rows, finest, rows.Z);
        (Z, Weight) = (Gather(rows.Z), Gather(rows.Weight));
        LeftCount = Z.Count(z => z < 0);
        if (rows.Cluster is { } cluster)
            (Cluster, ClusterCount) = Feature.Renumber([.. Rows.Select(row => (long)cluster[row])]);
        Units = new(CountUnits(0, LeftCount), CountUnits(LeftCount, Count));
        Shapes = Orthonormalize([new(1, 0, 1, 0), new(-1, 0, 1, 0), new(0, 1, 0, 1), new(0, -1, 0, 1)]);
    }

    /// <summary>Each one's position among the <see cref="LearningRows"/>.</summary>
    public int[] Rows { get; }

    public int Count => Rows.Length;

    /// <summary>The left side's rows come first.</summary>
    public int LeftCount { get; }

    public double[] Z { get; }

    public double[] Weight { get; }

    /// <summary>Clusters numbered from 0; null without clusters.</summary>
    public int[]? Cluster { get; }

    public int ClusterCount { get; }

    /// <summary>The independent draws of a score on each side. The rows of one cluster that share a score count as one.</summary>
    public Sides<int> Units { get; }

    /// <summary>
    /// The four ways in which a covariate can move the lines: their level, their jump, their slope and its change at the
    /// cutoff. They are 1, the side, z and |z|, made orthonormal in that order. One that adds nothing is left out.
    /// </summary>
    public Lines[] Shapes { get; }

    /// <summary>The shape of the jump in each row, which tells its side.</summary>
    public double[] Sides => field ??= Array.ConvertAll(Z, Shapes[Jump].At);

    public T[] Gather<T>(T[] column)
    {
        var values = new T[Count];
        for (int i = 0; i < values.Length; i++)
            values[i] = column[Rows[i]];
        return values;
    }

    /// <summary>The moments of all rows, under the given weights.</summary>
    public LineMoments Moments(double[] weights)
    {
        return new(Of(..LeftCount), Of(LeftCount..));

        (double, double, double) Of(Range side)
        {
            (double zeroth, double first, double second) = (0, 0, 0);
            Span<double> products = stackalloc double[Lanes.BlockRows];
            foreach ((int start, int count) in new Blocks(Z.AsSpan(side).Length))
            {
                ReadOnlySpan<double> w = weights.AsSpan(side).Slice(start, count),
                    z = Z.AsSpan(side).Slice(start, count);
                Sums.Multiply(w, z, products[..count]);
                (zeroth, first, second) = (
                    zeroth + Sums.Total(w),
                    first + Sums.Total(products[..count]),
                    second + Sums.Dot(z, products)
                );
            }
            return (zeroth, first, second);
        }
    }

    /// <summary>The moments of the rows in each bin, under the given weights.</summary>
    [MethodImpl(Lanes.Hot)]
    public LineMoments[] Moments(int[] bins, int binCount, double[] weights)
    {
        var moments = new LineMoments[binCount];
        double[] z = Z;
        for (int i = 0; i < bins.Length; i++)
            moments[bins[i]].Add(z[i], weights[i]);
        return moments;
    }

    /// <summary>The choice does not follow the user's seed, so that it adds nothing to the difference between seeds.</summary>
    private static int[] Thin(int[] order, long most)
    {
        if (order.Length <= most)
            return order;
        int[] place = FoldDealer.Permutation(order.Length, seed: 0, stream: -1);
        return [.. order.Where((_, position) => place[position] < most)];
    }

    /// <summary>Orders each side's rows by their level, so that a pass over the rows walks the levels' sums in turn.</summary>
    private static int[] ByLevel(int[] rows, FactorCovariate factor, double[] z)
    {
        int levels = factor.Levels.Length + 1;
        int[] next = new int[2 * levels + 1],
            ordered = new int[rows.Length];
        foreach (int row in rows)
            next[Key(row) + 1]++;
        for (int key = 1; key < next.Length; key++)
            next[key] += next[key - 1];
        foreach (int row in rows)
            ordered[next[Key(row)]++] = row;
        return ordered;

        int Key(int row) => (z[row] < 0 ? 0 : levels) + Math.Max(factor.Codes[row] + 1, 0);
    }

    private int CountUnits(int start, int end) =>
        Cluster is null ? end - start : Enumerable.Range(start, end - start).DistinctBy(i => (Z[i], Cluster[i])).Count();

    private Lines[] Orthonormalize(Lines[] candidates)
    {
        LineMoments moments = Moments(Weight);
        List<Lines> shapes = [];
        foreach (Lines candidate in candidates)
        {
            Lines rest = shapes.Aggregate(candidate, (q, shape) => q - shape.Dot(moments.Times(q)) / moments.Weight * shape);
            if (moments.Square(rest) > 1e-10 * moments.Square(candidate))
                shapes.Add(Math.Sqrt(moments.Weight / moments.Square(rest)) * rest);
        }
        return [.. shapes];
    }
}
