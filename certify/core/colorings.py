"""Colorings and H-partitions: a number for each vertex."""

from certify.core.lists import distinct, largest, sized, within
from certify.core.refusal import refuse


def alike(low: list[int], high: list[int], key: list[int]) -> list[int]:
    """The edges whose ends have one key, ascending. Either end may be the greater here."""
    #: ensures lists_exactly(result, len(result), monochrome(graph(len(key), low, high), key))
    #: ensures len(high) == len(low) and ranges(result, len(result), 0, len(low))
    #: ensures ranges(low, len(low), 0, len(key)) and ranges(high, len(low), 0, len(key))
    sized(high, len(low))
    n = len(key)
    found = [0] * 0
    for e in range(len(low)):
        #: invariant ranges(low, e, 0, n) and ranges(high, e, 0, n)
        #: invariant forall i. 0 <= i < len(found) -> 0 <= found[i] < e
        #: invariant forall i. 0 <= i < len(found) -> key[low[found[i]]] == key[high[found[i]]]
        #: invariant forall i, j. 0 <= i < j < len(found) -> found[i] < found[j]
        #: invariant forall f. 0 <= f < e and key[low[f]] == key[high[f]] -> occurs(found, f)
        u = low[e]
        v = high[e]
        if u < 0 or v < 0 or u >= n or v >= n:
            refuse("edge", e)
        if key[u] == key[v]:
            found.append(e)
    return found


def coloring(
    low: list[int],
    high: list[int],
    color: list[int],
    defect: int,
    colors: int,
    values: list[int],
    index: list[int],
) -> list[int]:
    """[defect, colors used]. Refuses "palette" or "defect" at a vertex. Hints: as in `distinct`."""
    #: let g = graph(len(color), low, high)
    #: ensures is_graph(g) and len(result) == 2
    #: ensures ranges(color, len(color), 0, colors)
    #: ensures has_defect(g, color, result[0]) and result[0] <= defect
    #: ensures result[0] == 0 -> is_legal(g, color)
    #: ensures result[1] == number_of_values(color, len(color))
    sized(high, len(low))
    within(color, 0, colors, "palette")
    n = len(color)
    clashes = [0] * n
    for e in range(len(low)):
        #: invariant ends_fit(n, low, high, e)
        #: invariant forall w. 0 <= w < n -> clashes[w] == count(clashes_at(g, color, w), e)
        #: invariant forall w. 0 <= w < n -> clashes[w] >= 0
        #: invariant forall f. 0 <= f < e and color[low[f]] == color[high[f]] -> clashes[low[f]] > 0
        u = low[e]
        v = high[e]
        if u < 0 or v <= u or v >= n:
            refuse("edge", e)
        if color[u] == color[v]:
            clashes[u] += 1
            clashes[v] += 1
    most = largest(clashes, defect, "defect")
    return [most, distinct(color, values, index)]


def h_partition(
    low: list[int], high: list[int], layer: list[int], degree: int, layers: int
) -> list[int]:
    """[degree, last layer]. Refuses "layer-range" or "layer-degree" at a vertex."""
    #: let g = graph(len(layer), low, high)
    #: ensures is_graph(g) and len(result) == 2
    #: ensures is_h_partition(g, layer, result[0], result[1])
    #: ensures result[0] <= degree and result[1] <= layers
    sized(high, len(low))
    within(layer, 1, layers + 1, "layer-range")
    n = len(layer)
    later = [0] * n
    for e in range(len(low)):
        #: invariant ends_fit(n, low, high, e)
        #: invariant forall w. 0 <= w < n -> later[w] == count(leads_on(g, layer, w), e)
        u = low[e]
        v = high[e]
        if u < 0 or v <= u or v >= n:
            refuse("edge", e)
        at_u = layer[u]
        at_v = layer[v]
        if at_u <= at_v:
            later[u] += 1
        if at_v <= at_u:
            later[v] += 1
    most = largest(later, degree, "layer-degree")
    return [most, largest(layer, layers, "layer-range")]
