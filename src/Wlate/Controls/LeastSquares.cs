using Wlate.Numerics;

namespace Wlate.Controls;

/// <summary>Least squares on some columns of a <see cref="Triangle"/>, leaving out each that the earlier ones explain.</summary>
/// <remarks>
/// Columns are orthogonalised by modified Gram–Schmidt. One is left out when what remains of it could be rounding error:
/// its own, and that of the columns which explain it, times their slopes. No one tolerance would do: the cube of the year
/// keeps a millionth of its length and is exact, while a total stored in single precision keeps as much and is noise.
/// </remarks>
internal sealed class LeastSquares
{
    private readonly List<(int Column, double[] Direction, double[] Parts)> _kept = [];
    private readonly Triangle _triangle;

    /// <param name="triangle">The regressors and the responses.</param>
    /// <param name="regressors">The columns to use, in increasing order.</param>
    /// <param name="errors">For each column, the length that its rounding errors may have.</param>
    public LeastSquares(Triangle triangle, IEnumerable<int> regressors, double[] errors)
    {
        _triangle = triangle;
        foreach (int column in regressors)
        {
            (double[] rest, double[] parts) = Project(column);
            double length = Math.Sqrt(Sums.Dot(rest, rest)),
                error = errors[column] + Slopes(parts).Zip(errors, (slope, each) => Math.Abs(slope) * each).Sum();
            if (length > error)
                _kept.Add((column, Array.ConvertAll(rest, value => value / length), [.. parts, length]));
        }
    }

    public bool IsKept(int column) => _kept.Exists(kept => kept.Column == column);

    /// <summary>The slopes of one column on the regressors, by column, with 0 for every column that is not kept.</summary>
    public double[] Solve(int response) => Slopes(Project(response).Parts);

    /// <summary>What the kept columns leave of a column, and its part along each of their directions.</summary>
    private (double[] Remainder, double[] Parts) Project(int column)
    {
        double[] rest = [.. _triangle.Columns[column]],
            parts = new double[_kept.Count];
        for (int k = 0; k < parts.Length; k++)
        {
            parts[k] = Sums.Dot(_kept[k].Direction, rest.AsSpan(0, _kept[k].Direction.Length));
            Sums.Subtract(parts[k], _kept[k].Direction, rest);
        }
        return (rest, parts);
    }

    /// <summary>Back substitution.</summary>
    private double[] Slopes(double[] parts)
    {
        double[] slopes = new double[_triangle.Columns.Length],
            rest = [.. parts];
        for (int k = rest.Length - 1; k >= 0; k--)
        {
            (int column, _, double[] own) = _kept[k];
            slopes[column] = rest[k] / own[k];
            Sums.Subtract(slopes[column], own, rest);
        }
        return slopes;
    }
}
