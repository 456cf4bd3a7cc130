namespace Wlate.Data;

/// <summary>Runs another library's parser, which may throw anything at all on a damaged file.</summary>
internal static class ForeignCode
{
    public static T Run<T>(Func<T> read, string messageIfDamaged)
    {
        try
        {
            return read();
        }
        catch (Exception cause) when (cause is not WlateException)
        {
            throw new InputException(messageIfDamaged, cause);
        }
    }
}
