using System.IO.Compression;

namespace Wlate.Data;

/// <summary>Decompresses gzip, and refuses data that is cut short or that expands past the limits.</summary>
/// <remarks>
/// <see cref="GZipStream"/> ends silently on a truncated file. So a second gzip member is joined to the input: its marker
/// comes out only if everything before it was whole. The last bytes are held back, so that the reader never sees it.
/// </remarks>
internal sealed class CheckedGzipStream : ForwardStream
{
    private readonly byte[] _marker = Guid.NewGuid().ToByteArray(),
        _buffer = new byte[1 << 16];
    private readonly JoinedStream _compressed;
    private readonly GZipStream _gzip;
    private int _start,
        _end;
    private long _expanded;

    public CheckedGzipStream(Stream compressed)
    {
        var member = new MemoryStream();
        using (var writer = new GZipStream(member, CompressionLevel.NoCompression, leaveOpen: true))
            writer.Write(_marker);
        member.Position = 0;
        _gzip = new GZipStream(_compressed = new JoinedStream(compressed, member), CompressionMode.Decompress);
    }

    public override int Read(Span<byte> buffer)
    {
        while (_end - _start <= _marker.Length)
        {
            if (!Refill())
                return _buffer.AsSpan(_start.._end).SequenceEqual(_marker) ? 0 : throw Damaged(null);
        }

        int count = Math.Min(buffer.Length, _end - _start - _marker.Length);
        _buffer.AsSpan(_start, count).CopyTo(buffer);
        _start += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        _gzip.Dispose();
        base.Dispose(disposing);
    }

    private static InputException Damaged(Exception? cause) =>
        new("The gzip data is cut short or damaged. Copy or download the file again.", cause);

    private bool Refill()
    {
        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        try
        {
            int count = _gzip.Read(_buffer.AsSpan(_end));
            _end += count;
            Limits.CheckExpansion(_compressed.BytesRead, _expanded += count);
            return count > 0;
        }
        catch (InvalidDataException damage)
        {
            throw Damaged(damage);
        }
    }
}
