using System.Data;

namespace Wlate.Data;

/// <summary>The rows of a database or a data frame. The reader stays open.</summary>
internal sealed class DataReaderTable(IDataReader reader, ReadContext context) : ITableReader
{
    public ColumnNames Names { get; } = new(Enumerable.Range(0, reader.FieldCount).Select(reader.GetName));

    public void Read(ColumnBuilder[] columns)
    {
        // Some readers give a row's fields only in order.
        ColumnBuilder[] ordered = [.. columns.OrderBy(column => column.Position)];
        foreach (ColumnBuilder column in ordered)
        {
            (column.MarksMissing, column.IsSingle) = (true, reader.GetFieldType(column.Position) == typeof(float));
            if (column.IsSingle)
                column.ExpectNoText();
        }
        for (int rows = 1; reader.Read(); context.Report(rows++))
        {
            foreach (ColumnBuilder column in ordered)
                column.AddBoxed(reader.IsDBNull(column.Position) ? null : reader.GetValue(column.Position));
        }
    }

    public void Dispose() { }
}
