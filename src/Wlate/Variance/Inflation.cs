using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.LinearAlgebra;
using Wlate.Numerics;

namespace Wlate.Variance;

/// <summary>Applies the function f of each cluster's leverage L that cr2 and cr3 use, to many clusters at a time.</summary>
/// <remarks>
/// f acts on eigenvalues: ((1 − s)^(−½) − 1) / s for cr2, and 1 / (1 − s) for cr3. It is exact on the range of L, which is all
/// that the cluster's rows in the window can tell.
/// </remarks>
/// <param name="isCr2">Which f.</param>
/// <param name="lower">The lower triangle of L, by rows: an array for each entry, with a place for each cluster.</param>
/// <param name="size">κ.</param>
internal readonly struct Inflation(bool isCr2, double[][] lower, int size)
{
    // Below this total leverage, f's power series needs at most 24 terms, and usually a few.
    private const double SmallLeverage = 0.25;

    /// <summary>Replaces each cluster's v by f(L) v, for any number of vectors v that are kept as L is.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Apply(ReadOnlySpan<double[][]> vectors)
    {
        var blocks = new Blocks(lower[0].Length);
        Span<double> traces = stackalloc double[blocks.Size],
            factors = stackalloc double[blocks.Size];
        Span<int> small = stackalloc int[blocks.Size];
        foreach ((int start, int count) in blocks)
        {
            Measure(start, traces[..count], factors[..count]);
            (int found, double bound) = (0, 0);
            for (int at = 0; factors[at..count].IndexOf(0.0) is >= 0 and int skipped; at++)
            {
                factors[at += skipped] = 1;
                if (traces[at] < SmallLeverage)
                    (small[found++], bound) = (start + at, Math.Max(bound, traces[at]));
                else
                    ByEigenvalues(start + at, vectors);
            }
            if (found > 0)
                BySeries(small[..found], bound, vectors);
            foreach (double[][] vector in vectors)
            {
                foreach (double[] entry in vector)
                    Sums.Multiply(factors, entry.AsSpan(start), entry.AsSpan(start, count));
            }
        }
    }

    private static int Entry(int a, int b) => Math.Max(a, b) * (Math.Max(a, b) + 1) / 2 + Math.Min(a, b);

    private static void Pick(double[] all, ReadOnlySpan<int> clusters, Span<double> picked)
    {
        for (int at = 0; at < clusters.Length; at++)
            picked[at] = all[clusters[at]];
    }

    /// <summary>f(s). The form for cr2 does not cancel near s = 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<double> Of(Vector256<double> s)
    {
        Vector256<double> remainder = Vector256.MaxNative(Vector256<double>.One - s, Vector256.Create(Residuals.LeastRemainder));
        return Vector256<double>.One / (isCr2 ? Vector256.Sqrt(remainder) + remainder : remainder);
    }

    /// <summary>Writes each trace, and f of it for a cluster with one score, whose only eigenvalue it is. Others get 0.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Measure(int start, Span<double> traces, Span<double> factors)
    {
        Span<double> squares = factors;
        traces.Clear();
        squares.Clear();
        for (int a = 0; a < size; a++)
        {
            Sums.Subtract(-1, lower[Entry(a, a)].AsSpan(start, traces.Length), traces);
            for (int b = 0; b < size; b++)
                Sums.AddProducts(lower[Entry(a, b)].AsSpan(start), lower[Entry(a, b)].AsSpan(start), squares);
        }
        for (int at = 0; at < traces.Length; at += Lanes.Count)
        {
            Vector256<double> trace = Lanes.Load(traces, at);
            Lanes.Store(
                Of(trace) & Vector256.GreaterThanOrEqual(Lanes.Load(squares, at), trace * trace * (1 - 1e-14)),
                factors,
                at
            );
        }
    }

    /// <summary>f(L) v = Σ c_n Lⁿ v, with c = ½, ⅜, 5/16, … for cr2 and 1 for cr3. No eigenvalue exceeds the bound.</summary>
    [MethodImpl(Lanes.Hot)]
    private void BySeries(ReadOnlySpan<int> clusters, double bound, ReadOnlySpan<double[][]> vectors)
    {
        // Each entry of L and of a vector has a stretch of whole lanes, with a place for each of these clusters.
        int width = (clusters.Length + Lanes.Count - 1) & -Lanes.Count,
            length = size * width;
        double[] rented = ArrayPool<double>.Shared.Rent(lower.Length * width + 3 * length);
        Array.Clear(rented, 0, lower.Length * width + 3 * length);
        Span<double> sum = rented.AsSpan(0, length),
            power = rented.AsSpan(length, length),
            next = rented.AsSpan(2 * length, length),
            leverage = rented.AsSpan(3 * length);
        for (int entry = 0; entry < lower.Length; entry++)
            Pick(lower[entry], clusters, leverage[(entry * width)..]);
        foreach (double[][] vector in vectors)
        {
            for (int a = 0; a < size; a++)
                Pick(vector[a], clusters, power[(a * width)..]);
            double coefficient = isCr2 ? 0.5 : 1;
            Sums.Scale(coefficient, power, sum);
            for (double n = 1, left = bound; left > 1e-14; n++, left *= bound)
            {
                next.Clear();
                for (int a = 0; a < size; a++)
                {
                    for (int b = 0; b < size; b++)
                        Sums.AddProducts(leverage[(Entry(a, b) * width)..], power[(b * width)..], next.Slice(a * width, width));
                }
                coefficient *= isCr2 ? (2 * n + 1) / (2 * n + 2) : 1;
                Sums.Subtract(-coefficient, next, sum);
                next.CopyTo(power);
            }
            for (int a = 0; a < size; a++)
            {
                for (int at = 0; at < clusters.Length; at++)
                    vector[a][clusters[at]] = sum[a * width + at];
            }
        }
        ArrayPool<double>.Shared.Return(rented);
    }

    private void ByEigenvalues(int cluster, ReadOnlySpan<double[][]> vectors)
    {
        double[][] entries = lower;
        var eigen = Matrix<double>.Build.Dense(size, size, (a, b) => entries[Entry(a, b)][cluster]).Evd(Symmetricity.Symmetric);
        double[] directions = eigen.EigenVectors.ToColumnMajorArray();
        foreach (double[][] vector in vectors)
        {
            (double[] given, double[] inflated) = (Array.ConvertAll(vector, entry => entry[cluster]), new double[size]);
            for (int e = 0; e < size; e++)
            {
                ReadOnlySpan<double> direction = directions.AsSpan(e * size, size);
                Sums.Subtract(
                    -Of(Vector256.Create(eigen.EigenValues[e].Real))[0] * Sums.Dot(direction, given),
                    direction,
                    inflated
                );
            }
            for (int a = 0; a < size; a++)
                vector[a][cluster] = inflated[a];
        }
    }
}
