using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Wlate.Sorting;

/// <summary>A kernel at a bandwidth. A row is in the window when its kernel weight is positive.</summary>
internal readonly struct Window(Kernel kernel, double bandwidth)
{
    public double Bandwidth => bandwidth;

    public bool Contains(double z) => kernel == Kernel.Uniform ? Math.Abs(z) <= bandwidth : Math.Abs(z) < bandwidth;

    public KernelLanes InLanes => new(kernel, bandwidth);
}

/// <summary>A <see cref="Window"/> with its constants spread over the lanes, which a loop keeps in registers.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct KernelLanes(Kernel kernel, double bandwidth)
{
    private readonly Vector256<double> _bandwidth = Vector256.Create(bandwidth),
        _inverse = Vector256.Create(1 / bandwidth);

    /// <summary>
    /// K(z / h), which is 0 outside the window. 1 − |u| is taken as (h − |z|) / h, so it is positive all through it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Weigh(Vector256<double> z)
    {
        Vector256<double> toEdge = (_bandwidth - Vector256.Abs(z)) * _inverse,
            weight = toEdge;
        if (kernel != Kernel.Triangular)
            weight = kernel == Kernel.Uniform ? Vector256.Create(0.5) : toEdge * (Vector256.Create(2.0) - toEdge) * 0.75;
        return weight & Vector256.GreaterThanOrEqual(toEdge, Vector256<double>.Zero);
    }
}
