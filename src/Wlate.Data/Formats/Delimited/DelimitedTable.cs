using System.Runtime.CompilerServices;
using System.Text;
using Sylvan.Data.Csv;

namespace Wlate.Data;

/// <summary>Delimited text, streamed. Every row must have the header's number of fields; blank rows are passed over.</summary>
internal sealed class DelimitedTable : ITableReader
{
    private const int RowsBeforeReserving = 1 << 15;

    private readonly StreamReader _text;
    private readonly ReadContext _context;
    private readonly Func<double> _fractionRead;
    private readonly Layout _layout;
    private readonly string _head;

    // For each run of blank lines: the rows before it, and all blank lines up to its end.
    private readonly List<(int Rows, long Blanks)> _gaps = [];
    private int _rows;

    public DelimitedTable(
        Stream stream,
        ReadOnlySpan<byte> firstBytes,
        ReadContext context,
        IReadOnlyCollection<string> wanted,
        Func<double> fractionRead
    )
    {
        (_context, _fractionRead) = (context, fractionRead);
        _text = new StreamReader(
            stream,
            TextEncodings.Detect(firstBytes, context),
            detectEncodingFromByteOrderMarks: false,
            bufferSize: 1 << 16
        );
        (_head, bool isWhole) = ReadHead(context.Options.SkipLines ?? 0);
        _layout = Layout.Detect(_head, isWhole, context, wanted);
        Names = new ColumnNames(_layout.Header);
        context.DoubtsPoint = _layout.Delimiter == ';';
        context.PlaceOf = row => $"row {row + 1} (line {LineOf(row)})";
    }

    public ColumnNames Names { get; }

    public void Read(ColumnBuilder[] columns)
    {
        var options = new CsvDataReaderOptions
        {
            Delimiter = _layout.Delimiter,
            HasHeaders = false,
            Comment = '\0',
            BufferSize = 1 << 16,
            MaxBufferSize = Limits.RowLength,
        };
        try
        {
            using var csv = CsvDataReader.Create(new HeadThenRest(_head.AsMemory(_layout.DataStart), _text), options);
            ReadRows(csv, columns);
        }
        catch (CsvRecordTooLargeException cause)
        {
            throw RowTooLong($"Line {LineOf(_rows)}", cause);
        }
        catch (CsvFormatException cause)
        {
            throw new InputException(
                $"Line {LineOf(_rows)} has a quote that is not closed, or text after a closing quote. Inside a quoted field, write a quote twice.",
                cause
            );
        }
        catch (DecoderFallbackException cause)
        {
            throw TextEncodings.Undecodable(cause);
        }
    }

    public void Dispose() => _text.Dispose();

    private static InputException RowTooLong(string line, Exception? cause) =>
        new(
            $"{line} is longer than {Limits.RowLength} characters, which is the limit. Look for a quote that is not closed, or missing line ends.",
            cause
        );

    private static bool IsBlankFrom(CsvDataReader csv, int first)
    {
        for (int field = first; field < csv.RowFieldCount; field++)
        {
            if (!Token.Trim(csv.GetFieldSpan(field)).IsEmpty)
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRows(CsvDataReader csv, ColumnBuilder[] columns)
    {
        (int width, bool endsWithTotal) = (Names.Count, false);
        var batches = new FieldBatches(columns, _context.Options.MaxThreads ?? Environment.ProcessorCount);
        while (csv.Read())
        {
            ReadOnlySpan<char> first = csv.GetFieldSpan(0);
            if ((csv.RowFieldCount != width || first is [] or [<= ' ' or > '~', ..]) && !IsDataRow(csv))
                continue;
            endsWithTotal = HeaderFinder.IsTotal(first);
            foreach (ColumnBuilder column in columns)
                batches.Add(csv.GetFieldSpan(column.Position));
            batches.EndRow();
            _context.Report(++_rows);
            if (_rows != RowsBeforeReserving || _fractionRead() is not (> 0 and double fraction))
                continue;

            // The part of the file read so far foretells the number of rows, which saves growing the columns step by step.
            batches.Flush();
            foreach (ColumnBuilder column in columns)
                column.Reserve((int)Math.Min(1.25 * _rows / fraction, Limits.Rows));
        }
        batches.Flush();
        if (endsWithTotal)
            HeaderFinder.NoteTotal(_context);
    }

    /// <summary>False for a blank row. A row may lack or add only empty fields past the last named column.</summary>
    private bool IsDataRow(CsvDataReader csv)
    {
        if (IsBlankFrom(csv, 0))
        {
            long blanks = _gaps.Count == 0 ? 0 : _gaps[^1].Blanks;
            if (_gaps.Count > 0 && _gaps[^1].Rows == _rows)
                _gaps.RemoveAt(_gaps.Count - 1);
            _gaps.Add((_rows, blanks + 1));
            return false;
        }
        if (
            csv.RowFieldCount >= Names.Count
                ? IsBlankFrom(csv, Names.Count)
                : csv.RowFieldCount == Names.Count - 1 && Names.IsUnnamed(Names.Count - 1)
        )
        {
            return true;
        }

        string remedy =
            csv.RowFieldCount > Names.Count
                ? $"Quote any value that holds {(_layout.Delimiter == '\t' ? "a tab" : $"'{_layout.Delimiter}'")}, or give --delimiter or --skip."
                : "The file may be cut short, or end with a note. Complete the line, or remove it.";
        throw new InputException(
            $"Line {LineOf(_rows)} has {Words.Count(csv.RowFieldCount, "field")}, and the header on line {_layout.HeaderLine + 1} has {Names.Count}: "
                + $"'{Spelling.Shorten(csv.GetRawRecordSpan().Trim().ToString())}'. {remedy}"
        );
    }

    /// <summary>The line of a row, counting from 1. A quoted line break does not count.</summary>
    private long LineOf(int row) => _layout.HeaderLine + 2L + row + _gaps.LastOrDefault(gap => gap.Rows <= row).Blanks;

    /// <summary>Enough text to judge the layout: a good many lines if they are short, and a few if they are long.</summary>
    private (string Head, bool IsWhole) ReadHead(int skipped)
    {
        var head = new StringBuilder();
        char[] buffer = new char[1 << 13];
        try
        {
            for (long ends = -2L * skipped; ends < (head.Length < 1 << 18 ? 2 * HeaderFinder.Rows : 12);)
            {
                int count = _text.ReadBlock(buffer);
                if (count == 0)
                    return (head.ToString().TrimStart('\uFEFF'), true);
                ends += buffer.AsSpan(0, count).Count('\n') + buffer.AsSpan(0, count).Count('\r');
                if (head.Append(buffer, 0, count).Length <= Limits.RowLength)
                    continue;
                if (ends < 3)
                    throw RowTooLong("One of the first lines", null);
                break;
            }
            return (head.ToString().TrimStart('\uFEFF'), false);
        }
        catch (DecoderFallbackException cause)
        {
            throw TextEncodings.Undecodable(cause);
        }
    }

    /// <summary>The text that was read to judge the layout, then the rest.</summary>
    private sealed class HeadThenRest(ReadOnlyMemory<char> head, TextReader rest) : TextReader
    {
        private ReadOnlyMemory<char> _head = head;

        public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

        public override int Read(Span<char> buffer)
        {
            int count = Math.Min(buffer.Length, _head.Length);
            _head.Span[..count].CopyTo(buffer);
            _head = _head[count..];
            return count + rest.ReadBlock(buffer[count..]);
        }
    }
}
