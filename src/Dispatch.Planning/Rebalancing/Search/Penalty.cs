namespace Dispatch.Planning.Rebalancing.Search;

/// <summary>The price of breaking one rule. It rises while the search seldom keeps the rule, and falls while it mostly does.</summary>
internal sealed class Penalty(double usual)
{
    private const int Period = 100;
    private const int FewestKept = 15;
    private const int MostKept = 40;
    private const double Step = 1.15;
    private const double Range = 1000;

    private int _seen;
    private int _kept;

    /// <summary>It starts at its highest, so that the first plan is valid where that is easy.</summary>
    public double Price { get; private set; } = usual * Range;

    public void Relax() => Price = usual;

    public void Observe(bool isKept)
    {
        _kept += isKept ? 1 : 0;
        if (++_seen == Period)
        {
            Price = Math.Clamp(_kept < FewestKept ? Price * Step : _kept > MostKept ? Price / Step : Price, usual / Range, usual * Range);
            (_seen, _kept) = (0, 0);
        }
    }
}
