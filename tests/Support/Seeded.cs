using CsCheck;

namespace Wlate.Testing;

/// <summary>Property tests that try the same cases on every run. CsCheck's own seed fixes only the first case.</summary>
internal static class Seeded
{
    /// <summary>WLATE_FUZZ multiplies the number of cases, for a longer search.</summary>
    private static readonly int Scale = int.TryParse(Environment.GetEnvironmentVariable("WLATE_FUZZ"), out int scale) ? scale : 1;

    public static Gen<T> Among<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    public static void Check<T>(Gen<T> generator, Action<T> property, int cases = 100)
    {
        var random = new PCG(1, 2026);
        for (long done = 0; done < (long)cases * Scale; done++)
        {
            T value = generator.Generate(random, null, out _);
            try
            {
                property(value);
            }
            catch (Exception failure)
            {
                Assert.Fail($"Case {done} failed: {CsCheck.Check.Print(value)}\n{failure}");
            }
        }
    }
}
