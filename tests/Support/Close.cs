namespace Wlate.Testing;

/// <summary>Comparisons of numbers to a relative tolerance.</summary>
internal static class Close
{
    public static void Equal(double? expected, double? actual, double tolerance = 1e-9, string what = "")
    {
        Assert.True(expected is not null && actual is not null, $"{what}: expected {expected}, got {actual}");
        Assert.True(
            expected == actual || Math.Abs(expected.Value - actual.Value) <= tolerance * (Math.Abs(expected.Value) + 1e-3),
            $"{what}: expected {expected}, got {actual}"
        );
    }

    public static void Equal(Inference expected, Inference actual, double tolerance = 1e-9)
    {
        Equal(expected.Estimate, actual.Estimate, tolerance, "estimate");
        Equal(expected.EstimateBiasCorrected, actual.EstimateBiasCorrected, tolerance, "bias-corrected estimate");
        Equal(expected.StdError, actual.StdError, tolerance, "standard error");
        Equal(expected.StdErrorRobust, actual.StdErrorRobust, tolerance, "robust standard error");
    }

    public static void Equal(RdResult expected, RdResult actual, double tolerance = 1e-9)
    {
        Assert.Equal(expected.Estimates.Select(row => row.Term), actual.Estimates.Select(row => row.Term));
        foreach (EstimateRow row in expected.Estimates)
            Equal(row, actual[row.Term], tolerance);
    }
}
