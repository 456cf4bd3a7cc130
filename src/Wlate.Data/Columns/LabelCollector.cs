using System.Runtime.CompilerServices;

namespace Wlate.Data;

/// <summary>One spelling that occurs in a column.</summary>
/// <param name="Text">As written.</param>
/// <param name="Kind">What it could be.</param>
/// <param name="Value">As a number; NaN if it is text or missing.</param>
/// <param name="Rows">How many rows hold it.</param>
internal readonly record struct RawLabel(string Text, TokenKind Kind, double Value, int Rows);

/// <summary>Gathers a column as codes into its distinct spellings, making a string only for a spelling that is new.</summary>
internal sealed class LabelCollector
{
    private readonly string _column;
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _codeOf = new Dictionary<
        string,
        int
    >().GetAlternateLookup<ReadOnlySpan<char>>();
    private readonly List<(string Text, int FirstRow)> _labels = [];
    private long _characters;
    private int[] _rows = [];

    public LabelCollector(string column) => _column = column;

    public Growing<int> Codes { get; } = new();

    /// <summary>What each spelling could be. The caller adds one whenever <see cref="Add"/> meets a new spelling.</summary>
    public List<Token> Tokens { get; } = [];

    /// <returns>Whether the spelling is new.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Add(ReadOnlySpan<char> text)
    {
        bool isNew = !_codeOf.TryGetValue(text, out int code);
        Codes.Add(isNew ? AddSpelling(text.ToString()) : code);
        return isNew;
    }

    /// <summary>One number per spelling.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NumberCollector ToNumbers()
    {
        int[] rows = _rows = new int[_labels.Count];
        foreach (int code in Codes.Memory.Span)
            rows[code]++;
        var numbers = new NumberCollector();
        for (int code = 0; code < rows.Length; code++)
            numbers.Add(Tokens[code], _labels[code].Text, _labels[code].FirstRow, rows[code]);
        return numbers;
    }

    /// <summary>One number per row.</summary>
    public NumberCollector ToNumbersByRow()
    {
        var numbers = new NumberCollector();
        foreach (int code in Codes.Memory.Span)
            numbers.Add(Tokens[code], _labels[code].Text, numbers.Values.Count);
        return numbers;
    }

    /// <param name="numbers">The result of <see cref="ToNumbers"/>, with its decimal mark settled.</param>
    public RawLabel[] Levels(NumberCollector numbers) =>
        [
            .. _labels.Select(
                (label, code) => new RawLabel(label.Text, Tokens[code].Kind, numbers.Values.Memory.Span[code], _rows[code])
            ),
        ];

    private int AddSpelling(string text)
    {
        if (_labels.Count == Limits.Labels || (_characters += text.Length) > Limits.LabelCharacters)
        {
            throw new InputException(
                $"Column '{_column}' has more than {Words.Count(Limits.Labels, "distinct label")}, or more than {Limits.LabelCharacters} characters in them, which is the limit. Choose a coarser column."
            );
        }
        _labels.Add((text, Codes.Count));
        return _codeOf.Dictionary[text] = _labels.Count - 1;
    }
}
