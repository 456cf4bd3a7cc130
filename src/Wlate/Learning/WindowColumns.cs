using System.Runtime.Intrinsics;
using Wlate.Intervals;
using Wlate.Numerics;
using Wlate.Sorting;

namespace Wlate.Learning;

/// <summary>
/// Lays the sample's rows within the wider windows out as plain columns, and turns columns back into rows to fit.
/// </summary>
internal sealed class WindowColumns(PooledFit pooled)
{
    // A row at the cutoff that belongs to the left side gets this z, since the learner tells the sides by the sign of z.
    private const double JustLeft = -1e-100;

    private readonly Sides<SideRows> _sides = pooled.Rows;

    public int LeftCount => _sides.Left.Count;

    public double[] Score => Join(_sides.Select(side => side.Score));

    /// <summary>Empty without weights.</summary>
    public double[] RowWeights => _sides.Left.Weight.IsEmpty ? [] : Join(_sides.Select(side => side.Weight));

    /// <summary>The user's own compliance score; null if there is none.</summary>
    public NumberCovariate? Compliance => pooled.Columns.Compliance is { } given ? Number(given) : null;

    /// <summary>A column of the sample, for these rows.</summary>
    public T[] Join<T>(Sides<ReadOnlyMemory<T>> column)
        where T : unmanaged
    {
        T[] joined = LargeArray.Of<T>(LeftCount + _sides.Right.Count);
        column.Left[..LeftCount].CopyTo(joined);
        column.Right[.._sides.Right.Count].CopyTo(joined.AsMemory(LeftCount));
        return joined;
    }

    /// <summary>The rows with no covariates yet.</summary>
    public LearningRows Rows()
    {
        double unit = _sides.All.Max(side => Math.Abs(side.Z(side.Count - 1)));
        double[] z = Score;
        for (int row = 0; row < z.Length; row++)
        {
            double distance = (z[row] - _sides.Left.Cutoff) / unit;
            z[row] = row < LeftCount ? Math.Min(distance, JustLeft) : distance;
        }
        return new LearningRows
        {
            Z = z,
            Weight = KernelWeights(pooled.Plan.WiderWindow),
            Outcome = Join(_sides.Select(side => side.Outcome)),
            Treatment = Join(_sides.Select(side => side.Treatment)),
            Cluster = _sides.Left.Cluster.IsEmpty ? null : Join(_sides.Select(side => side.Cluster)),
            Covariates = [],
        };
    }

    /// <summary>The columns that were given as covariates.</summary>
    public IEnumerable<Covariate> Covariates() =>
        [
            .. pooled.Columns.Covariates.Select(Number),
            .. pooled.Columns.CategoricalCovariates.Select(factor => new FactorCovariate(
                factor.Name,
                Join(factor.Codes),
                factor.Levels
            )),
        ];

    /// <summary>Each column of the cells, and the controls.</summary>
    public IEnumerable<Covariate> CellsAndControls(SampleSummary sample) =>
        [
            .. sample.CellColumns.Select(
                (name, column) => Factor(name, pooled.Columns.Cells!, column) with { DefinesCells = true }
            ),
            .. pooled.Columns.Controls.Select(Number),
            .. pooled.Columns.CategoricalControls.Select(factor => Factor(factor.Name, factor, 0)),
        ];

    /// <summary>Row weights times the kernel's, over the largest of them.</summary>
    public double[] KernelWeights(Func<Side, Window> windows)
    {
        (double[] weights, double[] rowWeights) = (Score, RowWeights);
        foreach (SideRows side in _sides.All)
        {
            Span<double> part = weights.AsSpan(side.Side == Side.Left ? 0 : LeftCount, side.Count);
            KernelLanes window = windows(side.Side).InLanes;
            for (int row = 0; row < part.Length; row += Lanes.Count)
                Lanes.Store(window.Weigh(Lanes.Load(part, row) - Vector256.Create(side.Cutoff)), part, row);
        }
        if (rowWeights.Length > 0)
            Sums.Multiply(weights, rowWeights, weights);
        double largest = Sums.Extremes(weights).Max;
        foreach (ref double weight in weights.AsSpan())
            weight /= largest;
        return weights;
    }

    /// <summary>The given rows, with two new variables in place of the outcome and the treatment.</summary>
    /// <param name="rows">Positions in these columns, in the order of the score on each side, the left side first.</param>
    /// <param name="values">The two variables in a row.</param>
    public Sides<SideRows> Select(int[] rows, Func<int, Pair> values)
    {
        int left = Array.FindIndex(rows, row => row >= LeftCount) is >= 0 and var first ? first : rows.Length;
        return pooled.Settings.Workers.Both(side =>
            side == Side.Left
                ? Select(_sides.Left, rows.AsSpan(..left), 0, values)
                : Select(_sides.Right, rows.AsSpan(left), LeftCount, values)
        );
    }

    private static SideRows Select(SideRows side, ReadOnlySpan<int> rows, int offset, Func<int, Pair> values)
    {
        (double[] y, double[] x) = (LargeArray.Of<double>(rows.Length), LargeArray.Of<double>(rows.Length));
        for (int i = 0; i < rows.Length; i++)
            (y[i], x[i]) = values(rows[i]);
        return side with
        {
            // Taking every row moves only those with tied scores.
            Score = rows.Length == side.Count ? side.Score : Pick(side.Score.Span, rows, offset),
            Weight = Pick(side.Weight.Span, rows, offset),
            Cluster = Pick(side.Cluster.Span, rows, offset),
            Outcome = y,
            Treatment = x,
        };
    }

    private static T[] Pick<T>(ReadOnlySpan<T> column, ReadOnlySpan<int> rows, int offset)
    {
        var picked = new T[column.IsEmpty ? 0 : rows.Length];
        for (int i = 0; i < picked.Length; i++)
            picked[i] = column[rows[i] - offset];
        return picked;
    }

    private NumberCovariate Number(SortedVariable column) =>
        new(column.Name, new(column.Values.Left[..LeftCount], column.Values.Right[.._sides.Right.Count]));

    /// <summary>One of the columns whose combinations are a factor's levels.</summary>
    private FactorCovariate Factor(string name, SortedFactor factor, int column)
    {
        string[] labels = [.. factor.Levels.Select(cell => cell.Labels[column]).Distinct()];
        Dictionary<string, int> places = labels.Index().ToDictionary(label => label.Item, label => label.Index);
        int[] levelOf = Array.ConvertAll(factor.Levels, cell => places[cell.Labels[column]]);
        return new FactorCovariate(name, Array.ConvertAll(Join(factor.Codes), code => levelOf[code]), [.. labels]);
    }
}
