using System.Text.RegularExpressions;

namespace Wlate.Cli.Tests;

/// <summary>What the documentation shows is what the program does.</summary>
public partial class DocumentationTests
{
    private static readonly string Readme = File.ReadAllText(Repository.File("README.md"));

    private static readonly string[] Pages =
    [
        Repository.File("README.md"),
        .. Directory.GetFiles(Repository.File("docs"), "*.md"),
    ];

    [Fact]
    public void The_readmes_library_example_is_the_code_that_runs_here()
    {
        string shown = Regex.Match(Readme, "```csharp\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;
        Assert.Contains(
            Squeezed(shown),
            Squeezed(File.ReadAllText(Repository.File("tests/Wlate.Cli.Tests/ReadmeExample.cs"))),
            StringComparison.Ordinal
        );

        RdData data = new Simulation.Design { N = 5000 }.Draw(1);
        EstimateRow row = ReadmeExample.Run(
            data.Outcome.Values.ToArray(),
            data.Treatment!.Values.ToArray(),
            [.. data.Score.Values.ToArray().Select(z => 60 + z)],
            [.. data.Cells[0].Codes.ToArray().Select(code => $"group {code}")]
        );
        Close.Equal(Rd.Estimate(data with { Controls = [] }, new RdOptions { Level = 90 })["cwlate"], row, 1e-8);
    }

    [Fact]
    public void The_readmes_first_command_prints_the_table_shown_below_it()
    {
        string command = Regex.Match(Readme, @"dotnet run --project src/Wlate\.Cli -- (.*)").Groups[1].Value;
        string output = Run.Start([.. Run.Program, .. command.Split(' ')], Repository.File("")).Succeeded();
        Assert.Contains(
            Regex.Match(Readme, "```text\n(.*?)```", RegexOptions.Singleline).Groups[1].Value,
            output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Every_command_of_the_tutorial_runs_and_prints_what_it_shows()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The tutorial is written for a POSIX shell.");
        Machine.NeedsFonts();
        using var folder = new ScratchFolder();
        foreach (string file in Directory.GetFiles(Repository.File("examples"), "*.csv"))
            File.Copy(file, folder.File(Path.GetFileName(file)));
        Match[] blocks =
        [
            .. Regex
                .Matches(File.ReadAllText(Repository.File("docs/tutorial.md")), "```(sh|text)\n(.*?)```", RegexOptions.Singleline)
                .AsEnumerable(),
        ];
        string script = string.Concat(
            blocks.Where(block => block.Groups[1].Value == "sh").Select(block => block.Groups[2].Value)
        );

        string output = Run.Start(
                ["sh", "-ec", $"wlate() {{ {ShellWords.Join(Run.Program)} \"$@\"; }}\n{script}"],
                folder.Path,
                ("XDG_DATA_HOME", folder.Path)
            )
            .Succeeded();
        Assert.All(blocks.Where(block => block.Groups[1].Value == "text"), block =>
            Assert.Contains(block.Groups[2].Value, output, StringComparison.Ordinal)
        );
        Assert.All(["report.html", "jumps.pdf", "table.tex", "table.docx", "balance.tex"], (string made) =>
            Assert.True(new FileInfo(folder.File(made)).Length > 500)
        );
    }

    [Fact]
    public void Every_option_that_the_pages_name_exists()
    {
        string help =
            string.Concat(CommandList.Create([]).Select(command => Run.Wlate(command.Name, "--help").Succeeded()))
            + "--version --help --caller";
        HashSet<string> known = [.. Option().Matches(help).Select(match => match.Value)];
        IEnumerable<string> named = Pages.SelectMany(page =>
            Regex.Matches(File.ReadAllText(page), "`(--[a-z-]+)").Select(match => match.Groups[1].Value)
        );
        Assert.Empty(named.Except(known));
    }

    [Fact]
    public void Every_diagnostic_code_is_listed()
    {
        string page = File.ReadAllText(Repository.File("docs/diagnostics.md"));
        string[] codes =
        [
            .. from file in Directory.GetFiles(Repository.File("src"), "*.cs", SearchOption.AllDirectories)
            from match in Regex.Matches(File.ReadAllText(file), @"""([a-z_]+)"",\s+[^""\n]*Severity\.")
            select match.Groups[1].Value,
        ];
        Assert.True(codes.Length > 20);
        Assert.DoesNotContain(codes, code => !page.Contains($"`{code}`", StringComparison.Ordinal));
    }

    [Fact]
    public void Every_link_leads_somewhere() =>
        Assert.Empty(
            from page in Pages
            from link in Regex.Matches(File.ReadAllText(page), @"\]\((?!http|#)([^)#\s]+)[^)]*\)")
            where !Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))
            select $"{page}: {link.Value}"
        );

    [Fact]
    public void Every_link_to_a_section_names_one_of_its_pages_headings() =>
        Assert.Empty(
            from page in Pages
            from link in Regex.Matches(File.ReadAllText(page), @"\]\((?!http)([^)#\s]*)#([^)]+)\)")
            let target = link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)
            where !File.ReadLines(target).Any(line => line.StartsWith('#') && Anchor(line) == link.Groups[2].Value)
            select $"{page}: {link.Value}"
        );

    private static string Anchor(string heading) =>
        Regex.Replace(heading.ToLowerInvariant(), @"^#+ |[^\w -]", "").Replace(' ', '-');

    private static string Squeezed(string code) => string.Concat(code.Where(letter => !char.IsWhiteSpace(letter)));

    [GeneratedRegex("--[a-z-]+")]
    private static partial Regex Option();
}
