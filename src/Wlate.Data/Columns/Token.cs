using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using csFastFloat;

namespace Wlate.Data;

internal enum TokenKind : byte
{
    Missing,

    /// <summary>A number that is the same under either decimal mark.</summary>
    Number,

    /// <summary>A number that makes sense only with a decimal point.</summary>
    PointNumber,

    /// <summary>A number that makes sense only with a decimal comma.</summary>
    CommaNumber,

    /// <summary>Such as 1.234, whose point may separate thousands. The value takes it as a decimal mark.</summary>
    PointOrThousands,

    /// <summary>Such as 1,234, likewise.</summary>
    CommaOrThousands,
    Boolean,
    Date,
    Text,
}

/// <summary>What one field's text could be. A value is read whole or not at all.</summary>
internal readonly record struct Token(TokenKind Kind, double Value)
{
    private const int LongestNumber = 400;

    private static readonly SearchValues<char> Spacers = SearchValues.Create(" '\u00A0\u2009\u202F\u2019");

    public static Token Missing => new(TokenKind.Missing, double.NaN);

    public static Token Text => new(TokenKind.Text, double.NaN);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Token Read(ReadOnlySpan<char> text)
    {
        if (text is [>= '0' and <= '9' and char digit])
            return new(TokenKind.Number, digit - '0');
        if (!TryPlain(text, out double value))
            return ReadUnusual(Trim(text));
        int point = text.Length > 4 && text[^4] == '.' ? text.Length - 4 : text.IndexOf('.');
        return new(
            point < 0 ? TokenKind.Number
                : CouldBeThousands(text, point) ? TokenKind.PointOrThousands
                : TokenKind.PointNumber,
            value
        );
    }

    /// <summary>The text without padding, and without quotes that padding kept a parser from seeing.</summary>
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> trimmed = text.Trim().Trim("\uFEFF\u200B\u001A");
        return trimmed is ['"', .. var inner, '"'] && text[0] != '"' ? inner.Trim() : trimmed;
    }

    /// <summary>Blank, and the marks of Stata, SAS and Excel, none of which is ever a label.</summary>
    public static bool IsMissingMark(ReadOnlySpan<char> text) => text is "" or "." or "#N/A" or ['.', >= 'a' and <= 'z'];

    /// <summary>Words that mark a missing value, unless the user says that they are labels.</summary>
    public static bool IsMissingWord(ReadOnlySpan<char> text) =>
        text is "NA" or "N/A" or "n/a" or "NaN" or "nan" or "NAN" or "NULL" or "null" or "<NA>" or "NaT";

    /// <summary>Digits with an optional sign, point and exponent. The last character is a digit, which rules out inf and nan.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryPlain(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        return text.Length is > 0 and <= LongestNumber
            && char.IsAsciiDigit(text[^1])
            && text[0] > ' '
            && FastDoubleParser.TryParseDouble(text, out int consumed, out value, NumberStyles.Float)
            && consumed == text.Length;
    }

    /// <summary>Whether the only mark follows one to three digits that do not start with 0, and three more end the text.</summary>
    private static bool CouldBeThousands(ReadOnlySpan<char> text, int mark) =>
        mark == text.Length - 4 && IsGrouped(text[(text[0] is '-' or '+' ? 1 : 0)..], text[mark]);

    private static bool IsGrouped(ReadOnlySpan<char> digits, char separator)
    {
        if (digits.Length % 4 == 0 || digits[0] == '0')
            return false;
        for (int i = 0; i < digits.Length; i++)
        {
            if ((digits.Length - i) % 4 == 0 ? digits[i] != separator : !char.IsAsciiDigit(digits[i]))
                return false;
        }

        return true;
    }

    private static Token ReadUnusual(ReadOnlySpan<char> text)
    {
        if (IsMissingMark(text) || IsMissingWord(text))
            return Missing;
        if (text.Length > LongestNumber)
            return Text;
        if (IsWord(text, "true") || IsWord(text, "yes"))
            return new(TokenKind.Boolean, 1);
        if (IsWord(text, "false") || IsWord(text, "no"))
            return new(TokenKind.Boolean, 0);
        if (Dates.TryParse(text, out double days))
            return new(TokenKind.Date, days);

        double sign = text[0] is '-' or '\u2212' ? -1 : 1;
        if (text[0] is '-' or '+' or '\u2212')
            text = text[1..];
        if (IsWord(text, "inf") || IsWord(text, "infinity") || text is "∞")
            return new(TokenKind.Number, sign * double.PositiveInfinity);
        Token token = text is [(>= '0' and <= '9') or '.' or ',', ..] ? ReadMarked(text) : Text;
        return token with { Value = sign * token.Value };

        static bool IsWord(ReadOnlySpan<char> text, string word) => text.Equals(word, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>An unsigned number with either decimal mark, and perhaps thousands separators in their proper places.</summary>
    private static Token ReadMarked(ReadOnlySpan<char> text)
    {
        int mark = text.LastIndexOfAny('.', ',');
        bool isPoint = mark >= 0 && text[mark] == '.',
            marksThousands = mark >= 0 && text.IndexOf(text[mark]) < mark;
        ReadOnlySpan<char> whole = mark < 0 || marksThousands ? text : text[..mark],
            fraction = whole.Length < text.Length ? text[(mark + 1)..] : default;

        Span<char> plain = stackalloc char[text.Length + 1];
        int length = 0,
            first = whole.IndexOfAnyExceptInRange('0', '9');
        bool isGrouped = first >= 0 && (whole[first] is '.' or ',' || Spacers.Contains(whole[first]));
        if (isGrouped ? !IsGrouped(whole, whole[first]) : first >= 0 && mark >= 0)
            return Text;
        foreach (char c in whole)
        {
            if (!isGrouped || char.IsAsciiDigit(c))
                plain[length++] = c;
        }

        if (!fraction.IsEmpty)
        {
            plain[length++] = '.';
            fraction.CopyTo(plain[length..]);
            length += fraction.Length;
        }
        if (!TryPlain(plain[..length], out double value))
            return Text;

        TokenKind kind =
            mark < 0 ? TokenKind.Number
            : !marksThousands && CouldBeThousands(text, mark)
                ? (isPoint ? TokenKind.PointOrThousands : TokenKind.CommaOrThousands)
            : isPoint != marksThousands ? TokenKind.PointNumber
            : TokenKind.CommaNumber;
        return new(kind, value);
    }
}
