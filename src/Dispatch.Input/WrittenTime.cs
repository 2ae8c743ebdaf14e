namespace Dispatch.Input;

/// <summary>The orders in which a date's three numbers can be meant.</summary>
[Flags]
internal enum DateOrders : byte
{
    None = 0,
    YearMonthDay = 1,
    DayMonthYear = 2,
    MonthDayYear = 4,
    Any = YearMonthDay | DayMonthYear | MonthDayYear,
}

/// <summary>A date as its three numbers stand in the text. Which is the day may take the rest of the file to tell.</summary>
/// <param name="First">The first number.</param>
/// <param name="Second">The second number.</param>
/// <param name="Third">The third number.</param>
/// <param name="Orders">The orders that give a real date; none for a text without a date.</param>
internal readonly record struct WrittenDate(short First, short Second, short Third, DateOrders Orders)
{
    public bool Exists => Orders != DateOrders.None;

    /// <summary>The date with those of the <paramref name="allowed"/> orders that the calendar has.</summary>
    public static WrittenDate Of(int first, int second, int third, DateOrders allowed)
    {
        WrittenDate date = new((short)first, (short)second, (short)third, allowed);
        DateOrders real = date.IfReal(DateOrders.YearMonthDay) | date.IfReal(DateOrders.DayMonthYear) | date.IfReal(DateOrders.MonthDayYear);
        return date with { Orders = real };
    }

    /// <summary>The date in one order; null if it cannot be meant so. Years 00 to 69 are 2000 to 2069, and 70 to 99 are 1970 to 1999.</summary>
    public DateOnly? In(DateOrders order)
    {
        (int year, int month, int day) = order switch
        {
            DateOrders.YearMonthDay => (First, Second, Third),
            DateOrders.DayMonthYear => (Third, Second, First),
            _ => (Third, First, Second),
        };
        year += year < 70 ? 2000 : year < 100 ? 1900 : 0;
        bool isReal = year is >= 1000 and <= 9000 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        return (Orders & order) != 0 && isReal ? new DateOnly(year, month, day) : null;
    }

    private DateOrders IfReal(DateOrders order) => (Orders & order) == 0 || In(order) is null ? DateOrders.None : order;
}

/// <summary>A date, a clock time or both, as written.</summary>
/// <param name="Date">The date, if <see cref="WrittenDate.Exists"/>.</param>
/// <param name="ClockMilliseconds">The time after midnight, which may pass 24 hours; null for a date alone.</param>
/// <param name="OffsetMinutes">How far the clock is ahead of UTC, if the text says so.</param>
internal readonly record struct WrittenTime(WrittenDate Date, int? ClockMilliseconds, short? OffsetMinutes);
