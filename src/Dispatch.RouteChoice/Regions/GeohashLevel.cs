using System.Globalization;
using System.Text;
using Dispatch.Model;

namespace Dispatch.RouteChoice.Regions;

/// <summary>A geohash cell, counted east from 180° W and north from the south pole.</summary>
internal readonly record struct Cell(int Column, int Row)
{
    public bool SharesSideWith(Cell other) => Math.Abs(Column - other.Column) + Math.Abs(Row - other.Row) == 1;
}

/// <summary>
/// The length of a geohash. A letter is five bits and divides a cell by 32, which is too big a step for many maps, so a level
/// may end within a letter: 5.2 is five letters and one bit.
/// </summary>
internal readonly record struct GeohashLevel(int Bits)
{
    public const string Range = "a level from 1 to 8, in steps of 0.2";

    private const int BitsPerLetter = 5;
    private const string Alphabet = "0123456789bcdefghjkmnpqrstuvwxyz";

    public static GeohashLevel Coarsest => new(BitsPerLetter);

    public static GeohashLevel Finest => new(8 * BitsPerLetter);

    public double Letters => (double)Bits / BitsPerLetter;

    public GeohashLevel Coarser => new(Bits - 1);

    public GeohashLevel Finer => new(Bits + 1);

    private int ColumnBits => (Bits + 1) / 2;

    private int RowBits => Bits / 2;

    /// <summary>The level of this many letters; null if that is not in <see cref="Range"/>.</summary>
    public static GeohashLevel? FromLetters(double letters) =>
        letters >= Coarsest.Letters && letters <= Finest.Letters && Math.Abs(Math.IEEERemainder(letters * BitsPerLetter, 1)) < 1e-6
            ? new((int)Math.Round(letters * BitsPerLetter))
            : null;

    public Cell CellOf(Coordinate point) => new(Slice(point.LongitudeE7, 1_800_000_000, ColumnBits), Slice(point.LatitudeE7, 900_000_000, RowBits));

    /// <summary>The cell's geohash. Bits short of a letter follow a dot, as in <c>ez3fh.01</c>.</summary>
    public string NameOf(Cell cell)
    {
        StringBuilder name = new();
        int letter = 0;
        for (int bit = 0; bit < Bits; bit++)
        {
            int next = bit % 2 == 0 ? cell.Column >> (ColumnBits - 1 - (bit / 2)) : cell.Row >> (RowBits - 1 - (bit / 2));
            letter = (letter << 1) | (next & 1);
            if ((bit + 1) % BitsPerLetter == 0)
            {
                name.Append(Alphabet[letter]);
                letter = 0;
            }
        }

        int spareBits = Bits % BitsPerLetter;
        return spareBits == 0 ? name.ToString() : $"{name}.{Convert.ToString(letter, 2).PadLeft(spareBits, '0')}";
    }

    public override string ToString() => Letters.ToString(CultureInfo.InvariantCulture);

    private static int Slice(int value, long limit, int bits) => (int)Math.Min((1L << bits) - 1, ((value + limit) << bits) / (2 * limit));
}
