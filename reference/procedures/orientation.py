"""Steps that the orientation procedures share."""

from operator import lt

from reference import bounds
from reference.network.model import Links
from reference.network.plain import Network
from reference.procedures.outputs import Coloring, HPartition, Orientation


def towards_greater(net: Network, partition: HPartition, coloring: Coloring) -> Links:
    """Algorithm 1, lines 5 to 13: orient each edge towards the greater (layer, color)."""
    ranks = [
        bounds.rank(layer, color, coloring.palette)
        for layer, color in zip(partition.layers, coloring.colors)
    ]
    return net.orient(lt, ranks)


def recorded(net: Network, statement: str, sigma: Orientation) -> Orientation:
    net.record("orientation", statement, sigma.figures(), parents=sigma.parents)
    return sigma


def given_orientation(net: Network, sigma: Orientation) -> Orientation:
    """An orientation that is part of the input, and so costs no round."""
    return recorded(net, "Given", sigma._replace(parents=net.adopt(sigma.parents)))
