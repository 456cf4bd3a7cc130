using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Wlate.Numerics;

namespace Wlate.Learning;

/// <summary>
/// A fit's residuals e on a fold's training rows, and the loops over them that take most of the learner's time.
/// </summary>
internal sealed class WeightedResiduals
{
    private readonly double[] _weights,
        _z;
    private readonly int _left;

    public WeightedResiduals(Fold fold, double[] values)
    {
        (Column, _weights, _z, _left) = (fold.Scratch, fold.Weights, fold.Training.Z, fold.Training.LeftCount);
        Sums.Multiply(_weights, values, Column);
    }

    /// <summary>Each row's w e.</summary>
    public double[] Column { get; }

    /// <summary>Writes the four sums of each bin.</summary>
    public void Sum(int[] bins, Span<Lines> sums)
    {
        sums.Clear();
        Span<Vector128<double>> halves = MemoryMarshal.Cast<Lines, Vector128<double>>(sums);
        Sum(bins, .._left, halves);
        Sum(bins, _left.., halves[1..]);
    }

    /// <summary>Takes its bin's lines from each residual.</summary>
    public void Subtract(int[] bins, ReadOnlySpan<Lines> lines)
    {
        ReadOnlySpan<double> coefficients = MemoryMarshal.Cast<Lines, double>(lines);
        Subtract(bins, .._left, coefficients);
        Subtract(bins, _left.., coefficients[2..]);
    }

    /// <summary>The four sums of all rows.</summary>
    public Lines Total()
    {
        ReadOnlySpan<double> left = Column.AsSpan(.._left),
            right = Column.AsSpan(_left);
        return new Lines(Sums.Total(left), Sums.Dot(left, _z), Sums.Total(right), Sums.Dot(right, _z.AsSpan(_left)));
    }

    /// <summary>Takes the same lines from every residual, and returns the moments of all rows under the weights (w e)².</summary>
    public LineMoments SquaresLess(Lines lines) =>
        new(SquaresLess(.._left, lines.LeftLevel, lines.LeftSlope), SquaresLess(_left.., lines.RightLevel, lines.RightSlope));

    [MethodImpl(Lanes.Hot)]
    private void Sum(int[] allBins, Range side, Span<Vector128<double>> halves)
    {
        ReadOnlySpan<int> bins = allBins.AsSpan(side);
        ReadOnlySpan<double> rows = Column.AsSpan(side)[..bins.Length],
            z = _z.AsSpan(side)[..bins.Length];
        for (int i = 0; i < bins.Length; i++)
        {
            ref Vector128<double> sum = ref halves[2 * bins[i]];
            sum += Vector128.Create(rows[i], rows[i] * z[i]);
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void Subtract(int[] allBins, Range side, ReadOnlySpan<double> coefficients)
    {
        ReadOnlySpan<int> bins = allBins.AsSpan(side);
        Span<double> rows = Column.AsSpan(side)[..bins.Length];
        ReadOnlySpan<double> weights = _weights.AsSpan(side)[..bins.Length],
            z = _z.AsSpan(side)[..bins.Length];
        for (int i = 0; i < bins.Length; i++)
            rows[i] -= weights[i] * (coefficients[4 * bins[i]] + coefficients[4 * bins[i] + 1] * z[i]);
    }

    [MethodImpl(Lanes.Hot)]
    private (double, double, double) SquaresLess(Range side, double level, double slope)
    {
        Span<double> rows = Column.AsSpan(side);
        ReadOnlySpan<double> weights = _weights.AsSpan(side),
            scores = _z.AsSpan(side);
        (Vector256<double> zeroth, Vector256<double> first, Vector256<double> second) = (default, default, default);
        for (int i = 0; i < rows.Length; i += Lanes.Count)
        {
            Vector256<double> z = Lanes.Load(scores, i),
                row = Lanes.Load(rows, i) - Lanes.Load(weights, i) * (Vector256.Create(level) + slope * z);
            Lanes.Store(row, rows, i);
            (zeroth, first, second) = (zeroth + row * row, first + row * row * z, second + row * z * (row * z));
        }
        return (Lanes.Sum(zeroth), Lanes.Sum(first), Lanes.Sum(second));
    }
}
