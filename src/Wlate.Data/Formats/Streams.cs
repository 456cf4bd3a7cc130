using System.IO.Compression;

namespace Wlate.Data;

/// <summary>A stream that can only be read forward.</summary>
internal abstract class ForwardStream : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public abstract override int Read(Span<byte> buffer);

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}

/// <summary>One stream, then another.</summary>
internal sealed class JoinedStream(Stream first, Stream second) : ForwardStream
{
    private bool _inSecond;

    public long BytesRead { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        int count = _inSecond ? 0 : first.Read(buffer);
        if (count == 0 && !buffer.IsEmpty) (_inSecond, count) = (true, second.Read(buffer));
        BytesRead += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        first.Dispose();
        second.Dispose();
        base.Dispose(disposing);
    }
}

/// <summary>Decompresses gzip, and refuses data that is cut short or that expands past the limits.</summary>
/// <remarks>
/// <see cref="GZipStream"/> ends silently on a truncated file. So a second gzip member is joined to the input: its marker
/// comes out only if everything before it was whole. The last bytes are held back, so that the reader never sees it.
/// </remarks>
internal sealed class CheckedGzipStream : ForwardStream
{
    private readonly byte[] _marker = Guid.NewGuid().ToByteArray(), _buffer = new byte[1 << 16];
    private readonly JoinedStream _compressed;
    private readonly GZipStream _gzip;
    private int _start, _end;
    private long _expanded;

    public CheckedGzipStream(Stream compressed)
    {
        var member = new MemoryStream();
        using (var writer = new GZipStream(member, CompressionLevel.NoCompression, leaveOpen: true)) writer.Write(_marker);
        member.Position = 0;
        _gzip = new GZipStream(_compressed = new JoinedStream(compressed, member), CompressionMode.Decompress);
    }

    public override int Read(Span<byte> buffer)
    {
        while (_end - _start <= _marker.Length)
            if (!Refill()) return _buffer.AsSpan(_start.._end).SequenceEqual(_marker) ? 0 : throw Damaged(null);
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

    private static InputException Damaged(Exception? cause) => new("The gzip data is cut short or damaged. Copy or download the file again.", cause);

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
