using System.Text;
using Eagre.Files;
using Eagre.Files.Tables;
using Eagre.Files.Text;

namespace Eagre.Tests.Files;

public class TableTests
{
    [Theory]
    [InlineData("x,z\n0,-2.5\n12.5,1\n1200,0.25")]
    [InlineData("0 -2.5\n  12.5   1\n1200\t0.25\n")]
    [InlineData("x;z\r\n0;-2,5\r\n12,5;1\r\n1200;0,25\r\n")]
    [InlineData("sep=;\nx;z\n0;-2,5\n12,5;1\n1.200,0;0,25")]
    [InlineData("x\tz\r0\t\u22122,5\r12,5\t1\r1\u00A0200\t0,25")]
    [InlineData("0,0 -2,5\n12,5 1,0\n1200,0 0,25")]
    [InlineData("\"x\",\"z\"\n\"0\",\"-2,5\"\n\"12,5\",\"1\"\n\"1200\",\"0,25\"")]
    [InlineData("x,z\n0,-2.5\n12.5,1\n\"1,200\",0.25")]
    [InlineData("0.0D+00 -2.5d0\n1.25D1 1.0D+00\n1.2D+03 2.5-001")]
    [InlineData(
        "Survey of 3 May, 12 points, \"rough\n\n# by boat\nx (m),z [m]\n(m),(m)\n0,-2.5\n,\n\n5,\n7,NaN\n12.5,1,\n1200,0.25\nEnd of file\nTotal,3"
    )]
    [InlineData("2024 5\nx z\n--- ---\n0 -2.5 a\n12.5 1 b\n1200 0.25 c")]
    [InlineData("x,z\n1200,0.25\n12.5,1\n0,-2.5")]
    [InlineData("x,z\n12.5,1\n1200,0.25\nx,z\n0,-2.5 # the start")]
    [InlineData("name,x,z,remark\nA1,0,-2.5,\"soft,\nwet\"\nA2,12.5,1\nA3,1200,0.25,ok")]
    [InlineData(",x,z\n,0,-2.5\n,12.5,1\n,1200,0.25")]
    public void A_table_reads_as_its_clean_form(string text)
    {
        foreach (
            Encoding encoding in new[]
            {
                new UTF8Encoding(false),
                Encoding.UTF8,
                Encoding.Unicode,
                Encoding.BigEndianUnicode,
                new UnicodeEncoding(false, false),
            }
        )
        {
            Polyline line = Line(TextFile.Decode([.. encoding.Preamble, .. encoding.GetBytes(text)], default));
            Assert.Equal([0, 12.5, 1200, -2.5, 1, 0.25], (double[])[.. line.X, .. line.Y]);
        }
    }

    [Fact]
    public void Columns_are_found_by_name_with_or_without_their_units()
    {
        string text = TextFile.Decode(
            CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetBytes("# no Höhe (m) X [m]\n1 5 0\n2 6 1\n"),
            default
        );
        Assert.Equal([5, 6], Line(text, new(["x", "Höhe"])).Y);
        Assert.Equal([0, 1], Line(text, new(["X [m]", 2])).X);
    }

    [Theory]
    [InlineData("t,h\n2024-02-28 23:30:00,1\n2024-02-29 00:00:00.5,2")]
    [InlineData("2024-02-28T23:30:00Z,1\n2024-02-29T01:00:00.5+01:00,2")]
    [InlineData("t h\n28.02.2024 23:30 1\n29.02.2024 00:00:00,5 2")]
    [InlineData("date;time;h\n28/02/2024;23:30;1\n29/02/2024;00:00:00.5;2")]
    [InlineData("t,h\n2/28/2024 11:30 PM,1\n2/29/2024 12:00:00.5 AM,2")]
    [InlineData("t,h\n28-Feb-2024 23:30,1\n29-Feb-2024 00:00:00.5,2")]
    [InlineData("t,h\n23:30:00,1\n00:00:00.5,2")]
    public void Dates_and_clock_times_become_seconds(string text) => Assert.Equal([0, 1800.5, 1, 2], (double[])[.. Line(text).X, .. Line(text).Y]);

    [Theory]
    [
        InlineData("x,z\n0,1\n1,2O\n2,3", 3, "not a"),
        InlineData("x,z\n0,1\nabc,2\n2,3", 3, "not a number"),
        InlineData("x,z\n0,(1)\n1,2\n2,3\n3,4", 2, "not a")
    ]
    [
        InlineData("x,z\n#REF!,1\n1,2\n2,3\n3,4", 2, "not a"),
        InlineData("x,z\ninf,1\n1,2\n2,3\n3,4", 2, "not a"),
        InlineData("x,z\n0,1\n1,2\nca 3,4", 4, "not a")
    ]
    [
        InlineData("x,z\n0,5,1,5\n1,5,2,5", 2, "decimal marks"),
        InlineData("x\tz\n1,234\t1\n2,345\t2", 2, "1234 or 1.234"),
        InlineData("t,h\n01/02/2024,1\n02/02/2024,2", 3, "day or the month")
    ]
    public void What_is_damaged_or_ambiguous_is_named_by_line(string text, int line, string cause)
    {
        string message = Assert.Throws<InputException>(() => Line(text)).Message;
        Assert.StartsWith($"table:{line}: ", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Options_settle_what_is_ambiguous()
    {
        Assert.Equal([1.234, 2.345], Line("x\tz\n1,234\t1\n2,345\t2", new(DecimalMark: ',')).X);
        Assert.Equal([0, 31 * 86400], Line("t,h\n01/02/2024,1\n02/02/2024,2", new(DayFirst: false)).X);
    }

    [Fact]
    public void A_step_keeps_its_sense_in_a_descending_table() => Assert.Equal([5, 7], new[] { 0.99, 1.01 }.Select(Line("2 7\n1 7\n1 5\n0 5").At));

    // The counts and the values were read off the files.
    [Theory]
    [
        InlineData("as-saved/initial_condition.txt", "x", "eta", 1001, 0, 0.001386879),
        InlineData("as-saved/t160.csv", "x", "u", 101, 815.04, -1.058239427)
    ]
    [
        InlineData("as-saved/32412_notide.txt", 1, 2, 1322, -136140, 7.166830903770460282e-03),
        InlineData("as-saved/CrossSectionSample.csv", "Distance", "Elevation", 5, 0, 7.467)
    ]
    [
        InlineData("dambreak-triangle/G10_Experimental.csv", "X", "Y", 82, 3.38, 0.01),
        InlineData("dingemans-bar/Dingemans.csv", "time", "x6", 1201, 10, 0.8003631130000001)
    ]
    [
        InlineData("synolakis-runup/analytic/canonical_profiles.txt", "x/d", "t/tau=55", 217, -1.8, 0.0909),
        InlineData("synolakis-runup/analytic/canonical_ts.txt", 3, 4, 480, 0.25, 8.234e-5)
    ]
    [
        InlineData("synolakis-runup/lab/Lab_runup.txt", "H/d", "d", 77, 0.005, 33.52),
        InlineData("favre-bore/Treske_amplmax_80.txt", 1, 2, 6, 1.0310810810810813, 0.054960039446192654)
    ]
    public void Published_tables_read_rightly(string file, object x, object y, int rows, double firstX, double firstY)
    {
        TableData table = TableReader.Read(Path.Combine(DataFolder(), file), new([x, y]));
        Assert.Equal((rows, firstX, firstY), (table.X.Length, table.X[0], table.Y[0]));
    }

    private static Polyline Line(string text, TableOptions? options = null)
    {
        TableData table = TableReader.Parse(text, "table", options ?? new());
        return new(table.X, table.Y);
    }
}
