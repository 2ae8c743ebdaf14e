namespace Dispatch.Sat.Search;

internal static class ArrayGrowth
{
    /// <summary><see cref="Array.Resize"/> for arrays that are held by properties.</summary>
    public static T[] Resized<T>(this T[] items, int length)
    {
        Array.Resize(ref items, length);
        return items;
    }
}
