using System.Runtime.CompilerServices;
using Wlate.Fitting;
using Wlate.Numerics;
using Wlate.Sorting;

namespace Wlate.Variance;

/// <summary>Each cluster's leverage in a fit, L_g = Q_g′ K_g Q_g, and the passes between rows and clusters that use it.</summary>
/// <remarks>
/// Q is the fit's design made orthonormal under the kernel weights K, so the L_g sum to the identity, and no matrix is
/// larger than κ × κ. A vector or matrix for each cluster is kept as one array per entry.
/// </remarks>
internal sealed class ClusterHat
{
    private readonly SideRows _rows;
    private readonly RowWeights _kernel;
    private readonly Series[] _columns;

    // The lower triangle of each L_g, by rows.
    private readonly double[][] _leverage;

    /// <param name="fit">The fit.</param>
    /// <param name="rows">Rows that hold its window and may reach beyond it.</param>
    /// <param name="numbers">Their clusters' numbers.</param>
    [MethodImpl(Lanes.Hot)]
    public ClusterHat(LocalFit fit, SideRows rows, ClusterNumbers numbers)
    {
        (_rows, _kernel, Numbers) = (rows, new RowWeights(fit.Window, new Series(fit.Basis, [1])), numbers);
        int size = Size = fit.Size;
        _columns = new Series[size];
        for (int a = 0; a < size; a++)
        {
            double[] coefficients = new double[size];
            coefficients[a] = 1;
            fit.Factor.Backward(coefficients);
            _columns[a] = new Series(fit.Basis, coefficients[..(a + 1)]);
        }

        _leverage = NewSums(size * (size + 1) / 2);
        var blocks = new Blocks(fit.Rows.Count);
        Span<double> k = stackalloc double[blocks.Size],
            weighted = stackalloc double[blocks.Size],
            q = stackalloc double[blocks.Size * size];
        foreach ((int start, int count) in blocks)
        {
            Fill(start, k[..count], q);
            ReadOnlySpan<int> ofRow = numbers.OfRow.AsSpan(start, count);
            for (int a = 0, entry = 0; a < size; a++)
            {
                Sums.Multiply(k[..count], q.Slice(a * count, count), weighted[..count]);
                for (int b = 0; b <= a; b++, entry++)
                    AddByCluster(ofRow, weighted[..count], q.Slice(b * count, count), _leverage[entry]);
            }
        }
    }

    /// <summary>κ.</summary>
    public int Size { get; }

    public ClusterNumbers Numbers { get; }

    /// <summary>The number of clusters.</summary>
    public int Count => Numbers.Clusters.Length;

    /// <summary>So many zeros for each cluster.</summary>
    public double[][] NewSums(int entries)
    {
        double[][] sums = new double[entries][];
        for (int entry = 0; entry < entries; entry++)
            sums[entry] = new double[Count];
        return sums;
    }

    /// <summary>Writes a block's kernel weights, and its κ columns of Q one after another.</summary>
    public void Fill(int start, Span<double> kernel, Span<double> columns)
    {
        _kernel.Fill(_rows, start, kernel);
        FillColumns(start, kernel.Length, columns);
    }

    /// <summary>Writes a block's κ columns of Q one after another.</summary>
    public void FillColumns(int start, int count, Span<double> columns)
    {
        columns[..(Size * count)].Fill(1);
        for (int a = 0; a < Size; a++)
            _columns[a].Multiply(_rows, start, columns.Slice(a * count, count));
    }

    /// <summary>For each row of a block, adds its value times its row of Q to its cluster's κ sums.</summary>
    public void Gather(int start, ReadOnlySpan<double> values, ReadOnlySpan<double> columns, double[][] sums)
    {
        ReadOnlySpan<int> numbers = Numbers.OfRow.AsSpan(start, values.Length);
        for (int a = 0; a < Size; a++)
            AddByCluster(numbers, values, columns.Slice(a * values.Length, values.Length), sums[a]);
    }

    /// <summary>For each row of a block, adds its row of Q times its cluster's κ coefficients to its value.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Spread(int start, double[][] coefficients, ReadOnlySpan<double> columns, Span<double> values)
    {
        ReadOnlySpan<int> numbers = Numbers.OfRow.AsSpan(start, values.Length);
        for (int a = 0; a < Size; a++)
        {
            ReadOnlySpan<double> column = columns.Slice(a * values.Length, values.Length);
            double[] ofCluster = coefficients[a];
            for (int i = 0; i < values.Length; i++)
                values[i] += ofCluster[numbers[i]] * column[i];
        }
    }

    /// <summary>Replaces each cluster's κ sums v by f(L_g) v. See <see cref="Inflation"/>.</summary>
    public void Inflate(VarianceEstimator estimator, params ReadOnlySpan<double[][]> sums) =>
        new Inflation(estimator == VarianceEstimator.CR2, _leverage, Size).Apply(sums);

    /// <summary>Adds a_i b_i to the sum of each row's cluster.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void AddByCluster(ReadOnlySpan<int> numbers, ReadOnlySpan<double> a, ReadOnlySpan<double> b, double[] sums)
    {
        a = a[..numbers.Length];
        b = b[..numbers.Length];
        for (int i = 0; i < numbers.Length; i++)
            sums[numbers[i]] += a[i] * b[i];
    }
}
