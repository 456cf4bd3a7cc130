namespace Wlate.Data.Tests;

/// <summary>What could be misread is refused, with the cause and the option that settles it.</summary>
public class AmbiguityTests
{
    private static readonly SampleSpec WithCells = Load.Plain with { Cells = ["w"] };

    [Theory]
    [InlineData("y,z\n\"1,234\",1\n\"2,500\",2\n", ',')]
    [InlineData("y;z\n1,234;1\n2,500;2\n", ',')]
    [InlineData("y;z\n1.234;1\n2.500;2\n", '.')]
    public void A_mark_that_may_separate_thousands_needs_the_option(string text, char mark)
    {
        Load.Refused(() => Load.Text(text), $"'1{mark}234' in row 1 (line 2)", "--decimal");
        (DecimalMark same, DecimalMark other) =
            mark == ',' ? (DecimalMark.Comma, DecimalMark.Point) : (DecimalMark.Point, DecimalMark.Comma);
        Assert.Equal([1.234, 2.5], Load.Text(text, options: new() { DecimalMark = same }).Outcome.Numbers());
        Assert.Equal([1234, 2500], Load.Text(text, options: new() { DecimalMark = other }).Outcome.Numbers());
    }

    [Theory]
    [InlineData("y,z\n1.234,1\n2.500,2\n", 1.234)]
    [InlineData("y;z\n1,234;1\n2,5;2\n", 1.234)]
    [InlineData("y;z\n1,234;0,5\n2,500;2\n", 1.234)]
    [InlineData("y;z\n1.234;1\n2.500,75;2\n", 1234)]
    [InlineData("y;z\n1,234;1\n1,000,000;2\n", 1234)]
    [InlineData("y,z\n\"1,234\",0.5\n950,2\n", 1234)]
    public void Other_values_can_settle_it(string text, double first) =>
        Assert.Equal(first, Load.Text(text).Outcome.Numbers()[0]);

    [Theory]
    [InlineData("y,z\n\"59,676\",0.5\n\"61,200\",2\n", "--decimal")]
    [InlineData("y;z\n59.676;0,5\n61.200;2\n", "--decimal")]
    [InlineData("y;z\n1.5;1\n2,5;2\n", "mixes decimal marks")]
    [InlineData("y,z\n1,2\n\n\nabc,3\n", "'abc' in row 2 (line 5)")]
    [InlineData("y,z\n1,2\n12kg,3\n", "'12kg'")]
    [InlineData("y,z\n1,2\n5%,3\n", "Remove the unit")]
    [InlineData("y,z\n1,2\n\"1,23,4\",3\n", "'1,23,4'")]
    [InlineData("y,z\n1,2\n2020-01-05,3\n", "mixes kinds of value")]
    [InlineData("y,z\n5,2\nyes,3\n", "mixes kinds of value")]
    [InlineData("y,z\n1,01/02/2024\n", "never guessed")]
    [InlineData("y,z\n1,2024-02-30\n", "'2024-02-30'")]
    [InlineData("y,z\n1,2024-01-02\n", "the cutoff must be one too")]
    [InlineData("y,z\n1,2\n3,4,5\n6,7\n", "Line 3 has 3 fields")]
    [InlineData("y,z\n1,5,2\n1,7,3\n", "Line 2 has 3 fields")]
    [InlineData("id,y,z\n1,2,5,3\n2,1,7,4\n", "Line 2 has 4 fields")]
    [InlineData("y,z,w\n1,2,3\n4,5", "cut short")]
    [InlineData("y,z\n1,2\n\"3,4\n5,6\n", "quote that is not closed")]
    [InlineData("y,z,y\n1,2,3\n", "fits columns 1 ('y') and 3 ('y')")]
    [InlineData("yy,z\n1,2\n", "Did you mean 'yy'?")]
    [InlineData("y,z\n", "no rows")]
    [InlineData("", "empty")]
    [InlineData("\n \n", "no header")]
    [InlineData("y,z\n1,\0\n", "not delimited text")]
    public void A_fault_is_named(string text, string cause) => Load.Refused(() => Load.Text(text), cause);

    [Theory]
    [InlineData("EU", "APAC", 30)]
    [InlineData("coast", "hills", 1)]
    public void A_region_called_NA_needs_the_option(string first, string second, int repeats)
    {
        string text = "y,z,w\n1,1,NA\n" + string.Concat(Enumerable.Repeat($"1,1,{first}\n1,1,{second}\n", repeats));
        Load.Refused(() => Load.Text(text, WithCells), "--na NA", "--not-na NA");
        Assert.Equal("NA", Load.Text(text, WithCells, new() { NotMissing = ["NA"] }).Cells[0].Labels()[0]);
        Assert.Null(Load.Text(text, WithCells, new() { Missing = ["w=NA"] }).Cells[0].Labels()[0]);
    }

    [Theory]
    [InlineData("coast", "Coast", "case or spaces")]
    [InlineData("high hills", "high  hills", "case or spaces")]
    [InlineData("coast", "coast ", "case or spaces")]
    [InlineData("7", "007", "leading zeros")]
    public void Labels_that_nearly_match_need_the_option(string usual, string odd, string cause)
    {
        string text = $"y,z,w\n1,1,{usual}\n1,1,{odd}\n1,1,{usual}\n";
        Load.Refused(() => Load.Text(text, WithCells), cause, "--labels merge");
        Assert.Equal([usual, usual, usual], Load.Text(text, WithCells, new() { Labels = LabelRule.Merge }).Cells[0].Labels());
        Assert.Equal([usual, odd, usual], Load.Text(text, WithCells, new() { Labels = LabelRule.Exact }).Cells[0].Labels());
    }

    [Theory]
    [InlineData("hills", Severity.Info)]
    [InlineData("", Severity.Warning)]
    public void A_rare_NA_among_ordinary_labels_is_missing_and_announced(string other, Severity severity)
    {
        RdData data = Load.Text("y,z,w\n1,1,NA\n" + string.Concat(Enumerable.Repeat($"1,1,coast\n1,1,{other}\n", 30)), WithCells);
        Assert.Equal((null, severity), (data.Cells[0].Labels()[0], Assert.Single(data.Notes).Severity));
    }

    [Fact]
    public void A_total_at_the_end_is_a_warning() =>
        Assert.Equal("total_row", Assert.Single(Load.Text("name,y,z\na,1,2\nb,3,4\nTotal,4,6\n").Notes).Code);

    [Fact]
    public void Numbers_as_labels_are_in_numeric_order_and_spelled_one_way() =>
        Assert.Equal(["-1", "2", "10"], Load.Text("y,z,w\n1,1,10\n1,1,2.0\n1,1,2\n1,1,-1\n", WithCells).Cells[0].Levels);

    [Fact]
    public void Identifiers_too_long_for_a_double_stay_apart() =>
        Assert.Equal(
            2,
            Load.Text(
                "y,z,id\n1,1,90071992547409921\n1,1,90071992547409922\n",
                Load.Plain with
                {
                    Cluster = "id",
                }
            ).Cluster!.Levels.Length
        );

    [Theory]
    [InlineData(50)]
    [InlineData(5000)]
    public void A_stray_word_never_turns_a_numeric_control_into_a_categorical_one(int rows)
    {
        string text = "y,z,age\n" + string.Concat(Enumerable.Range(0, rows).Select(row => $"1,1,{row}\n")) + "1,1,refused\n";
        SampleSpec spec = Load.Plain with { Controls = ["age"] };
        Load.Refused(() => Load.Text(text, spec), $"'refused' in row {rows + 1}", "i.age");
        Assert.Equal(
            [.. Enumerable.Range(0, rows).Select(row => (double)row), double.NaN],
            Load.Text(text, spec, new() { Missing = ["refused"] }).Controls[0].Numbers()
        );
    }

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        Load.Refused(() => Load.Text($"y,z\n1,{new string('7', Limits.FieldLength + 1)}\n"), "limit");
        Load.Refused(() => Load.Text(new string('y', Limits.RowLength + 10_000)), "limit");
        Load.Refused(() => Load.Text($"y,z{new string(',', Limits.Columns)}\n"), "limit");
        Load.Refused(() => Load.Text("y,z\n1,2\n", Load.Plain with { Where = new string('(', 100_000) }), "limit");

        byte[] member = Load.Gzip(
            System.Text.Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat($"1,2,{new string('a', 1019)}\n", 1024)))
        );
        Load.Refused(
            () =>
                Load.Bytes([.. Load.Gzip("y,z,w\n"u8.ToArray()), .. Enumerable.Repeat(member, 2000).SelectMany(bytes => bytes)])
                    .ReadSample(Load.Plain),
            "expands"
        );
    }
}
