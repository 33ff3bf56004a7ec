"""Algorithm 2 with a later idea inside it: the same palette, in far fewer rounds.

Each iteration of Algorithm 2 waits for a wave through L layers of K colors each, where K = O(p²)
is the palette of Kuhn's defective coloring. But the colors of a layer need not have a small
defect. It is enough that each color class has a small arboricity. The additive-group rule of
Barenboim, Elkin and Goldenberg ("Locally-Iterative Distributed (Δ+1)-Coloring below
Szegedy-Vishwanathan Barrier", PODC 2018) gets q = O(p) such classes out of the K colors, in q
rounds. So the wait falls from L·K to L·q. The rule is theirs; the constants are this file's.

The `#:` comments are contracts. `arbprove verify lines.py` proves them for all graphs, with the
formulas and the lemmas of lines.mlw. To run the algorithm, use `python lines.py`.
"""

from fractions import Fraction
from functools import partial

from reference import bounds
from reference.arithmetic import ceil_root, least_prime
from reference.network import HALTED, Network
from reference.procedures.defective import kuhn_coloring
from reference.procedures.forest_coloring import forest_coloring
from reference.procedures.h_partition import h_partition
from reference.procedures.orientation import towards_greater
from reference.procedures.outputs import Coloring
from reference.procedures.simple_arbdefective import least_used_color
from reference.procedures.subgraphs import split, whole


def move_or_settle(color: int, heard: list[int], _now: int, q: int, d: int) -> int:
    """Return a vertex's next color, given its own and those of its neighbors.

    The color x·q + y stands for the pair (x, y), modulo q. If more than d neighbors have the same
    y, the vertex moves along its line, to (x, x + y). Otherwise it settles at (0, y), for good.
    """
    #: requires color >= 0 and q >= 1
    #: ensures result == next_color(color, heard, q, d) >= 0
    x, y = color // q, color % q
    their_ys = [other % q for other in heard]
    #: call rule_is_next_color(color, heard, their_ys, q)
    return x * q + (x + y) % q if their_ys.count(y) > d else y


def until_settled(color: int, q: int) -> int:
    """Return the round from which a vertex acts: the first, or none once its x is 0."""
    #: ensures result == (1 if color >= q else HALTED)
    return 1 if color >= q else HALTED


def color_along_lines(net: Network, degree: int, d: int) -> Coloring:
    """Return a coloring with arbdefect d and q = O(degree/d) colors, in q + O(log* n) rounds.

    No vertex may have more than `degree` neighbors.

    Why all settle: a neighbor that starts from the same color may be in the way in every round,
    so Kuhn's coloring gets only a part of d, and the rest is spare. To stop a vertex then takes
    spare + 1 other neighbors. Two lines meet at most once, so in q rounds each of those is in the
    way at most twice: once while it moves, and once after it has settled. With
    q·(spare + 1) > 2·degree, they cannot fill every round.

    Why the arbdefect is d: a vertex has at most d neighbors of its color that settled no later
    than it did. Many more may settle there afterwards, so the defect can be far above d.
    """
    #: requires has_degree(net, degree) and d >= 0
    #: ensures is_arbdefective(net, result.colors, d)
    #: ensures has_palette(net, result, lines_palette(net.common, degree, d))
    #: ensures took == lines_rounds(net.common, degree, d)
    spare = d // 4
    start = kuhn_coloring(net, degree, d - spare, "Lemma 2.1")
    # q is prime so that two lines meet only once, and q² covers the palette that we start from.
    q = least_prime(max(2 * degree // (spare + 1) + 1, ceil_root(start.palette, 2)))
    rule = partial(move_or_settle, q=q, d=d)
    colors = net.rounds(rule, start.colors, partial(until_settled, q=q), q)
    #: call lines_give_arbdefect(net, start, colors, degree, d, q)
    return Coloring(colors, q)


def quick_arbdefective(net: Network, a: int, epsilon: Fraction, k: int, t: int) -> Coloring:
    """Return a coloring with k colors and Corollary 3.6's arbdefect, ⌊a/t⌋ + ⌊A/k⌋.

    The arboricity must be at most a, and A is ⌊(2+ε)a⌋. The steps are those of Algorithm 1 and
    Theorem 3.2, with `color_along_lines` in the place of Kuhn's coloring.

    The edges inside a class of a layer get no direction. One vertex may have many of them, so
    Theorem 3.2 does not apply as it stands. But they split into ⌊a/t⌋ forests, and the directed
    edges whose ends take the same color split into ⌊A/k⌋ more.
    """
    #: requires has_arboricity(net, a) and is_positive(epsilon) and k >= 1 and t >= 1
    #: ensures is_arbdefective(net, result.colors, a // t + degree_for(a, epsilon) // k)
    #: ensures has_palette(net, result, k)
    #: ensures took == quick_arbdefective_rounds(net.common, a, epsilon, t)
    partition = h_partition(net, a, epsilon)
    layers = net.within(partition.layers)
    #: call layers_have_degree(net, partition)
    #: call quotient_is_natural(a, t)
    classes = color_along_lines(layers, partition.A, a // t)
    parents = towards_greater(net, partition, classes)
    #: call arcs_are_an_orientation(net, partition, classes, parents)
    length = bounds.orientation_length(partition.L, classes.palette)
    colors = net.wave(partial(least_used_color, k=k), parents, length)
    #: call wave_gives_arbdefect(net, partition, classes, parents, colors, a // t, k)
    return Coloring(colors, k)


def quick_legal_coloring(net: Network, a: int, epsilon: Fraction, p: int) -> Coloring:
    """Return a legal coloring with Algorithm 2's palette, if the arboricity is at most a.

    This is Algorithm 2, with `quick_arbdefective` in its line 7. Each iteration splits every
    subgraph into p sparser ones, and p must exceed 3 + ε for their arboricity to fall.
    """
    #: requires is_whole(net) and has_arboricity(net, a) and exceeds_3_plus(epsilon, p)
    #: ensures is_legal(net.graph, result.colors)
    #: ensures has_palette(net, result, legal_palette(a, epsilon, p))
    #: ensures took == quick_legal_rounds(net.common, a, epsilon, p)
    if (p - 3) * epsilon.denominator <= epsilon.numerator:
        raise ValueError(f"p must exceed 3 + ε, but p = {p} and ε = {epsilon}")
    start = whole(net)
    parts, alpha = start, a
    while alpha > p:
        #: invariant lemma_4_2(start, parts, a, alpha, epsilon, p)
        #: invariant took == quick_rounds_between(net.common, a, alpha, epsilon, p)
        #: variant alpha
        inner = quick_arbdefective(parts.net, alpha, epsilon, k=p, t=p)
        #: call iteration(start, parts, inner, a, alpha, epsilon, p)
        parts = split(parts, inner)
        alpha = bounds.next_alpha(alpha, p, epsilon)
    #: call loop_ends(start, parts, a, alpha, epsilon, p)
    return forest_coloring(parts, alpha, epsilon)


if __name__ == "__main__":  # the verifier skips this block
    import networkx as nx

    import arbcolor

    graph = nx.gnm_random_graph(300, 1800, seed=1)
    print(arbcolor.run_procedure(partial(quick_legal_coloring, p=6), graph))
