namespace Wlate.Testing;

/// <summary>Finds files of the checkout from a running test.</summary>
internal static class Repository
{
    private static readonly string Root = FindRoot();

    public static string File(string relativePath) => Path.Combine(Root, relativePath);

    /// <summary>A file of the published studies, which the project may not redistribute. Skips the test without it.</summary>
    public static string RealData(string name)
    {
        string folder = Environment.GetEnvironmentVariable("WLATE_REAL_DATA") ?? Path.Combine(Root, "..", "shared", "data");
        string path = Path.GetFullPath(Path.Combine(folder, name));
        Assert.SkipUnless(System.IO.File.Exists(path), $"{name} is absent; set WLATE_REAL_DATA to the folder that holds it.");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "Wlate.slnx")))
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        return folder.FullName;
    }
}
