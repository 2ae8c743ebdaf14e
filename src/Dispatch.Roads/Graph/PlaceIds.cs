using Dispatch.Model;

namespace Dispatch.Roads.Graph;

/// <summary>A place's id is a vertex's number, or a link's number plus one in the high half and the step along it in the low half.</summary>
internal static class PlaceIds
{
    public static Place Along(int link, int step) => new(((link + 1L) << 32) + step);

    extension(Place place)
    {
        public bool IsVertex => place.Id >> 32 == 0;

        public int Vertex => (int)place.Id;

        public int Link => (int)(place.Id >> 32) - 1;

        public int Step => (int)place.Id;
    }
}
