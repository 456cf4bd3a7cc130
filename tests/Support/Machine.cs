namespace Wlate.Testing;

/// <summary>Skips tests that need more than the .NET SDK where it is absent. CI sets WLATE_ALL_TOOLS, which makes absence a failure.</summary>
internal static class Machine
{
    private static readonly bool MaySkip = Environment.GetEnvironmentVariable("WLATE_ALL_TOOLS") is null;

    /// <summary>The path of the first of these programs that is installed.</summary>
    public static string Program(params string[] names)
    {
        string? path = Environment
            .GetEnvironmentVariable("PATH")!
            .Split(Path.PathSeparator)
            .SelectMany(folder => names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null && MaySkip, $"{names[0]} is not installed.");
        return path ?? throw new FileNotFoundException(names[0]);
    }

    public static void NeedsFonts() =>
        Assert.SkipWhen(
            MaySkip
                && OperatingSystem.IsLinux()
                && !(
                    Directory.Exists("/usr/share/fonts")
                    && Directory.EnumerateFiles("/usr/share/fonts", "*.?tf", SearchOption.AllDirectories).Any()
                ),
            "No font is installed."
        );
}
