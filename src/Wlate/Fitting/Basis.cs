using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Wlate.Sorting;

namespace Wlate.Fitting;

/// <summary>Chebyshev polynomials T_j(t) in t = (z − centre) · scale, which runs from −1 to 1 over a fit's rows.</summary>
/// <remarks>
/// They span the same space as powers of z, so the fit is the same. Their Gram matrix is well conditioned whatever the
/// order or the score's unit, which is what makes one pass of normal equations accurate.
/// </remarks>
internal readonly record struct Basis(double Centre, double Scale)
{
    public static Basis Spanning(SideRows rows)
    {
        double near = rows.Z(0),
            far = rows.Z(rows.Count - 1);
        return new Basis((near + far) / 2, near == far ? 0 : 2 / Math.Abs(far - near));
    }

    /// <summary>T_0 … at one score.</summary>
    public void At(double z, Span<double> values)
    {
        double t = (z - Centre) * Scale,
            current = 1,
            previous = t;
        foreach (ref double value in values)
            (value, current, previous) = (current, 2 * t * current - previous, current);
    }

    /// <summary>The coefficient of (z / unit)^power in each of the first <paramref name="count"/> polynomials.</summary>
    public double[] CoefficientsOf(int power, double unit, int count)
    {
        // With u = z / unit, t = t₀ + slope · u. Two successive polynomials are carried as their coefficients in u.
        double t0 = -Centre * Scale,
            slope = unit * Scale;
        Span<double> current = stackalloc double[power + 2],
            previous = stackalloc double[power + 2];
        (current[0], previous[0], previous[1]) = (1, t0, slope);
        double[] result = new double[count];
        for (int j = 0; j < count; j++)
        {
            result[j] = current[power];
            for (int v = power; v >= 0; v--)
            {
                (current[v], previous[v]) = (
                    2 * (t0 * current[v] + (v > 0 ? slope * current[v - 1] : 0)) - previous[v],
                    current[v]
                );
            }
        }
        return result;
    }
}

/// <summary>A <see cref="Basis"/> with its constants spread over the lanes, which a loop keeps in registers.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct BasisLanes(Basis basis)
{
    private readonly Vector256<double> _centre = Vector256.Create(basis.Centre),
        _scale = Vector256.Create(basis.Scale);

    /// <summary>t.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Map(Vector256<double> z) => (z - _centre) * _scale;
}
