using System.Runtime.CompilerServices;

namespace Wlate.Numerics;

/// <summary>One number for the outcome and one for the treatment, or for a ratio's numerator and denominator.</summary>
internal readonly record struct Pair(double Y, double X)
{
    public static Pair OnlyY => new(1, 0);

    public static Pair OnlyX => new(0, 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair operator +(Pair a, Pair b) => new(a.Y + b.Y, a.X + b.X);

    public static Pair operator -(Pair a, Pair b) => new(a.Y - b.Y, a.X - b.X);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair operator *(double scale, Pair a) => new(scale * a.Y, scale * a.X);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(Pair other) => Y * other.Y + X * other.X;
}

/// <summary>A symmetric 2 × 2 matrix, usually the covariance of a <see cref="Pair"/>.</summary>
internal readonly record struct PairMatrix(double YY, double XY, double XX)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PairMatrix operator +(PairMatrix a, PairMatrix b) => new(a.YY + b.YY, a.XY + b.XY, a.XX + b.XX);

    public static PairMatrix operator -(PairMatrix a, PairMatrix b) => new(a.YY - b.YY, a.XY - b.XY, a.XX - b.XX);

    public static PairMatrix operator *(double scale, PairMatrix a) => new(scale * a.YY, scale * a.XY, scale * a.XX);

    /// <summary>(a b′ + b a′) / 2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PairMatrix Outer(Pair a, Pair b) => new(a.Y * b.Y, (a.Y * b.X + a.X * b.Y) / 2, a.X * b.X);

    /// <summary>a′ M b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Between(Pair a, Pair b) => a.Y * b.Y * YY + (a.Y * b.X + a.X * b.Y) * XY + a.X * b.X * XX;

    /// <summary>The covariance of (a · e, b · e), if this is the covariance of e.</summary>
    public PairMatrix Of(Pair a, Pair b) => new(Between(a, a), Between(a, b), Between(b, b));

    /// <summary>g′ M g. What is left after the terms cancel to rounding error is 0, never a tiny or negative number.</summary>
    public double VarianceOf(Pair g)
    {
        double variance = Between(g, g);
        return variance <= 1e-14 * (g.Y * g.Y * YY + g.X * g.X * XX) ? 0 : variance;
    }
}
