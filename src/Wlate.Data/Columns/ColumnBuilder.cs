using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Wlate.Data;

/// <summary>What a column is needed as, which decides how its text is kept while reading.</summary>
internal enum ColumnUse
{
    Numbers,

    /// <summary>Whichever it turns out to be. Its labels are kept until they are many and all numbers.</summary>
    Either,
    Labels,
}

/// <summary>Receives one column's values from a reader of any format, in the order of the rows.</summary>
internal sealed class ColumnBuilder(string name, int position, ColumnUse use, ValueRules rules)
{
    private const int ManyLabels = 2000,
        ShortText = 64;

    // Up to here a double holds every whole number. Longer identifiers go as text, so that no two round to one.
    private const long ExactWholes = 1_000_000_000_000_000;

    private Spellings? _labels = use == ColumnUse.Numbers ? null : new Spellings(name);

    public string Name => name;

    /// <summary>The column's position in its table.</summary>
    public int Position => position;

    public ColumnUse Use => use;

    public int Count => _labels?.Codes.Count ?? Numbers.Values.Count;

    public ColumnTraits Traits { get; } = new();

    /// <summary>Of the text that is added as bytes.</summary>
    public Encoding Encoding { get; set; } = Encoding.UTF8;

    public string? Refusal { get; private set; }

    /// <summary>Null once it keeps only numbers. Other threads may then <see cref="Parse"/> for this column.</summary>
    public LabelCollector? Labels => _labels?.Table;

    /// <summary>One value per row, or once a column that keeps labels is closed, one per label.</summary>
    public NumberCollector Numbers { get; private set; } = new();

    /// <summary>Says that the source holds no text in this column.</summary>
    public void ExpectNoText()
    {
        if (Count == 0)
            _labels = null;
    }

    public void Expect(long rows)
    {
        Numbers.Values.Expected = (int)Math.Min(rows, Limits.Rows);
        _labels?.Codes.Expected = Numbers.Values.Expected;
    }

    /// <summary>Says why the column cannot be read. That is an error only if the column is used.</summary>
    /// <param name="reason">What follows the column's name in a sentence.</param>
    public void Refuse(string reason) => Refusal ??= $"Column '{name}' {reason}";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<byte> text)
    {
        CheckLength(text.Length, Count);
        if (_labels is null)
            Parse(text, Numbers);
        else
            AddLabel(text, null);
    }

    public void Add(string text) => Add(Encoding.GetBytes(text));

    /// <summary>Adds a value that the source stores with its type. NaN is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(TokenKind kind, double value)
    {
        kind = double.IsNaN(value) ? TokenKind.Missing : kind;
        if (_labels is null && Numbers.Count(kind) > 0)
            Numbers.AddAnother(kind, value);
        else
            Add(new Token(kind, value));
    }

    public void Add(Token token)
    {
        Traits.HasTypedValues |= token.Kind != TokenKind.Missing;
        if (_labels is null)
            Numbers.Add(token, Numbers.Count(token.Kind) == 0 ? token.Spell() : default, Count);
        else
            AddLabel(Encoding.GetBytes(token.Spell()), token);
    }

    public void AddMissing() => Add(TokenKind.Missing, double.NaN);

    public void AddWhole(long value)
    {
        if (_labels is null && value is > -ExactWholes and < ExactWholes)
        {
            Add(TokenKind.Number, value);
            return;
        }
        Span<byte> digits = stackalloc byte[20];
        value.TryFormat(digits, out int length, default, CultureInfo.InvariantCulture);
        Traits.HasTypedValues = true;
        Add(digits[..length]);
    }

    /// <summary>Adds a whole number of any size.</summary>
    public void AddWhole(IFormattable value)
    {
        Traits.HasTypedValues = true;
        Add(value.ToString("0", CultureInfo.InvariantCulture));
    }

    /// <summary>
    /// Makes a label known before any row holds it, which fixes its place among <see cref="Typing.OrderedLevels"/>.
    /// </summary>
    /// <returns>Its code, for <see cref="ExtendCodes"/>.</returns>
    public int Declare(ReadOnlySpan<byte> label)
    {
        CheckLength(label.Length, Count);
        _labels ??= Count == 0 ? new Spellings(name) { Codes = { Expected = Numbers.Values.Expected } } : null;
        return _labels is null ? -1 : CodeOf(label, null);
    }

    /// <summary>Adds rows, for the caller to fill with the codes of declared labels.</summary>
    public Span<int> ExtendCodes(int rows) => _labels!.Codes.Extend(rows);

    /// <summary>Reads text as a number into any collector. It changes nothing else, so any thread may call it.</summary>
    public void Parse(ReadOnlySpan<byte> text, NumberCollector target)
    {
        ReadOnlySpan<char> chars = Encoding.Decode(text, stackalloc char[ShortText]);
        target.Add(rules.Read(chars), chars, target.Values.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CheckLength(int bytes, int row)
    {
        if (bytes > Limits.FieldLength)
            throw TooLong(row);
    }

    /// <summary>Ends the reading. <see cref="Numbers"/> then describes every row.</summary>
    public void Close()
    {
        if (_labels is not null)
            Numbers = _labels.ToNumbers(Encoding);
    }

    public Column Finish(ReadContext context)
    {
        if (Refusal is not null)
            return new NumberColumn(name, new NumberReading(ColumnType.Empty, Refusal), new ColumnTraits(), default);
        NumberReading reading = NumberReading.Of(name, Numbers, context);
        rules.Missing.Apply(Numbers.Values.Span, Traits.IsSingle);
        if (_labels is null)
            return new NumberColumn(name, reading, Traits, Numbers.Values.Memory, Numbers.Offsets);
        var labels = new ColumnLabels(_labels.ToLabels(Numbers), Numbers.Offsets, rules, context);
        return new LabelColumn(name, reading, Traits, _labels.Codes.Memory, labels);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddLabel(ReadOnlySpan<byte> text, Token? token)
    {
        Spellings labels = _labels!;
        int known = labels.Count;
        labels.Codes.Add(CodeOf(text, token));
        if (known == ManyLabels - 1 && labels.Count > known)
            DropLabelsIfNumbers(labels);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CodeOf(ReadOnlySpan<byte> text, Token? token)
    {
        int code = _labels!.CodeOf(text);
        if (code == _labels.Count)
            _labels.Explain(token ?? Read(text));
        return code;
    }

    private Token Read(ReadOnlySpan<byte> text) => rules.Read(Encoding.Decode(text, stackalloc char[ShortText]));

    private void DropLabelsIfNumbers(Spellings labels)
    {
        if (use == ColumnUse.Either && 2 * labels.Words < ManyLabels && !(Traits.IsText && Traits.Typing >= Typing.Columns))
            (Numbers, _labels) = (labels.ToNumbersByRow(Encoding), null);
    }

    private InputException TooLong(int row) =>
        new(
            $"Column '{name}' has a value of more than {Limits.FieldLength} bytes in row {row + 1}, which is the limit. "
                + "Look for a quote that is not closed."
        );
}
