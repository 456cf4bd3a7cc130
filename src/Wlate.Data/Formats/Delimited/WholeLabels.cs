using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Wlate.Data;

/// <summary>
/// Holds back a column of labels for as long as each is a whole number in its shortest spelling, as identifiers are.
/// </summary>
/// <remarks>
/// A number then stands for its spelling, so no row is looked up, and the labels reach the column once each and already in order.
/// </remarks>
internal sealed class WholeLabels(ColumnBuilder column)
{
    private const int MostDigits = 8;

    private volatile Growing<int>? _rows = new();

    /// <summary>Whether it still takes rows.</summary>
    public bool IsOpen => _rows is not null;

    /// <summary>Reads every so many fields, and is false at the first that is no such number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryRead(ReadOnlySpan<byte> text, ReadOnlySpan<Field> fields, int stride, Span<int> values)
    {
        for (int row = 0; row < values.Length; row++)
        {
            ReadOnlySpan<byte> digits = text[fields[row * stride].Start..fields[row * stride].End];
            if (digits is [] or [(byte)'0', _, ..] or { Length: > MostDigits })
                return false;
            int value = 0;
            foreach (byte digit in digits)
            {
                if (!char.IsAsciiDigit((char)digit))
                    return false;
                value = 10 * value + (digit - '0');
            }
            values[row] = value;
        }
        return true;
    }

    public void Add(ReadOnlySpan<int> values)
    {
        _rows!.Expected = column.Numbers.Values.Expected;
        values.CopyTo(_rows.Extend(values.Length));
    }

    /// <summary>Gives the column, which has no rows yet, all that were held back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Close()
    {
        ReadOnlySpan<int> rows = _rows is { } held ? held.Span : default;
        _rows = null;
        if (rows.IsEmpty)
            return;
        int greatest = 0;
        foreach (int value in rows)
            greatest = Math.Max(greatest, value);

        // A bit marks each number that occurs. Its code is the count of the marks before it.
        ulong[] marks = new ulong[greatest / 64 + 1];
        foreach (int value in rows)
            marks[value >> 6] |= 1UL << value;
        int[] before = new int[marks.Length];
        Span<byte> spelling = stackalloc byte[MostDigits];
        for (int word = 0, count = 0; word < marks.Length; word++)
        {
            before[word] = count;
            for (ulong rest = marks[word]; rest != 0; rest &= rest - 1)
            {
                (64 * word + BitOperations.TrailingZeroCount(rest)).TryFormat(
                    spelling,
                    out int length,
                    default,
                    CultureInfo.InvariantCulture
                );
                count = column.Declare(spelling[..length]) + 1;
            }
        }
        Span<int> codes = column.ExtendCodes(rows.Length);
        for (int row = 0; row < rows.Length; row++)
            codes[row] = before[rows[row] >> 6] + BitOperations.PopCount(marks[rows[row] >> 6] & ((1UL << rows[row]) - 1));
    }
}
