using Wlate.Numerics;
using Wlate.Sorting;

namespace Wlate.Cells;

/// <summary>One cell's rows within the wider window.</summary>
/// <remarks>
/// Their clusters are numbered within the cell, so its sums by cluster stay in the cache however many the sample has.
/// </remarks>
internal sealed class CellRows
{
    public CellRows(SideRows left, SideRows right)
    {
        (Left, Right) = (left, right);
        if (left.Cluster.IsEmpty && right.Cluster.IsEmpty)
            return;
        var numbers = new ClusterNumbers(left.Cluster.Span, right.Cluster.Span);
        Left = left with { Cluster = numbers.OfRow.AsMemory(..left.Count) };
        Right = right with { Cluster = numbers.OfRow.AsMemory(left.Count) };
        Clusters = numbers.Clusters;
    }

    /// <summary>Writes the terms of a block of one side's rows.</summary>
    public delegate void Writer(SideRows rows, int start, Span<double> terms);

    public SideRows Left { get; }

    public SideRows Right { get; }

    /// <summary>The sample's code of each of the cell's clusters; empty without clusters.</summary>
    public int[] Clusters { get; } = [];

    public SideRows this[Side side] => side == Side.Left ? Left : Right;

    /// <summary>Σ t and Σ t² of a term for each row.</summary>
    /// <param name="left">The rows on the left whose terms are not 0.</param>
    /// <param name="right">Those on the right.</param>
    /// <param name="write">Makes the terms.</param>
    /// <param name="byCluster">If given, it gains their total in each of <see cref="Clusters"/>.</param>
    public (double Total, double Squares) Sum(int left, int right, Writer write, double[]? byCluster = null)
    {
        (double total, double squares) = (0, 0);
        Span<double> block = stackalloc double[new Blocks(Math.Max(left, right)).Size];
        foreach (SideRows rows in (ReadOnlySpan<SideRows>)[Left, Right])
        {
            foreach ((int start, int count) in new Blocks(rows.Side == Side.Left ? left : right))
            {
                Span<double> terms = block[..count];
                write(rows, start, terms);
                (total, squares) = (total + Sums.Total(terms), squares + Sums.Dot(terms, terms));
                ReadOnlySpan<int> clusters = byCluster is null ? default : rows.ClustersOf(start, count);
                for (int i = 0; i < clusters.Length; i++)
                    byCluster![clusters[i]] += terms[i];
            }
        }
        return (total, squares);
    }
}
