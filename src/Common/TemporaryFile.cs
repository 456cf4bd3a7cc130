namespace Wlate;

/// <summary>Makes a pipe's content readable more than once, without holding it in memory.</summary>
internal static class TemporaryFile
{
    /// <summary>Copies and disposes of the source. The copy is at its start, and is deleted when it is closed.</summary>
    public static FileStream CopyOf(Stream source)
    {
        var copy = new FileStream(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose
        );
        try
        {
            using (source)
                source.CopyTo(copy);
            copy.Position = 0;
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }
}
