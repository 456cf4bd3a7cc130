using System.Text;

namespace Wlate.Data;

/// <summary>Chooses how bytes become text, for every format that does not say.</summary>
internal static class TextEncodings
{
    static TextEncodings() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Western => Encoding.GetEncoding(1252);

    /// <summary>By the byte-order mark, the user's choice, or the zero bytes of UTF-16, in that order.</summary>
    public static Encoding Detect(ReadOnlySpan<byte> head, ReadContext context)
    {
        if (head is [0xFF, 0xFE, 0, 0, ..])
            return new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true);
        if (head is [0, 0, 0xFE, 0xFF, ..])
            return new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true);
        if (head is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..])
            return new UnicodeEncoding(bigEndian: head[0] == 0xFE, byteOrderMark: true, throwOnInvalidBytes: true);
        if (head is [0xEF, 0xBB, 0xBF, ..])
            return Utf8OrWestern(context);
        if (context.Options.Encoding is not null)
            return Chosen(context);

        Span<int> zeros = [0, 0];
        for (int i = 0; i < head.Length; i++)
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        bool isUtf16 = 4 * Math.Max(zeros[0], zeros[1]) > head.Length && 50 * Math.Min(zeros[0], zeros[1]) < head.Length;
        return isUtf16
            ? new UnicodeEncoding(bigEndian: zeros[0] > zeros[1], byteOrderMark: false, throwOnInvalidBytes: true)
            : Utf8OrWestern(context);
    }

    /// <summary>The user's encoding if there is one, and otherwise <see cref="Utf8OrWestern"/>.</summary>
    public static Encoding Chosen(ReadContext context)
    {
        if (context.Options.Encoding is not { } name)
            return Utf8OrWestern(context);
        try
        {
            name = name.ToLowerInvariant() switch
            {
                "utf8" => "utf-8",
                "utf16" => "utf-16",
                "latin-1" => "latin1",
                ['c', 'p', '1', '2', ..] => $"windows-{name[2..]}",
                _ => name,
            };
            return Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"--encoding '{name}' is not a known encoding. Give a name such as utf-8, utf-16, windows-1252 or windows-1250.",
                unknown
            );
        }
    }

    /// <summary>UTF-8, with any bytes that are not valid in it read as Windows-1252, and a note that says so.</summary>
    public static Encoding Utf8OrWestern(ReadContext context) =>
        Encoding.GetEncoding("utf-8", EncoderFallback.ExceptionFallback, new WesternFallback(context));

    public static InputException Undecodable(DecoderFallbackException cause) =>
        new(
            "The file has bytes that are not valid in its encoding, so it is cut short or in another one. Give the right --encoding, such as windows-1252.",
            cause
        );

    private sealed class WesternFallback(ReadContext context) : DecoderFallback
    {
        private bool _noted;

        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(this);

        private string Decode(byte[] bytes)
        {
            if (!_noted)
            {
                context.Note(
                    "encoding_assumed",
                    Severity.Warning,
                    "The file is not UTF-8, so its text was read as Windows-1252. If names look wrong, give --encoding, such as windows-1250."
                );
            }

            _noted = true;
            return Western.GetString(bytes);
        }

        private sealed class Buffer(WesternFallback owner) : DecoderFallbackBuffer
        {
            private string _text = "";
            private int _next;

            public override int Remaining => _text.Length - _next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (_text, _next) = (owner.Decode(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => _next < _text.Length ? _text[_next++] : '\0';

            public override bool MovePrevious() => _next > 0 && --_next >= 0;
        }
    }
}
