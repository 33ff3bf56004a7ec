"""Steps that the orientation procedures share."""

from functools import partial
from operator import lt

from reference import bounds
from reference.network import Network, Parents
from reference.procedures.outputs import Coloring, HPartition, Orientation

__all__ = ["towards_greater"]


def towards_greater(net: Network, partition: HPartition, coloring: Coloring) -> Parents:
    """Algorithm 1, lines 5 to 13: orient each edge towards the greater (layer, color)."""
    #: requires is_partition(net, partition) and has_palette(net, coloring, coloring.palette)
    #: ensures is_towards_greater(net, partition, coloring, result) and took == 1
    #: call ranks_are_natural(coloring.palette)
    ranks = net.each(partial(bounds.rank, K=coloring.palette), partition.layers, coloring.colors)
    return net.orient(lt, ranks)


def recorded(net: Network, statement: str, sigma: Orientation) -> Orientation:
    #: requires orients(net, sigma)
    #: ensures result == sigma and took == 0 and last_record == as_orientation(sigma)
    promise = {"out_degree": sigma.out_degree, "deficit": sigma.deficit, "length": sigma.length}
    net.record("orientation", statement, promise, parents=sigma.parents)
    return sigma
