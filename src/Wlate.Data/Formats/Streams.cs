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

    public override void Flush() { }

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
        if (count == 0 && !buffer.IsEmpty)
            (_inSecond, count) = (true, second.Read(buffer));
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
