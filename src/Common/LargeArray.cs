using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Wlate;

/// <summary>Allocates columns that are about to be overwritten.</summary>
/// <remarks>
/// With millions of rows, the first touch of each 4 KB page of memory costs more than the work done on it. On Linux the
/// kernel is therefore asked for 2 MB pages. That is only advice: if it is refused, nothing else changes.
/// </remarks>
internal static class LargeArray
{
    private const long HugePage = 2 << 20;
    private const int UseHugePages = 14;

    public static T[] Of<T>(int length)
        where T : unmanaged
    {
        T[] array = GC.AllocateUninitializedArray<T>(length);
        long bytes = (long)length * Unsafe.SizeOf<T>();
        if (bytes >= 2 * HugePage && OperatingSystem.IsLinux())
            Advise(array, bytes);
        return array;
    }

    public static T[] Zeros<T>(int length)
        where T : unmanaged
    {
        T[] array = Of<T>(length);
        Array.Clear(array);
        return array;
    }

    private static void Advise(Array array, long bytes)
    {
        GCHandle pinned = GCHandle.Alloc(array, GCHandleType.Pinned);
        long address = pinned.AddrOfPinnedObject(),
            start = (address + HugePage - 1) & -HugePage,
            end = (address + bytes) & -HugePage;
        try
        {
            _ = MemoryAdvise((nint)start, (nuint)(end - start), UseHugePages);
        }
        catch (Exception absent) when (absent is DllNotFoundException or EntryPointNotFoundException)
        {
            // Ordinary pages serve as well, only more slowly.
        }
        pinned.Free();
    }

    [DllImport("libc", EntryPoint = "madvise")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int MemoryAdvise(nint address, nuint length, int advice);
}
