using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Wlate.Numerics;

/// <summary>Sums over rows, four lanes at a time.</summary>
internal static class Sums
{
    /// <summary>Σ a_i.</summary>
    [MethodImpl(Lanes.Hot)]
    public static double Total(ReadOnlySpan<double> a)
    {
        (Vector256<double> sum, Vector256<double> other, int i) = (default, default, 0);
        for (; i <= a.Length - 2 * Lanes.Count; i += 2 * Lanes.Count)
            (sum, other) = (sum + Lanes.LoadWhole(a, i), other + Lanes.LoadWhole(a, i + Lanes.Count));
        for (; i < a.Length; i += Lanes.Count)
            sum += Lanes.Load(a, i);
        return Lanes.Sum(sum + other);
    }

    /// <summary>Σ a_i b_i, over the length of <paramref name="a"/>. Four sums fill each other's waits.</summary>
    [MethodImpl(Lanes.Hot)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        (Vector256<double> first, Vector256<double> second, Vector256<double> third, Vector256<double> fourth) = (
            default,
            default,
            default,
            default
        );
        b = b[..a.Length];
        int i = 0;
        for (; i <= a.Length - 4 * Lanes.Count; i += 4 * Lanes.Count)
        {
            first += Lanes.LoadWhole(a, i) * Lanes.LoadWhole(b, i);
            second += Lanes.LoadWhole(a, i + Lanes.Count) * Lanes.LoadWhole(b, i + Lanes.Count);
            third += Lanes.LoadWhole(a, i + 2 * Lanes.Count) * Lanes.LoadWhole(b, i + 2 * Lanes.Count);
            fourth += Lanes.LoadWhole(a, i + 3 * Lanes.Count) * Lanes.LoadWhole(b, i + 3 * Lanes.Count);
        }
        for (; i < a.Length; i += Lanes.Count)
            first += Lanes.Load(a, i) * Lanes.Load(b, i);
        return Lanes.Sum(first + second + (third + fourth));
    }

    /// <summary>Writes a_i b_i.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void Multiply(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> products)
    {
        a = a[..products.Length];
        b = b[..products.Length];
        int i = 0;
        for (; i <= products.Length - Lanes.Count; i += Lanes.Count)
            Lanes.StoreWhole(Lanes.LoadWhole(a, i) * Lanes.LoadWhole(b, i), products, i);
        for (; i < products.Length; i++)
            products[i] = a[i] * b[i];
    }

    /// <summary>Adds a_i b_i to each sum.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void AddProducts(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> sums)
    {
        a = a[..sums.Length];
        b = b[..sums.Length];
        int i = 0;
        for (; i <= sums.Length - Lanes.Count; i += Lanes.Count)
            Lanes.StoreWhole(Lanes.LoadWhole(sums, i) + Lanes.LoadWhole(a, i) * Lanes.LoadWhole(b, i), sums, i);
        for (; i < sums.Length; i++)
            sums[i] += a[i] * b[i];
    }

    /// <summary>Writes each value less the origin.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void Centre(ReadOnlySpan<double> values, double origin, Span<double> centred)
    {
        values = values[..centred.Length];
        (Vector256<double> origins, int i) = (Vector256.Create(origin), 0);
        for (; i <= centred.Length - Lanes.Count; i += Lanes.Count)
            Lanes.StoreWhole(Lanes.LoadWhole(values, i) - origins, centred, i);
        for (; i < centred.Length; i++)
            centred[i] = values[i] - origin;
    }

    /// <summary>Writes factor · a_i.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void Scale(double factor, ReadOnlySpan<double> a, Span<double> scaled)
    {
        for (int i = 0; i < scaled.Length; i += Lanes.Count)
            Lanes.Store(Lanes.Load(a, i) * factor, scaled, i);
    }

    /// <summary>Takes a multiple of one vector from the start of another.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void Subtract(double multiple, ReadOnlySpan<double> vector, Span<double> from)
    {
        from = from[..vector.Length];
        (Vector256<double> multiples, int i) = (Vector256.Create(multiple), 0);
        for (; i <= vector.Length - Lanes.Count; i += Lanes.Count)
            Lanes.StoreWhole(Lanes.LoadWhole(from, i) - Lanes.LoadWhole(vector, i) * multiples, from, i);
        for (; i < vector.Length; i++)
            from[i] -= vector[i] * multiple;
    }

    /// <summary>Σ a_i b_i e_i e_i′ with e_i = (y_i, x_i), over the length of <paramref name="a"/>.</summary>
    [MethodImpl(Lanes.Hot)]
    public static PairMatrix Products(
        ReadOnlySpan<double> a,
        ReadOnlySpan<double> b,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> x
    )
    {
        b = b[..a.Length];
        y = y[..a.Length];
        x = x[..a.Length];
        (Squares sums, int i) = (default, 0);
        for (; i <= a.Length - Lanes.Count; i += Lanes.Count)
            sums.Add(Lanes.LoadWhole(a, i) * Lanes.LoadWhole(b, i), Lanes.LoadWhole(y, i), Lanes.LoadWhole(x, i));
        if (i < a.Length)
            sums.Add(Lanes.Load(a, i) * Lanes.Load(b, i), Lanes.Load(y, i), Lanes.Load(x, i));
        return new PairMatrix(Lanes.Sum(sums.YY), Lanes.Sum(sums.XY), Lanes.Sum(sums.XX));
    }

    /// <summary>The least and greatest values, ignoring NaN, and whether there is a NaN.</summary>
    [MethodImpl(Lanes.Hot)]
    public static (double Min, double Max, bool HasNaN) Extremes(ReadOnlySpan<double> values)
    {
        Vector256<double> min = Vector256.Create(double.PositiveInfinity),
            max = -min,
            otherMin = min,
            otherMax = max,
            isNumber = Vector256<double>.AllBitsSet;

        // Two vectors a turn, as each comparison waits for the one before it.
        int i = 0;
        for (; i <= values.Length - 2 * Lanes.Count; i += 2 * Lanes.Count)
        {
            Vector256<double> value = Lanes.LoadWhole(values, i),
                other = Lanes.LoadWhole(values, i + Lanes.Count);
            (min, otherMin) = (Least(value, min), Least(other, otherMin));
            (max, otherMax) = (Greatest(value, max), Greatest(other, otherMax));
            isNumber &= Vector256.Equals(value, value) & Vector256.Equals(other, other);
        }
        for (; i < values.Length; i += Lanes.Count)
        {
            Vector256<double> value = Lanes.Load(values, i, values[0]);
            (min, max, isNumber) = (Least(value, min), Greatest(value, max), isNumber & Vector256.Equals(value, value));
        }
        (min, max) = (Least(otherMin, min), Greatest(otherMax, max));
        return (
            Math.Min(Math.Min(min[0], min[1]), Math.Min(min[2], min[3])),
            Math.Max(Math.Max(max[0], max[1]), Math.Max(max[2], max[3])),
            isNumber.ExtractMostSignificantBits() != 0b1111
        );
    }

    /// <summary>For sorted values: Σ (v − centre), Σ (v − centre)², and how many are distinct.</summary>
    [MethodImpl(Lanes.Hot)]
    public static (double Sum, double Squares, int Distinct) Spread(ReadOnlySpan<double> sorted, double centre)
    {
        Vector256<double> sum = default,
            squares = default,
            middle = Vector256.Create(centre);
        int ties = 0;
        for (int i = 0; i < sorted.Length; i += Lanes.Count)
        {
            Vector256<double> value = Lanes.Load(sorted, i, centre),
                deviation = value - middle;
            sum += deviation;
            squares += deviation * deviation;
            if (i + 1 < sorted.Length)
            {
                ties += System.Numerics.BitOperations.PopCount(
                    Vector256.Equals(value, Lanes.Load(sorted, i + 1, double.NaN)).ExtractMostSignificantBits()
                );
            }
        }
        return (Lanes.Sum(sum), Lanes.Sum(squares), sorted.Length - ties);
    }

    /// <summary>The lesser in each lane, or the bound where the value is NaN: just what AVX's own instruction gives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Least(Vector256<double> value, Vector256<double> bound) =>
        Avx.IsSupported ? Avx.Min(value, bound) : Vector256.ConditionalSelect(Vector256.LessThan(value, bound), value, bound);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Greatest(Vector256<double> value, Vector256<double> bound) =>
        Avx.IsSupported ? Avx.Max(value, bound) : Vector256.ConditionalSelect(Vector256.GreaterThan(value, bound), value, bound);

    private struct Squares
    {
        public Vector256<double> YY,
            XY,
            XX;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Vector256<double> weight, Vector256<double> y, Vector256<double> x) =>
            (YY, XY, XX) = (YY + weight * y * y, XY + weight * y * x, XX + weight * x * x);
    }
}
