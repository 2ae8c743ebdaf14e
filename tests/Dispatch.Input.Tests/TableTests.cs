using System.Text;

namespace Dispatch.Input.Tests;

public sealed class TableTests : IDisposable
{
    private static readonly Column Name = new("taxi_name", "名前");
    private static readonly Column Size = new("size", "seats");
    private static readonly Column Note = new("note") { Optional = true };

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("taxi_name,size\na,1.5\nb,2\n")]
    [InlineData("Taxi Name ; SEATS\r\na;1,5\r\nb;2")]
    [InlineData("名前\tＳＩＺＥ\ra\t1,5\rb\t2\r")]
    [InlineData("sep=~\nsize~taxiName\n1.5~a\n2~b\n")]
    [InlineData("size  taxi_name\n 1.5  a\n 2    b \n")]
    [InlineData("\"taxi_name\", \"size\"\n\"a\", \"1,5\"\n\"b\" , \"2\"\n")]
    [InlineData("Fleet; by size, December\n\nsize,4\ntaxi_name,size,other,\na,1.5,x,\n   \n,,,\nb,2\n\n")]
    [InlineData("```csv\ntaxi_name|size\na|1.5\n# spare\ntaxi_name|size\nb|2\n```\n")]
    [InlineData("taxi_name,size,other\na,1.5,5\" step\nb,2,7\" step\n")]
    public void Ways_of_saving_one_table_agree(string text) =>
        Assert.Equal([("a", 1.5), ("b", 2)], Read(text).Select(row => (row.Name, row.Size)));

    [Fact]
    public void Lines_are_counted_through_titles_and_quoted_line_ends() =>
        Assert.Equal([(4, "a\r\n\"b\", c", 1), (7, "d", 2)], Read("Title\r\n\r\ntaxi_name,size\r\n\"a\r\n\"\"b\"\", c\",1\r\n\r\nd,2"));

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("taxi_name;height\na;1", "has no column 'size'. Its columns are 'taxi_name', 'height'.")]
    [InlineData("taxi_name,size,Size\na,1,2", "two columns named 'size'")]
    [InlineData("taxi_name,Seats\na,1\nb,many", "line 3: column 'Seats': cannot read 'many'")]
    [InlineData("taxi_name,size\na", "line 2: column 'size': the cell is empty")]
    [InlineData("taxi_name,size\na,1,5", "line 2: has 3 cells, but the header has 2")]
    [InlineData("taxi_name,size\na,\"1,500\"", "may mark decimals or thousands")]
    [InlineData("taxi_name,size\n\"a,1\nb,2\n", "line 2: a quote (\") opens a cell and is never closed")]
    [InlineData("taxi_name,size\n\"a,1\nb,2\n\"c\",3\n", "line 2: a quote (\") opens a cell that runs on")]
    public void A_fault_is_named_with_its_place(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(text)).Message);

    [Theory]
    [InlineData("taxi_name;size\na;1,500", 1.5)]
    [InlineData("taxi_name;size\na;1.500", 1.5)]
    [InlineData("taxi_name\tsize\na\t1,500\nb\t0,5", 1.5)]
    [InlineData("taxi_name\tsize\na\t1,500\nb\t0.5", 1500)]
    [InlineData("taxi_name;size\na;1.500\nb;31.500,5", 1500)]
    public void The_other_numbers_tell_decimals_from_thousands(string text, double first) => Assert.Equal(first, Read(text)[0].Size);

    [Fact]
    public void A_header_may_be_optional()
    {
        Assert.Equal([(1, "a", 1), (2, "b", 2)], Read("a,1\nb,2\n", new() { HeaderIsOptional = true }));
        Assert.Equal([(2, "a", 1)], Read("size,taxi_name\n1,a\n", new() { HeaderIsOptional = true }));
    }

    [Fact]
    public void Any_cells_come_back_as_written_wherever_the_buffer_ends()
    {
        Random random = new(1);
        string[] names =
            [.. Enumerable.Range(0, 8000).Select(i => $"<{random.GetString("a,;\"\r\n 浜", i % 2000 == 7 ? 150_000 : random.Next(30))}>")];
        string text = "taxi_name,size\r\n" + string.Concat(names.Select((name, i) => $"\"{name.Replace("\"", "\"\"")}\",{i}\r\n"));
        Assert.Equal(names.Select((name, i) => (name, (double)i)), Read(text).Select(row => (row.Name, row.Size)));
    }

    [Theory]
    [InlineData(200)]
    [InlineData(40_000)]
    public void A_cut_gzip_gives_the_rows_read(int rows)
    {
        byte[] packed = InputFileTests.Pack("gzip", "taxi_name,size\n" + string.Concat(Enumerable.Range(0, rows).Select(i => $"a,{i}\n")));
        Assert.Contains($"after {rows:N0} rows, the gzip archive is cut short", Assert.Throws<InputException>(() => Read(packed[..^4])).Message);
    }

    [Fact]
    public void An_endless_row_is_refused()
    {
        Assert.Contains("longer than 16 MB", Assert.Throws<InputException>(() => Read("taxi_name,size\n\"" + new string('a', 40 << 20))).Message);
        Assert.Contains("columns", Assert.Throws<InputException>(() => Read("taxi_name,size\n" + new string(',', 1 << 20))).Message);
    }

    [Fact]
    public void A_damaged_table_fails_cleanly() => Damage.AssertFailsCleanly<InputException>(
        [.. "Title\ntaxi_name;size;note\r\n\"a \"\"b\"\"\";1,5;横浜\r\nc;2;\"x\ny\"\n"u8], 600, bytes => Read(bytes));

    private List<(long Line, string Name, double Size)> Read(string text, TableOptions? options = null) =>
        Read(Encoding.UTF8.GetBytes(text), options);

    private List<(long Line, string Name, double Size)> Read(byte[] bytes, TableOptions? options = null)
    {
        using Table table = Table.Open(_folder.Write("table.csv", bytes), [Name, Size, Note], options);
        List<(long, string, double)> rows = [];
        while (table.Next())
        {
            rows.Add((table.Line, table.Text(Name), table.Number(Size)));
        }

        return rows;
    }
}
