using System.Text;

namespace Wlate.Data;

/// <summary>Reads the pieces of a .dta file. Every length is checked against what is left of the file before it is used.</summary>
internal sealed class StataStream(Stream stream)
{
    private readonly long _length = stream.Length;

    public bool IsBigEndian { get; set; }

    public Encoding Encoding { get; set; } = Encoding.UTF8;

    public long Remaining => _length - stream.Position;

    public static InputException Damaged(string detail) =>
        new($"The Stata file is cut short or damaged: {detail}. Copy it again, or open it in Stata and save it anew.");

    public void Require(long bytes, string what)
    {
        if (bytes < 0 || bytes > Remaining)
            throw Damaged($"it ends before {what}");
    }

    public void Fill(Span<byte> buffer, string what)
    {
        Require(buffer.Length, what);
        stream.ReadExactly(buffer);
    }

    public byte[] Bytes(long count, string what)
    {
        Require(count, what);
        byte[] bytes = count <= Array.MaxLength ? new byte[count] : throw Damaged($"{what} would be larger than 2 GB");
        stream.ReadExactly(bytes);
        return bytes;
    }

    public void Skip(long count, string what)
    {
        Require(count, what);
        stream.Seek(count, SeekOrigin.Current);
    }

    public long Unsigned(int width, string what)
    {
        Span<byte> bytes = stackalloc byte[width];
        Fill(bytes, what);
        return Unsigned(bytes) is >= 0 and long value ? value : throw Damaged($"{what} is impossibly large");
    }

    public long Unsigned(ReadOnlySpan<byte> bytes)
    {
        long value = 0;
        for (int i = 0; i < bytes.Length; i++)
            value = (value << 8) | bytes[IsBigEndian ? i : bytes.Length - 1 - i];
        return value;
    }

    /// <summary>The text up to the first zero byte. What follows it in a fixed-width field is arbitrary.</summary>
    public string Text(ReadOnlySpan<byte> bytes) => Encoding.GetString(UpToZero(bytes));

    public static ReadOnlySpan<byte> UpToZero(ReadOnlySpan<byte> bytes) =>
        bytes.IndexOf((byte)0) is >= 0 and int end ? bytes[..end] : bytes;

    public string[] Texts(int count, int width, string what)
    {
        byte[] bytes = Bytes((long)count * width, what);
        return [.. Enumerable.Range(0, count).Select(item => Text(bytes.AsSpan(item * width, width)))];
    }

    /// <summary>Passes over the tag if it comes next.</summary>
    public bool Accept(string tag)
    {
        if (Remaining < tag.Length)
            return false;
        Span<byte> bytes = stackalloc byte[tag.Length];
        stream.ReadExactly(bytes);
        if (Ascii.Equals(bytes, tag))
            return true;
        stream.Seek(-tag.Length, SeekOrigin.Current);
        return false;
    }

    public void Expect(string tag)
    {
        if (!Accept(tag))
            throw Damaged($"{tag} is not where it should be");
    }
}
