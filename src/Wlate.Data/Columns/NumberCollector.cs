using System.Runtime.CompilerServices;

namespace Wlate.Data;

/// <summary>The first value of some kind in a column, for messages.</summary>
internal sealed record Sighting(int Row, string Text);

/// <summary>
/// Gathers a column's values as numbers in one pass, leaving 1,234 and 01/02/2024 open until the whole file is seen.
/// </summary>
internal sealed class NumberCollector
{
    private const int Kinds = (int)TokenKind.Text + 1,
        MostWords = 3;

    private readonly int[] _counts = new int[Kinds];
    private readonly Sighting?[] _first = new Sighting?[Kinds];

    // By kind, the positions of the values that have a second reading.
    private readonly Growing<int>?[] _open = new Growing<int>?[Kinds];
    private Growing<int>? _offsets;

    public Growing<double> Values { get; } = new();

    /// <summary>Up to three of the distinct texts that are not numbers.</summary>
    public List<string> Words { get; } = [];

    /// <summary>Whether some year has two digits, and no century was given for it.</summary>
    public bool AssumesCentury { get; private set; }

    /// <summary>Each value's offset from UTC in seconds; empty if none has one.</summary>
    public Memory<int> Offsets => _offsets is null ? default : PadOffsets().Memory;

    /// <summary>The mark that this column's own values prove, if they prove one.</summary>
    public DecimalMark? Evidence =>
        (Count(TokenKind.PointNumber), Count(TokenKind.CommaNumber)) switch
        {
            (not 0, 0) => DecimalMark.Point,
            (0, not 0) => DecimalMark.Comma,
            _ => null,
        };

    /// <summary>A bit for each kind of plain number that has been seen, and that needs nothing noted but its value.</summary>
    public int SettledKinds =>
        (Count(TokenKind.Number) > 0 ? 1 << (int)TokenKind.Number : 0)
        | (Count(TokenKind.PointNumber) > 0 ? 1 << (int)TokenKind.PointNumber : 0);

    public int Count(TokenKind kind) => _counts[(int)kind];

    public Sighting? First(TokenKind kind) => _first[(int)kind];

    /// <summary>
    /// Adds one value, which stands for <paramref name="rows"/> rows of which the first is <paramref name="row"/>.
    /// </summary>
    public void Add(Token token, ReadOnlySpan<char> text, int row, int rows = 1)
    {
        if (rows > 0)
        {
            _first[(int)token.Kind] ??= new Sighting(row, text[..Math.Min(text.Length, 80)].ToString());
            if (token.Kind == TokenKind.Text && Words.Count < MostWords)
                AddWord(text);
        }
        if (token.IsZoned)
            PadOffsets().Add(token.Offset);
        AssumesCentury |= token.AssumesCentury;
        _counts[(int)token.Kind] += rows - 1;
        AddAnother(token.Kind, token.Value);
    }

    /// <summary>Adds a value of a kind that was seen before, so that its text is not needed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddAnother(TokenKind kind, double value)
    {
        _counts[(int)kind]++;
        if (kind is TokenKind.PointOrThousands or TokenKind.CommaOrThousands or TokenKind.DayOrMonthFirst && IsOpen(kind))
            (_open[(int)kind] ??= new()).Add(Values.Count);
        Values.Add(value);
    }

    /// <summary>Adds values of <see cref="SettledKinds"/> that were written into the room of <see cref="Values"/>.</summary>
    public void AddRun(int count, int withPoint)
    {
        _counts[(int)TokenKind.Number] += count - withPoint;
        _counts[(int)TokenKind.PointNumber] += withPoint;
        Values.Extend(count);
    }

    /// <summary>Counts values of one kind, or any NaN, that were written straight to the end of <see cref="Values"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Tally(TokenKind kind, Span<double> added)
    {
        int missing = 0;
        foreach (ref double value in added)
        {
            // R's NA is a NaN with bits of its own.
            if (double.IsNaN(value))
                (value, missing) = (double.NaN, missing + 1);
        }
        _counts[(int)TokenKind.Missing] += missing;
        _counts[(int)kind] += added.Length - missing;
        for (int at = 0; at < added.Length && _first[(int)kind] is null; at++)
        {
            if (!double.IsNaN(added[at]))
                _first[(int)kind] = new Sighting(Values.Count - added.Length + at, new Token(kind, added[at]).Spell());
        }
    }

    /// <summary>Moves the values of the rows that follow these into this collector, and leaves theirs as new.</summary>
    public void TakeFrom(NumberCollector next)
    {
        int before = Values.Count;
        for (int kind = 0; kind < Kinds; kind++)
        {
            _counts[kind] += next._counts[kind];
            _first[kind] ??= next._first[kind] is { } seen ? seen with { Row = before + seen.Row } : null;
            if (next._open[kind] is { } open && IsOpen((TokenKind)kind))
            {
                foreach (int at in open.Span)
                    (_open[kind] ??= new()).Add(before + at);
            }
            (next._counts[kind], next._first[kind]) = (0, null);
            next._open[kind]?.Clear();
        }
        next.Words.ForEach(word => AddWord(word));
        if (next._offsets is not null)
            next.Offsets.Span.CopyTo(PadOffsets().Extend(next.Values.Count));
        next.Values.Span.CopyTo(Values.Extend(next.Values.Count));
        AssumesCentury |= next.AssumesCentury;
        next._offsets = null;
        next.Values.Clear();
        next.Words.Clear();
    }

    /// <summary>Gives the values of a kind that was left open their second reading.</summary>
    public void Reread(TokenKind kind, Func<double, double> other)
    {
        Span<double> values = Values.Span;
        foreach (int at in _open[(int)kind] is { } open ? open.Span : [])
            values[at] = other(values[at]);
    }

    /// <summary>Whether no value so far has proved the first reading of a kind.</summary>
    private bool IsOpen(TokenKind kind) =>
        kind switch
        {
            TokenKind.PointOrThousands => Count(TokenKind.PointNumber),
            TokenKind.CommaOrThousands => Count(TokenKind.CommaNumber),
            _ => Count(TokenKind.DayFirst),
        } == 0;

    private void AddWord(ReadOnlySpan<char> text)
    {
        string word = Token.Trim(text).ToString();
        if (Words.Count < MostWords && !Words.Contains(word))
            Words.Add(word);
    }

    private Growing<int> PadOffsets()
    {
        _offsets ??= new();
        _offsets.Extend(Values.Count - _offsets.Count).Clear();
        return _offsets;
    }
}
