using System.Text;

namespace Wlate.Simulation;

/// <summary>A shard file that is being written. Opening it again takes up the blocks that reached the disk whole.</summary>
internal sealed class Checkpoint : IDisposable
{
    private readonly FileStream _file;

    public Checkpoint(string path, Study study, Shard shard)
    {
        try
        {
            _file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"Cannot save progress in '{path}': another run is using it, or it cannot be written. Give another --checkpoint.",
                cause
            );
        }

        string header = ShardFile.HeaderLine(study, shard);
        using var reader = new StreamReader(_file, Encoding.UTF8, detectEncodingFromByteOrderMarks: false, leaveOpen: true);
        string first = reader.ReadLine() ?? "";
        if (first != header && !(reader.EndOfStream && header.StartsWith(first, StringComparison.Ordinal)))
        {
            _file.Dispose();
            throw new InputException(
                $"'{path}' is not the progress of this run: its options or its version of wlate differ. Remove it, or give another --checkpoint."
            );
        }

        // Whatever follows the last whole block is cut off, and its line is ended anew.
        long kept = Encoding.UTF8.GetByteCount(header);
        foreach ((Block block, int bytes) in ShardFile.ReadBlocks(reader, study, shard))
        {
            Blocks.Add(block);
            kept += 1 + bytes;
        }
        _file.SetLength(Blocks.Count == 0 ? 0 : kept);
        _file.Seek(0, SeekOrigin.End);
        Write(Blocks.Count == 0 ? header + "\n" : "\n");
    }

    /// <summary>The blocks that an earlier run finished.</summary>
    public List<Block> Blocks { get; } = [];

    public void Append(Block block) => Write(ShardFile.BlockLine(block) + "\n");

    public void Dispose() => _file.Dispose();

    private void Write(string text)
    {
        _file.Write(Encoding.UTF8.GetBytes(text));
        _file.Flush();
    }
}
