using System.Numerics;

namespace Wlate.Simulation;

/// <summary>The random numbers of one draw: xoshiro256++ (Blackman and Vigna 2021), keyed by the seed and the draw's index.</summary>
/// <remarks>System.Random and Math.NET take 32-bit seeds, which would repeat among a million draws.</remarks>
internal struct RandomStream
{
    private ulong _a,
        _b,
        _c,
        _d;
    private double _spare = double.NaN;

    public RandomStream(long seed, long index)
    {
        // Mix is a bijection, so different (seed, index) pairs start from different states.
        _a = Mix((ulong)seed);
        _b = Mix(_a ^ (ulong)index);
        _c = Mix(_b);
        _d = Mix(_c);
        _a ^= _d;
    }

    /// <summary>Uniform on [0, 1).</summary>
    public double Uniform()
    {
        ulong result = BitOperations.RotateLeft(_a + _d, 23) + _a,
            shifted = _b << 17;
        _c ^= _a;
        _d ^= _b;
        _b ^= _c;
        _a ^= _d;
        _c ^= shifted;
        _d = BitOperations.RotateLeft(_d, 45);
        return (long)(result >> 11) * (1.0 / (1L << 53));
    }

    /// <summary>Standard normal, two at a time by Marsaglia's polar method.</summary>
    public double Normal()
    {
        double u = _spare,
            v,
            radius;
        _spare = double.NaN;
        if (!double.IsNaN(u))
            return u;
        do
        {
            (u, v) = (2 * Uniform() - 1, 2 * Uniform() - 1);
            radius = u * u + v * v;
        } while (radius is >= 1 or 0);
        double scale = Math.Sqrt(-2 * Math.Log(radius) / radius);
        _spare = v * scale;
        return u * scale;
    }

    /// <summary>One step of SplitMix64.</summary>
    private static ulong Mix(ulong x)
    {
        x += 0x9E3779B97F4A7C15;
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }
}
