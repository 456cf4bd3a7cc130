using System.Text;

namespace Wlate.Data;

/// <summary>Delimited text, streamed in blocks that several threads parse from their bytes.</summary>
internal sealed class DelimitedTable : ITableReader
{
    // Reading and appending are done in turn, so further threads would only wait.
    private const int MostThreads = 8;

    // Before this many, what a decompressor has read ahead distorts the part of the file that was read.
    private const int BlocksToForetell = 4;

    private readonly Stream _text;
    private readonly Encoding _encoding;
    private readonly ReadContext _context;
    private readonly Func<double> _fractionRead;
    private readonly Layout _layout;
    private readonly byte[] _head;
    private readonly bool _isAllHead;
    private readonly TotalRows _totals = new();

    // For each run of blank lines: the rows before it, and all blank lines up to its end.
    private readonly List<(int Rows, long Blanks)> _gaps = [];
    private int _blocks,
        _rows;

    public DelimitedTable(
        Stream stream,
        ReadOnlySpan<byte> firstBytes,
        ReadContext context,
        IReadOnlyCollection<string> wanted,
        Func<double> fractionRead
    )
    {
        (_context, _fractionRead, _text, _encoding) = (context, fractionRead, stream, TextEncodings.Detect(firstBytes, context));
        if (_encoding.CodePage != Encoding.UTF8.CodePage)
            (_text, _encoding) = (Encoding.CreateTranscodingStream(stream, _encoding, Encoding.UTF8), Encoding.UTF8);
        (_head, _isAllHead) = TextEncodings.Decoding(() => ReadHead(context.Options.SkipLines ?? 0));
        _layout = Layout.Detect(new Head(Encoding.Latin1.GetString(_head), _isAllHead, _encoding), context, wanted);
        Names = new ColumnNames(_layout.Header);
        context.DoubtsPoint = _layout.Dialect.Delimiter == ';';
        context.PlaceOf = row => $"row {row + 1} (line {LineOf(row)})";
        context.Totals = _totals;
    }

    public ColumnNames Names { get; }

    public void Read(ColumnBuilder[] columns)
    {
        foreach (ColumnBuilder column in columns)
            column.Encoding = _encoding;
        var data = new JoinedStream(new MemoryStream(_head, _layout.DataStart, _head.Length - _layout.DataStart), _text);
        var cutter = new BlockCutter(data, _layout.Dialect, _isAllHead ? _head.Length + 1 : BlockCutter.Size);
        WholeLabels?[] heldBack = Array.ConvertAll(columns, column =>
            column.Use == ColumnUse.Labels ? new WholeLabels(column) : null
        );
        new Relay<BlockParser>(
            () => new BlockParser(new TextBlock(_layout.Dialect, Names, _encoding), columns, heldBack),
            parser =>
                TextEncodings.Decoding(() =>
                {
                    parser.Block.Fill(cutter);
                    parser.FractionRead = _fractionRead();
                    return !cutter.IsDone && parser.Block.End >= 0;
                }),
            parser => parser.Parse(),
            parser => Append(parser, columns)
        ).Run(Math.Min(_context.Threads, MostThreads));
        Array.ForEach(heldBack, labels => labels?.Close());
    }

    public void Dispose() => _text.Dispose();

    private static InputException RowTooLong(string line) =>
        new(
            $"{line} is longer than {Limits.RowLength} bytes, which is the limit. "
                + "Look for a quote that is not closed, or missing line ends."
        );

    private void Append(BlockParser parser, ColumnBuilder[] columns)
    {
        TextBlock block = parser.Block;
        block.Blanks.ForEach(before => AddBlank(_rows + before));
        FindTotals(block);
        _rows += block.Rows;
        if (block.End < 0)
            throw RowTooLong($"Line {LineOf(_rows)}");
        if (block.Fault is { } fault)
            throw Explain(fault);

        // The part of the file read so far foretells the number of rows. Room that stays unused costs nothing.
        foreach (ColumnBuilder column in ++_blocks >= BlocksToForetell && parser.FractionRead > 0 ? columns : [])
            column.Expect((long)(1.25 * _rows / parser.FractionRead));
        parser.Append();
        _context.Options.Progress?.Report(_rows);
    }

    private void AddBlank(int rowsBefore)
    {
        long blanks = _gaps.Count == 0 ? 0 : _gaps[^1].Blanks;
        if (_gaps.Count > 0 && _gaps[^1].Rows == rowsBefore)
            _gaps.RemoveAt(_gaps.Count - 1);
        _gaps.Add((rowsBefore, blanks + 1));
    }

    /// <summary>Looks through the whole first block, which shows any subtotals, and the last rows of every other.</summary>
    private void FindTotals(TextBlock block)
    {
        Span<char> letters = stackalloc char[TotalRows.LongestLabel];
        ReadOnlySpan<Field> fields = block.Fields;
        for (int at = _rows == 0 ? 0 : Math.Max(0, block.Rows - TotalRows.MostAtEnd - 1) * block.Width; at < fields.Length; at++)
        {
            ReadOnlySpan<byte> text = block[fields[at]];
            bool mayBeWord = text is [.., < (byte)'0' or > (byte)'9'] && text.Length <= letters.Length;
            if (mayBeWord && TotalRows.IsLabel(letters[..Encoding.Latin1.GetChars(text, letters)]))
                _totals.Add(_rows + at / block.Width, at % block.Width);
        }
    }

    private InputException Explain(BadRow row)
    {
        if (row.Fields is not { } fields)
        {
            return new InputException(
                $"Line {LineOf(_rows)} has a quote that is not closed, or text after a closing quote. "
                    + "Inside a quoted field, write a quote twice."
            );
        }

        char delimiter = _layout.Dialect.Delimiter;
        string remedy =
            fields > Names.Count
                ? $"Quote any value that holds {(delimiter == '\t' ? "a tab" : $"'{delimiter}'")}, or give --delimiter or --skip."
                : "The file may be cut short, or end with a note. Complete the line, or remove it.";
        return new InputException(
            $"Line {LineOf(_rows)} has {Words.Count(fields, "field")}, and the header on line {_layout.HeaderLine + 1} has "
                + $"{Names.Count}: '{Spelling.Shorten(row.Text)}'. {remedy}"
        );
    }

    /// <summary>The line of a row, counting from 1. A quoted line break does not count.</summary>
    private long LineOf(int row) => _layout.HeaderLine + 2L + row + _gaps.LastOrDefault(gap => gap.Rows <= row).Blanks;

    /// <summary>Enough text to judge the layout: a good many lines if they are short, and a few if they are long.</summary>
    private (byte[] Head, bool IsWhole) ReadHead(int skipped)
    {
        var head = new MemoryStream();
        byte[] buffer = new byte[1 << 13];
        bool isWhole = false;
        for (long ends = -2L * skipped; !isWhole && ends < (head.Length < 1 << 18 ? 2 * HeaderFinder.Rows : 12);)
        {
            Span<byte> read = buffer.AsSpan(0, _text.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
            isWhole = read.Length < buffer.Length;
            ends += read.Count((byte)'\n') + read.Count((byte)'\r');
            while (head.Length == 0 && read.StartsWith("\uFEFF"u8))
                read = read[3..];
            head.Write(read);
            if (head.Length > Limits.RowLength)
                return ends < 3 ? throw RowTooLong("One of the first lines") : (head.ToArray(), false);
        }
        return (head.ToArray(), isWhole);
    }
}
