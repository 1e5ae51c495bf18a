using System.Buffers;

namespace GreyWolf;

/// <summary>Reads any coordinates as an ordering, by random keys (Bean, 1994). An ordering reads as itself.</summary>
internal static class Ranks
{
    /// <summary>Gives each place the rank of its coordinate, counted from <paramref name="lowest"/>. Ties go by place.</summary>
    public static void Write(ReadOnlySpan<double> coordinates, double lowest, Span<double> ranks)
    {
        int[] rented = ArrayPool<int>.Shared.Rent(coordinates.Length);
        Span<int> places = rented.AsSpan(0, coordinates.Length);
        if (!TryPlaceByRounding(coordinates, lowest, places))
            PlaceBySorting(coordinates, places, keys: ranks);
        for (int rank = 0; rank < places.Length; rank++)
            ranks[places[rank]] = lowest + rank;
        ArrayPool<int>.Shared.Return(rented);
    }

    // Coordinates that each round to an item of their own need no sort.
    private static bool TryPlaceByRounding(ReadOnlySpan<double> coordinates, double lowest, Span<int> places)
    {
        const int vacant = -1;
        places.Fill(vacant);
        for (int place = 0; place < coordinates.Length; place++)
        {
            int rank = (int)(coordinates[place] - lowest + 0.5);
            if ((uint)rank >= (uint)places.Length || places[rank] != vacant)
                return false;
            places[rank] = place;
        }

        return true;
    }

    private static void PlaceBySorting(ReadOnlySpan<double> coordinates, Span<int> places, Span<double> keys)
    {
        coordinates.CopyTo(keys);
        for (int place = 0; place < places.Length; place++)
            places[place] = place;
        keys.Sort(places);

        // The sort is not stable, and ties are common on the bounds.
        int firstTied = 0;
        for (int i = 1; i <= keys.Length; i++)
        {
            if (i < keys.Length && keys[i] == keys[firstTied])
                continue;
            places[firstTied..i].Sort();
            firstTied = i;
        }
    }
}
