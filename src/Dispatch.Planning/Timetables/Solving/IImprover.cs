namespace Dispatch.Planning.Timetables.Solving;

/// <summary>A search that offers better timetables and proves nothing. It ends early at cost 0. An instance serves one thread.</summary>
internal interface IImprover
{
    /// <summary>Does a small, fixed amount of work, with the same result every time unless the limit cuts it short.</summary>
    void ImproveBriefly(Incumbent best, SearchLimit limit);

    /// <summary>Works until the limit.</summary>
    void Improve(Incumbent best, SearchLimit limit);
}
