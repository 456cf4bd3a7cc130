namespace Wlate.Reporting;

/// <summary>The forms in which a result can be written.</summary>
public enum OutputFormat
{
    /// <summary>Aligned tables with notes, for reading.</summary>
    Text,

    /// <summary>Everything, unrounded, for programs.</summary>
    Json,

    /// <summary>One line per estimate, unrounded, with broom's column names.</summary>
    Csv,

    /// <summary>The main table as it is printed, estimators in columns, for a spreadsheet.</summary>
    CsvTable,

    /// <summary>Tables for the booktabs package.</summary>
    Latex,

    /// <summary>GitHub-flavoured Markdown.</summary>
    Markdown,
}

/// <summary>How to write a result.</summary>
public sealed record OutputOptions
{
    /// <summary>The form.</summary>
    public OutputFormat Format { get; init; }

    /// <summary>Marks estimates by their robust p-value, and prints the thresholds.</summary>
    public bool Stars { get; init; }

    /// <summary>The most cells that a printed table lists, the heaviest first. JSON always has them all.</summary>
    public int MaxCells { get; init; } = 12;
}
