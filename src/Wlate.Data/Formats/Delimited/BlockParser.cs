using System.Runtime.CompilerServices;

namespace Wlate.Data;

/// <summary>
/// One thread's way from a block's fields to the columns: first what needs no other block, then what needs their order.
/// </summary>
/// <param name="block">The thread's block.</param>
/// <param name="columns">The columns, which all threads share.</param>
/// <param name="heldBack">For each column that is needed as labels, what stands before it.</param>
internal sealed class BlockParser(TextBlock block, ColumnBuilder[] columns, WholeLabels?[] heldBack)
{
    private readonly Growing<int>?[] _wholes = new Growing<int>?[columns.Length];
    private readonly NumberCollector?[] _numbers = new NumberCollector?[columns.Length];
    private readonly Growing<double> _spare = new();
    private readonly Growing<int> _known = new();

    public TextBlock Block => block;

    /// <summary>How much of the file had been read with this block; 0 if that is not known.</summary>
    public double FractionRead { get; set; }

    /// <summary>Reads the numbers, apart from the columns.</summary>
    public void Parse()
    {
        block.Split();
        for (int column = 0; column < columns.Length; column++)
        {
            if (columns[column].Labels is null)
                ParseNumbers(columns[column], _numbers[column] ??= new());
            else if (heldBack[column] is { IsOpen: true })
                ParseWholes(columns[column], _wholes[column] ??= new());
        }
    }

    /// <summary>Adds the block to the columns, which hold every block before it.</summary>
    public void Append()
    {
        for (int column = 0; column < columns.Length; column++)
        {
            if (heldBack[column] is { IsOpen: true } labels && _wholes[column]!.Count == block.Rows)
            {
                labels.Add(_wholes[column]!.Span);
                continue;
            }
            heldBack[column]?.Close();
            if (block.End > Limits.FieldLength)
                CheckLengths(columns[column]);
            if (_numbers[column] is { } numbers)
                columns[column].Numbers.TakeFrom(numbers);
            else
                AddLabels(columns[column]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ParseNumbers(ColumnBuilder column, NumberCollector numbers)
    {
        ReadOnlySpan<byte> text = block.Text;
        ReadOnlySpan<Field> fields = block.Fields;
        for (int row = 0, width = block.Width; row < block.Rows; row++)
        {
            (int start, int end) = fields[row * width + column.Position];
            if (!PlainNumber.TryRead(text, start, end, out TokenKind kind, out double value) || numbers.Count(kind) == 0)
            {
                column.Parse(text[start..end], numbers);
                continue;
            }
            numbers.AddAnother(kind, value);
            if (kind == TokenKind.PointOrThousands || row + 1 == block.Rows)
                continue;
            Span<double> room = numbers.Values.Room(block.Rows - row - 1);
            (int count, int points) = PlainNumber.ReadRun(
                text,
                fields[((row + 1) * width + column.Position)..],
                width,
                numbers.SettledKinds,
                room,
                _spare.Room(block.Rows)
            );
            numbers.AddRun(count, points);
            row += count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLabels(ColumnBuilder column)
    {
        ReadOnlySpan<byte> text = block.Text;
        ReadOnlySpan<Field> fields = FieldsFrom(column);
        Span<int> known = _known.Room(block.Rows);
        column.Labels?.FindKnown(text, fields, block.Width, known);
        for (int row = 0; row < known.Length; row++)
        {
            int run =
                column.Labels is null ? 0
                : known[row..].IndexOf(-1) is >= 0 and int count ? count
                : known.Length - row;
            if (run > 0)
                known.Slice(row, run).CopyTo(column.ExtendCodes(run));
            if ((row += run) < known.Length)
                column.Add(block[fields[row * block.Width]]);
        }
    }

    /// <summary>Leaves a number for every row, or for none.</summary>
    private void ParseWholes(ColumnBuilder column, Growing<int> wholes)
    {
        wholes.Clear();
        if (WholeLabels.TryRead(block.Text, FieldsFrom(column), block.Width, wholes.Room(block.Rows)))
            wholes.Extend(block.Rows);
    }

    private ReadOnlySpan<Field> FieldsFrom(ColumnBuilder column) => block.Rows == 0 ? default : block.Fields[column.Position..];

    private void CheckLengths(ColumnBuilder column)
    {
        for (int row = 0; row < block.Rows; row++)
            column.CheckLength(block[block.Fields[row * block.Width + column.Position]].Length, column.Count + row);
    }
}
