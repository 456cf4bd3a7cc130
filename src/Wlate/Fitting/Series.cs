using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Wlate.Numerics;
using Wlate.Sorting;

namespace Wlate.Fitting;

/// <summary>A polynomial in the score, P(z) = Σ c_j T_j(t), evaluated on a block of rows that begins at <c>start</c>.</summary>
internal readonly record struct Series(Basis Basis, double[] Coefficients)
{
    /// <summary>A way to evaluate it. Each loop is compiled once for each.</summary>
    private interface IPolynomial<TSelf>
        where TSelf : IPolynomial<TSelf>
    {
        static abstract TSelf Of(double[] c);

        Vector256<double> At(Vector256<double> t);
    }

    private bool IsCubic => Coefficients.Length <= 4;

    public Series Times(double scale)
    {
        double[] scaled = new double[Coefficients.Length];
        for (int j = 0; j < scaled.Length; j++)
            scaled[j] = scale * Coefficients[j];
        return new(Basis, scaled);
    }

    public double At(double z) => Clenshaw(Coefficients, new BasisLanes(Basis).Map(Vector256.Create(z)))[0];

    /// <summary>Multiplies each value by P(z_i).</summary>
    public void Multiply(SideRows rows, int start, Span<double> values)
    {
        if (IsCubic)
            Multiply<Cubic>(rows, start, values);
        else
            Multiply<AnyDegree>(rows, start, values);
    }

    /// <summary>Adds k_i P(z_i) to each value, where k_i is the row's weight times the kernel's.</summary>
    public void AddWeighted(SideRows rows, int start, Window window, Span<double> values)
    {
        if (IsCubic)
            AddWeighted<Cubic>(rows, start, window, values);
        else
            AddWeighted<AnyDegree>(rows, start, window, values);
    }

    /// <summary>Writes scale · (V_i − origin − P(z_i)) for one of the rows' variables, whose first value is the origin.</summary>
    public void Subtract(SideRows rows, ReadOnlySpan<double> variable, int start, double scale, Span<double> residuals)
    {
        if (IsCubic)
            Subtract<Cubic>(rows, variable, start, scale, residuals);
        else
            Subtract<AnyDegree>(rows, variable, start, scale, residuals);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Clenshaw(ReadOnlySpan<double> c, Vector256<double> t)
    {
        (Vector256<double> next, Vector256<double> afterNext) = (default, default);
        for (int j = c.Length - 1; j > 0; j--)
            (next, afterNext) = (Vector256.Create(c[j]) - afterNext + (t + t) * next, next);
        return Vector256.Create(c[0]) - afterNext + t * next;
    }

    [MethodImpl(Lanes.Hot)]
    private void Multiply<T>(SideRows rows, int start, Span<double> values)
        where T : struct, IPolynomial<T>
    {
        ReadOnlySpan<double> score = rows.Score.Span.Slice(start, values.Length);
        (T p, BasisLanes basis, Vector256<double> cutoff, int i) = (
            T.Of(Coefficients),
            new(Basis),
            Vector256.Create(rows.Cutoff),
            0
        );
        for (; i <= values.Length - Lanes.Count; i += Lanes.Count)
            Lanes.StoreWhole(Lanes.LoadWhole(values, i) * p.At(basis.Map(Lanes.LoadWhole(score, i) - cutoff)), values, i);
        if (i < values.Length)
            Lanes.Store(Lanes.Load(values, i) * p.At(basis.Map(Lanes.Load(score, i) - cutoff)), values, i);
    }

    [MethodImpl(Lanes.Hot)]
    private void AddWeighted<T>(SideRows rows, int start, Window window, Span<double> values)
        where T : struct, IPolynomial<T>
    {
        ReadOnlySpan<double> score = rows.Score.Span.Slice(start, values.Length),
            weight = rows.Weight.IsEmpty ? default : rows.Weight.Span.Slice(start, values.Length);
        (T p, BasisLanes basis, KernelLanes kernel) = (T.Of(Coefficients), new(Basis), window.InLanes);
        (Vector256<double> cutoff, int i) = (Vector256.Create(rows.Cutoff), 0);
        for (; weight.IsEmpty && i <= values.Length - Lanes.Count; i += Lanes.Count)
        {
            Vector256<double> z = Lanes.LoadWhole(score, i) - cutoff;
            Lanes.StoreWhole(Lanes.LoadWhole(values, i) + kernel.Weigh(z) * p.At(basis.Map(z)), values, i);
        }
        for (; i < values.Length; i += Lanes.Count)
        {
            Vector256<double> z = Lanes.Load(score, i) - cutoff,
                k = weight.IsEmpty ? kernel.Weigh(z) : kernel.Weigh(z) * Lanes.Load(weight, i);
            Lanes.Store(Lanes.Load(values, i) + k * p.At(basis.Map(z)), values, i);
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void Subtract<T>(SideRows rows, ReadOnlySpan<double> variable, int start, double scale, Span<double> residuals)
        where T : struct, IPolynomial<T>
    {
        ReadOnlySpan<double> score = rows.Score.Span.Slice(start, residuals.Length),
            values = variable.Slice(start, residuals.Length);
        (T p, BasisLanes basis, int i) = (T.Of(Coefficients), new(Basis), 0);
        Vector256<double> cutoff = Vector256.Create(rows.Cutoff),
            origin = Vector256.Create(variable[0]),
            factor = Vector256.Create(scale);
        for (; i <= values.Length - Lanes.Count; i += Lanes.Count)
        {
            Vector256<double> fitted = p.At(basis.Map(Lanes.LoadWhole(score, i) - cutoff));
            Lanes.StoreWhole((Lanes.LoadWhole(values, i) - origin - fitted) * factor, residuals, i);
        }
        if (i < values.Length)
            Lanes.Store((Lanes.Load(values, i) - origin - p.At(basis.Map(Lanes.Load(score, i) - cutoff))) * factor, residuals, i);
    }

    /// <summary>Up to degree 3, by Horner's rule from registers. T_2 = 2t² − 1 and T_3 = 4t³ − 3t.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Cubic(double c0, double c1, double c2, double c3) : IPolynomial<Cubic>
    {
        private readonly Vector256<double> _constant = Vector256.Create(c0 - c2),
            _linear = Vector256.Create(c1 - 3 * c3),
            _square = Vector256.Create(2 * c2),
            _cube = Vector256.Create(4 * c3);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Cubic Of(double[] c) =>
            new(c[0], c.Length > 1 ? c[1] : 0, c.Length > 2 ? c[2] : 0, c.Length > 3 ? c[3] : 0);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> At(Vector256<double> t) => _constant + t * (_linear + t * (_square + t * _cube));
    }

    private readonly struct AnyDegree(double[] coefficients) : IPolynomial<AnyDegree>
    {
        public static AnyDegree Of(double[] c) => new(c);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> At(Vector256<double> t) => Clenshaw(coefficients, t);
    }
}
