using System.Globalization;

namespace Wlate.Data;

/// <summary>A column as it was read, which can then be taken as numbers or as labels.</summary>
internal abstract class Column(string name, NumberReading reading)
{
    public string Name => name;

    public ColumnType Type => reading.Type;

    /// <summary>Why it cannot be taken as numbers; null if it can.</summary>
    public string? Problem => reading.Problem;

    public bool IsSingle { get; init; }

    public IReadOnlyDictionary<double, string>? ValueLabels { get; init; }

    public abstract int Count { get; }

    /// <summary>The values, NaN where missing. Dates are days since 1970.</summary>
    /// <exception cref="InputException">Some value is not a number.</exception>
    public Memory<double> Numbers() => Problem is null ? Values() : throw new InputException(Problem);

    /// <exception cref="InputException">The labels are ambiguous.</exception>
    public abstract Factor Labels();

    /// <summary>A user's number as this column would hold it.</summary>
    public double AsStored(double value) => IsSingle ? (float)value : value;

    /// <summary>A value of this column as a label.</summary>
    public string Show(double value) =>
        Type switch
        {
            ColumnType.Date => Dates.Format(value),
            ColumnType.Boolean => value == 0 ? "FALSE" : "TRUE",
            _ => IsSingle
                ? ((float)value + 0f).ToString(CultureInfo.InvariantCulture)
                : (value + 0.0).ToString(CultureInfo.InvariantCulture),
        };

    /// <summary>Keeps the marked rows, in place.</summary>
    public abstract void Keep(ReadOnlySpan<bool> keep);

    protected abstract Memory<double> Values();

    protected static Memory<T> Compact<T>(Memory<T> column, ReadOnlySpan<bool> keep)
    {
        Span<T> values = column.Span;
        int kept = 0;
        for (int row = 0; row < values.Length; row++)
        {
            if (keep[row])
                values[kept++] = values[row];
        }

        return column[..kept];
    }
}
