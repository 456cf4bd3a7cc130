using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Wlate.Fitting;
using Wlate.Numerics;
using Wlate.Sorting;

namespace Wlate.Controls;

/// <summary>The kernel-weighted regression on controls, reduced to a triangle that serves every order up to its own.</summary>
/// <remarks>
/// Its columns are each side's polynomial, the controls, the outcome and the treatment. One pass over the rows takes
/// their means within the absorbed levels, or over all rows, and a second factorises what those means leave. Each column
/// is first taken about its value in a nearest row, so that a constant gives exact zeros.
/// </remarks>
internal sealed class ControlDesign
{
    // Parts of a column's length: what taking the means may lose, and the most that rounding before then is held to explain.
    private const double ArithmeticError = 1e-12,
        LargestError = 1e-6;

    private readonly WeightedSide[] _sides;
    private readonly double[] _origins;

    // For each column, its mean at each level.
    private readonly double[][] _means;

    public ControlDesign(ControlSet controls, int order, WeightedSide[] sides, Workers workers)
    {
        (Controls, Order) = (controls, order);
        _sides = Array.ConvertAll(sides, side => side with { Rows = side.Rows.Within(side.Window) });
        _origins =
        [
            .. Enumerable.Range(0, controls.Count).Select(column => controls.Values(column, sides[0].Rows.Side, 0, [0])[0]),
        ];
        LevelWeights = new double[controls.Absorbed is { } absorbed ? controls.Factors[absorbed].Levels.Length : 1];
        _means = [.. Enumerable.Range(0, Size).Select(_ => new double[LevelWeights.Length])];
        TakeMeans(workers);

        Triangle[] triangles = workers.Map(sides.Length, Factorise);
        Triangle = triangles[0];
        foreach (Triangle other in triangles[1..])
            Triangle.Add(other);
        Errors = [.. Enumerable.Range(0, Size).Select(Error)];
    }

    private delegate void BlockReader(ReadOnlySpan<int> levels, Span<double> weights, Span<double> columns);

    public ControlSet Controls { get; }

    public int Order { get; }

    public int FirstControl => _sides.Length * (Order + 1);

    /// <summary>The outcome's column. The treatment's is the next, and the last.</summary>
    public int Outcome => FirstControl + Controls.Count;

    public Triangle Triangle { get; }

    /// <summary>For each column, the length that its rounding errors may have.</summary>
    public double[] Errors { get; }

    /// <summary>The kernel weights added up within each absorbed level, or over all rows.</summary>
    public double[] LevelWeights { get; }

    private int Size => Outcome + 2;

    /// <summary>The columns of each side's polynomial of some order.</summary>
    public IEnumerable<int> Polynomials(int order) =>
        Enumerable.Range(0, FirstControl).Where(column => column % (Order + 1) <= order);

    /// <summary>A control's kernel-weighted mean.</summary>
    public double Mean(int control) =>
        _origins[control] + Sums.Dot(LevelWeights, _means[FirstControl + control]) / Sums.Total(LevelWeights);

    /// <summary>Each level's mean of what some slopes leave of a response, up to a constant.</summary>
    public double[] LevelResiduals(int response, double[] slopes)
    {
        double[] residuals = [.. _means[response]];
        for (int column = 0; column < Outcome; column++)
            Sums.Subtract(slopes[column], _means[column], residuals);
        return residuals;
    }

    [MethodImpl(Lanes.Hot)]
    private static void AddByLevel(
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> values,
        ReadOnlySpan<int> levels,
        double[] sums
    )
    {
        if (levels.IsEmpty)
            sums[0] += Sums.Dot(weights, values);
        for (int i = 0; i < levels.Length; i++)
            sums[levels[i]] += weights[i] * values[i];
    }

    [MethodImpl(Lanes.Hot)]
    private static void SubtractByLevel(Span<double> values, ReadOnlySpan<int> levels, double[] means)
    {
        if (levels.IsEmpty)
            Sums.Centre(values, means[0], values);
        for (int i = 0; i < levels.Length; i++)
            values[i] -= means[levels[i]];
    }

    private void TakeMeans(Workers workers)
    {
        double[][][] ofSides = workers.Map(_sides.Length, SumByLevel);
        for (int side = 0; side < _sides.Length; side++)
        {
            // The side's intercept is a column of ones.
            Sums.Subtract(-1, ofSides[side][side * (Order + 1)], LevelWeights);
            for (int column = 0; column < Size; column++)
                Sums.Subtract(-1, ofSides[side][column], _means[column]);
        }
        foreach (double[] sums in _means)
        {
            for (int level = 0; level < sums.Length; level++)
                sums[level] = LevelWeights[level] > 0 ? sums[level] / LevelWeights[level] : 0;
        }
    }

    /// <summary>
    /// Each column's weighted sum in each level; empty for the other side's polynomial, which is 0 on this side.
    /// </summary>
    private double[][] SumByLevel(int side)
    {
        double[][] sums =
        [
            .. Enumerable
                .Range(0, Size)
                .Select(column => new double[column < FirstControl && column / (Order + 1) != side ? 0 : LevelWeights.Length]),
        ];
        Walk(side, (levels, weights, columns) =>
        {
            for (int column = 0; column < Size; column++)
            {
                if (sums[column].Length > 0)
                    AddByLevel(weights, columns.Slice(column * weights.Length, weights.Length), levels, sums[column]);
            }
        });
        return sums;
    }

    private Triangle Factorise(int side)
    {
        var triangle = new Triangle(Size);
        Walk(side, (levels, weights, columns) =>
        {
            for (int i = 0; i < weights.Length; i += Lanes.Count)
                Lanes.Store(Vector256.Sqrt(Lanes.Load(weights, i)), weights, i);
            for (int column = 0; column < Size; column++)
            {
                Span<double> values = columns.Slice(column * weights.Length, weights.Length);
                SubtractByLevel(values, levels, _means[column]);
                Sums.Multiply(weights, values, values);
            }
            triangle.Add(columns);
        });
        return triangle;
    }

    /// <summary>Gives one side's rows a block at a time, column after column.</summary>
    private void Walk(int side, BlockReader read)
    {
        (SideRows rows, Window window, double weight) = _sides[side];
        var kernel = new RowWeights(window, new Series(default, [weight]));
        ReadOnlySpan<int> levels = Controls.Absorbed is { } absorbed ? Controls.Factors[absorbed].Codes[rows.Side].Span : default;
        double[] buffer = ArrayPool<double>.Shared.Rent(Size * new Blocks(rows.Count).Size);
        Span<double> weights = stackalloc double[Lanes.BlockRows];
        foreach ((int start, int count) in new Blocks(rows.Count))
        {
            kernel.Fill(rows, start, weights[..count]);
            Fill(side, start, count, buffer);
            read(levels.IsEmpty ? default : levels.Slice(start, count), weights[..count], buffer.AsSpan(0, Size * count));
        }
        ArrayPool<double>.Shared.Return(buffer);
    }

    private void Fill(int side, int start, int count, Span<double> columns)
    {
        SideRows rows = _sides[side].Rows;
        columns[..(FirstControl * count)].Clear();
        for (int degree = 0; degree <= Order; degree++)
        {
            Span<double> values = columns.Slice((side * (Order + 1) + degree) * count, count);
            values.Fill(1);
            new Series(Basis.Spanning(rows), [.. new double[degree], 1]).Multiply(rows, start, values);
        }
        for (int control = 0; control < _origins.Length; control++)
        {
            Span<double> values = columns.Slice((FirstControl + control) * count, count);
            Sums.Centre(Controls.Values(control, rows.Side, start, values), _origins[control], values);
        }
        Sums.Centre(rows.Outcome.Span.Slice(start, count), rows.Origin.Y, columns.Slice(Outcome * count, count));
        Sums.Centre(rows.Treatment.Span.Slice(start, count), rows.Origin.X, columns.Slice((Outcome + 1) * count, count));
    }

    private double Error(int column)
    {
        double between = LevelWeights.Zip(_means[column], (weight, mean) => weight * mean * mean).Sum(),
            length = Math.Sqrt(Sums.Dot(Triangle.Columns[column], Triangle.Columns[column]) + between);
        int control = column - FirstControl;
        if (control < 0 || control >= Controls.Numeric.Length)
            return length * (control < 0 && column % (Order + 1) > 0 ? LargestError : ArithmeticError);
        double stored = length + Math.Abs(_origins[control]) * Math.Sqrt(Sums.Total(LevelWeights));
        return Math.Clamp(
            stored * Precision.Of(Controls.Numeric[control].Values[_sides[0].Rows.Side].Span),
            ArithmeticError * length,
            LargestError * length
        );
    }
}

/// <summary>One side's part in a regression on controls: its rows, its window and a factor on its kernel weights.</summary>
internal readonly record struct WeightedSide(SideRows Rows, Window Window, double Weight = 1);
