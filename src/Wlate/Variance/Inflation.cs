using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.LinearAlgebra;
using Wlate.Numerics;

namespace Wlate.Variance;

/// <summary>The function f of a cluster's leverage L that cr2 and cr3 apply, for four clusters at a time.</summary>
/// <remarks>
/// f acts on eigenvalues: ((1 − s)^(−½) − 1) / s for cr2, and 1 / (1 − s) for cr3. It is exact on the range of L, which is all
/// that the cluster's rows in the window can tell.
/// </remarks>
internal static class Inflation
{
    // Below this total leverage, f's power series needs at most 24 terms, and usually a few.
    private const double SmallLeverage = 0.25;

    /// <summary>Replaces each cluster's v by f(L) v.</summary>
    /// <param name="isCr2">Which f.</param>
    /// <param name="lower">The lower triangle of L, by rows: an array for each entry, with a place for each cluster.</param>
    /// <param name="vectors">Any number of vectors v, kept likewise.</param>
    [MethodImpl(Lanes.Hot)]
    public static void Apply(bool isCr2, double[][] lower, ReadOnlySpan<double[][]> vectors)
    {
        int size = vectors[0].Length;
        Span<Vector256<double>> leverage = stackalloc Vector256<double>[size * size],
            given = stackalloc Vector256<double>[size],
            summed = stackalloc Vector256<double>[size],
            scratch = stackalloc Vector256<double>[2 * size];
        for (int g = 0; g < lower[0].Length; g += Lanes.Count)
        {
            (Vector256<double> trace, Vector256<double> squares) = (default, default);
            for (int a = 0, entry = 0; a < size; a++)
            {
                for (int b = 0; b <= a; b++)
                {
                    Vector256<double> value = leverage[a * size + b] = leverage[b * size + a] = Lanes.Load(lower[entry++], g);
                    (trace, squares) =
                        b == a ? (trace + value, squares + value * value) : (trace, squares + (value + value) * value);
                }
            }

            // A cluster with one score has one eigenvalue other than 0, which is then the trace.
            Vector256<double> hasOneScore = Vector256.GreaterThanOrEqual(squares, trace * trace * (1 - 1e-14)),
                isLarge = Vector256.GreaterThanOrEqual(trace, Vector256.Create(SmallLeverage)) & ~hasOneScore,
                small = trace & ~(hasOneScore | isLarge),
                factor = Of(isCr2, trace);
            double bound = Math.Max(Math.Max(small[0], small[1]), Math.Max(small[2], small[3]));
            foreach (double[][] vector in vectors)
            {
                for (int a = 0; a < size; a++)
                    given[a] = Lanes.Load(vector[a], g);
                if (bound > 0)
                    BySeries(isCr2, leverage, bound, given, summed, scratch);
                for (int a = 0; a < size; a++)
                    Lanes.Store(Vector256.ConditionalSelect(hasOneScore, factor * given[a], summed[a]), vector[a], g);
                for (uint large = isLarge.ExtractMostSignificantBits(); large != 0; large &= large - 1)
                    ByEigenvalues(isCr2, leverage, given, (int)uint.TrailingZeroCount(large), vector, g);
            }
        }
    }

    /// <summary>f(s). The form for cr2 does not cancel near s = 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Of(bool isCr2, Vector256<double> s)
    {
        Vector256<double> remainder = Vector256.MaxNative(Vector256<double>.One - s, Vector256.Create(Residuals.LeastRemainder));
        return Vector256<double>.One / (isCr2 ? Vector256.Sqrt(remainder) + remainder : remainder);
    }

    /// <summary>f(L) v = Σ c_n Lⁿ v, with c = ½, ⅜, 5/16, … for cr2 and 1 for cr3. No eigenvalue exceeds the bound.</summary>
    [MethodImpl(Lanes.Hot)]
    private static void BySeries(
        bool isCr2,
        ReadOnlySpan<Vector256<double>> leverage,
        double bound,
        ReadOnlySpan<Vector256<double>> given,
        Span<Vector256<double>> sum,
        Span<Vector256<double>> scratch
    )
    {
        Span<Vector256<double>> power = scratch[..given.Length],
            next = scratch[given.Length..];
        double coefficient = isCr2 ? 0.5 : 1;
        for (int a = 0; a < given.Length; a++)
            sum[a] = coefficient * (power[a] = given[a]);
        for (double n = 1, left = bound; left > 1e-14; n++, left *= bound)
        {
            coefficient *= isCr2 ? (2 * n + 1) / (2 * n + 2) : 1;
            for (int a = 0, entry = 0; a < next.Length; a++)
            {
                Vector256<double> product = default;
                foreach (Vector256<double> value in power)
                    product += leverage[entry++] * value;
                sum[a] += coefficient * (next[a] = product);
            }
            Span<Vector256<double>> spare = power;
            power = next;
            next = spare;
        }
    }

    /// <summary>Writes f(L) v for the cluster in one lane, which stands at <paramref name="start"/> + lane.</summary>
    private static void ByEigenvalues(
        bool isCr2,
        ReadOnlySpan<Vector256<double>> leverage,
        ReadOnlySpan<Vector256<double>> given,
        int lane,
        double[][] vector,
        int start
    )
    {
        int size = given.Length;
        var eigen = Matrix<double>.Build.Dense(size, size, Lane(leverage)).Evd(Symmetricity.Symmetric);
        (double[] directions, double[] v, double[] inflated) = (
            eigen.EigenVectors.ToColumnMajorArray(),
            Lane(given),
            new double[size]
        );
        for (int e = 0; e < size; e++)
        {
            ReadOnlySpan<double> direction = directions.AsSpan(e * size, size);
            Sums.Subtract(
                -Of(isCr2, Vector256.Create(eigen.EigenValues[e].Real))[0] * Sums.Dot(direction, v),
                direction,
                inflated
            );
        }
        for (int a = 0; a < size; a++)
            vector[a][start + lane] = inflated[a];

        double[] Lane(ReadOnlySpan<Vector256<double>> all) => Array.ConvertAll(all.ToArray(), four => four[lane]);
    }
}
