using System.Collections.Immutable;
using System.Globalization;

namespace Wlate.Learning;

/// <summary>A column to learn from, over the rows of a <see cref="LearningRows"/>.</summary>
internal abstract record Covariate(string Name)
{
    public abstract int MissingCount { get; }

    public abstract bool IsMissing(int row);

    /// <summary>Orders two rows by their values.</summary>
    public abstract int Compare(int row, int other);
}

/// <summary>Numbers; NaN is missing.</summary>
internal sealed record NumberCovariate(string Name, WindowValues Values) : Covariate(Name)
{
    public override int MissingCount => Values.MissingCount;

    public override bool IsMissing(int row) => double.IsNaN(Values[row]);

    public override int Compare(int row, int other) => Values[row].CompareTo(Values[other]);
}

/// <summary>Positions in a list of levels; a negative code is missing.</summary>
internal sealed record FactorCovariate(string Name, int[] Codes, ImmutableArray<string> Levels) : Covariate(Name)
{
    /// <summary>Whether it is one of the columns whose combinations are the cells.</summary>
    public bool DefinesCells { get; init; }

    public override int MissingCount => Codes.AsSpan().ContainsAnyInRange(int.MinValue, -1) ? Codes.Count(code => code < 0) : 0;

    /// <summary>The same column as numbers, if its labels are numbers, as those of age are.</summary>
    public NumberCovariate? AsNumber()
    {
        double[] values = new double[Levels.Length];
        for (int level = 0; level < values.Length; level++)
        {
            bool isNumber = double.TryParse(Levels[level], NumberStyles.Float, CultureInfo.InvariantCulture, out values[level]);
            if (!isNumber || !double.IsFinite(values[level]))
                return null;
        }
        return AsNumber(values);
    }

    /// <summary>The same column with a number in place of each level.</summary>
    public NumberCovariate AsNumber(double[] values) =>
        new(Name, new(Array.ConvertAll(Codes, code => code < 0 ? double.NaN : values[code])));

    public override bool IsMissing(int row) => Codes[row] < 0;

    public override int Compare(int row, int other) => Math.Max(Codes[row], -1).CompareTo(Math.Max(Codes[other], -1));
}
