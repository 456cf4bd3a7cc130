using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Wlate.Data;

/// <summary>Reads the commonest field, digits with perhaps a minus and a point, in one vector and without a loop.</summary>
/// <remarks>Whatever it reads, <see cref="Token.Read"/> reads to the same kind and the same bits. It declines all else.</remarks>
internal static class PlainNumber
{
    /// <summary>How many bytes must exist before a field. They may hold anything.</summary>
    public const int Margin = Lanes + 1;

    private const int Lanes = 32,
        MostDecimals = 21;

    /// <summary>From 10^0. A double holds each exactly.</summary>
    public static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21];

    /// <summary>The lanes from any place on are a mask of that many last lanes.</summary>
    private static ReadOnlySpan<long> Ramp => [0, 0, 0, 0, -1, -1, -1, -1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryRead(ReadOnlySpan<byte> text, int start, int end, out TokenKind kind, out double value)
    {
        bool isPlain = TrySplit(text, start, end, out kind, out long whole, out double divisor);
        value = isPlain ? Divide(Vector256.Create(whole), Vector256.Create(divisor))[0] : 0;
        return isPlain;
    }

    /// <summary>Reads every so many fields, and stops before the first that is not of the given kinds.</summary>
    /// <param name="text">The block.</param>
    /// <param name="fields">From the first to read.</param>
    /// <param name="stride">The fields in a row.</param>
    /// <param name="kinds">A bit for <see cref="TokenKind.Number"/>, or for <see cref="TokenKind.PointNumber"/>, or both.</param>
    /// <param name="values">Receives the numbers.</param>
    /// <param name="divisors">As much spare room.</param>
    /// <returns>How many it read, and how many of them have a point.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int Count, int Points) ReadRun(
        ReadOnlySpan<byte> text,
        ReadOnlySpan<Field> fields,
        int stride,
        int kinds,
        Span<double> values,
        Span<double> divisors
    )
    {
        Span<long> wholes = MemoryMarshal.Cast<double, long>(values);
        divisors = divisors[..wholes.Length];
        (int count, int points) = (0, 0);
        for (int at = 0; count < wholes.Length; count++, at += stride)
        {
            (int start, int end) = fields[at];
            bool isPlain = TrySplit(text, start, end, out TokenKind kind, out long whole, out double divisor);
            if (!isPlain || (kinds & (1 << (int)kind)) == 0)
                break;
            (wholes[count], divisors[count], points) = (whole, divisor, points + (kind - TokenKind.Number));
        }

        // Dividing in a loop of its own takes four numbers at once, and keeps each loop's waits short.
        int done = 0;
        for (; done <= count - 4; done += 4)
            Divide(Vector256.Create<long>(wholes[done..]), Vector256.Create<double>(divisors[done..])).CopyTo(values[done..]);
        for (; done < count; done++)
            values[done] = Divide(Vector256.Create(wholes[done]), Vector256.Create(divisors[done]))[0];
        return (count, points);
    }

    /// <summary>Reads a field as w / ±10^k. The text must hold it, and <see cref="Margin"/> bytes before it, unchecked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TrySplit(
        ReadOnlySpan<byte> text,
        int start,
        int end,
        out TokenKind kind,
        out long whole,
        out double divisor
    )
    {
        ref byte bytes = ref MemoryMarshal.GetReference(text);
        int first = Unsafe.Add(ref bytes, (uint)start);
        (kind, whole, divisor) = (TokenKind.Number, first - '0', 1);
        if (end - start == 1)
            return (uint)(first - '0') <= 9;
        int minus = first == '-' ? 1 : 0,
            length = end - start - minus;
        if (length is <= 0 or >= Lanes)
            return false;

        // The field ends the vector. Lanes up to the point take their left neighbour, which closes the gap.
        ref byte window = ref Unsafe.Add(ref bytes, (uint)(end - Margin));
        Vector256<byte> own = Vector256.LoadUnsafe(ref window, 1);
        uint points = Vector256.Equals(own, Vector256.Create((byte)'.')).ExtractMostSignificantBits() & ~(~0u >> length);
        int hasPoint = points != 0 ? 1 : 0,
            afterPoint = BitOperations.LeadingZeroCount(points),
            decimals = afterPoint & (Lanes - 1);
        Vector256<byte> digits =
            (Vector256.ConditionalSelect(Last(afterPoint), own, Vector256.LoadUnsafe(ref window)) - Vector256.Create((byte)'0'))
            & Last(length - hasPoint);
        if (afterPoint == 0 || decimals > MostDecimals || !TryJoin(digits, out whole))
            return false;

        divisor = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(PowersOfTen[decimals]) | ((long)minus << 63));
        kind = TokenKind.Number + (byte)hasPoint;
        if (decimals == 3 && length is >= 5 and <= 7 && Unsafe.Add(ref bytes, start + minus) != '0')
            kind = TokenKind.PointOrThousands;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> Last(int lanes) =>
        Vector256.LoadUnsafe(ref Unsafe.As<long, byte>(ref MemoryMarshal.GetReference(Ramp)), (uint)lanes);

    /// <summary>Joins digits into pairs, fours and eights. Fails on any other character, or on a number past 9e18.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryJoin(Vector256<byte> digits, out long whole)
    {
        Vector256<ulong> eights;
        if (Avx2.IsSupported)
        {
            Vector256<short> pairs = Avx2.MultiplyAddAdjacent(digits, Vector256.Create((short)((1 << 8) | 10)).AsSByte());
            Vector256<ulong> fours = Avx2.MultiplyAddAdjacent(pairs, Vector256.Create((1 << 16) | 100).AsInt16()).AsUInt64();
            eights = Avx2.Multiply(fours.AsUInt32(), Vector256.Create(10_000u)) + (fours >>> 32);
        }
        else
        {
            Vector256<ushort> pairs = (digits.AsUInt16() * ((10 << 8) | 1)) >>> 8;
            eights = (((pairs.AsUInt32() * ((100 << 16) | 1)) >>> 16).AsUInt64() * ((10_000UL << 32) | 1)) >>> 32;
        }
        Vector128<ulong> low = eights.GetUpper();
        whole = (long)((eights[1] * 100_000_000 + low[0]) * 100_000_000 + low[1]);

        // One comparison bounds each digit by 9, the number's nineteenth from the end by 8, and those before it by 0.
        return Vector256.LessThanOrEqualAll(
            digits,
            Vector256.Create(0, 0x0909_0800_0000_0000, 0x0909_0909_0909_0909, 0x0909_0909_0909_0909).AsByte()
        );
    }

    /// <summary>w / ±10^k, correctly rounded.</summary>
    /// <remarks>
    /// With q = fl(fl(w) / 10^k), the remainder r = w − q·10^k is exact under a fused multiply-add, and the quotient is
    /// q + r / 10^k. The second term errs by at most 2^−52 of q's last place. A quotient that is not a tie lies at least
    /// 5^−k / 2 of that place from one, which for k ≤ 21 is over 2^−50, so the sum rounds as the true quotient does.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Divide(Vector256<long> wholes, Vector256<double> divisors)
    {
        // Each half of w becomes a double exactly, as the last bits of a power of two that is then taken away.
        (Vector256<double> forHigh, Vector256<double> forLow) = (
            Vector256.Create(4294967296.0 * (1L << 52)),
            Vector256.Create((double)(1L << 52))
        );
        Vector256<double> high = ((wholes >>> 32).AsDouble() | forHigh) - forHigh,
            low = ((wholes & Vector256.Create(0xFFFF_FFFFL)).AsDouble() | forLow) - forLow,
            rounded = high + low,
            quotient = rounded / divisors;
        return quotient + (Vector256.FusedMultiplyAdd(-quotient, divisors, rounded) + (high - rounded + low)) / divisors;
    }
}
