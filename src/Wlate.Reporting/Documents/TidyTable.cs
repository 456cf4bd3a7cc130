using System.Globalization;
using System.Text.Json.Nodes;

namespace Wlate.Reporting;

/// <summary>Unrounded values in named columns. Each is a string, a number, a bool or null.</summary>
internal sealed record TidyTable(string[] Columns, IEnumerable<IReadOnlyList<object?>> Rows)
{
    public static string TextOf(object? value) =>
        value switch
        {
            bool flag => flag ? "TRUE" : "FALSE",
            double number when double.IsInfinity(number) => number > 0 ? "Inf" : "-Inf",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    public Table ToPrinted() =>
        new("", Columns, [.. Rows.Select(row => row.Select(TextOf).ToArray())])
        {
            TextColumns =
            [
                .. Enumerable.Range(0, Columns.Length).Where(column => Rows.Any(row => row[column] is string or bool)),
            ],
        };

    public JsonArray ToJson() => Json.Array(Rows, row => new JsonObject(Columns.Zip(row, (name, value) => KeyValuePair.Create(
                    name,
                    value switch
                    {
                        null => null,
                        bool flag => flag,
                        int count => count,
                        double number => Json.Number(number),
                        _ => (JsonNode?)TextOf(value),
                    }
                ))));
}
