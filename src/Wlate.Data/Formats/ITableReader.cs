namespace Wlate.Data;

/// <summary>A table in some format, opened as far as its header. Readers parse; what values mean is decided elsewhere.</summary>
internal interface ITableReader : IDisposable
{
    ColumnNames Names { get; }

    /// <summary>Reads every row once, and gives each builder the values at its position.</summary>
    void Read(ColumnBuilder[] columns);
}
