"""Wrong programs, written by a model that had not seen the search."""

import random

import networkx as nx


def first_fit(graph):
    """Promises a proper coloring with colors 0..Δ."""
    # Bug: the mask of taken colors is one byte, so color 8 never looks taken.
    # Fails on complete_graph(10).
    colors = {}
    for v in sorted(graph):
        taken = 0
        for u in graph[v]:
            if u in colors:
                taken = (taken | 1 << colors[u]) & 0xFF
        colors[v] = (~taken & (taken + 1)).bit_length() - 1
    return colors


def local_leaders(vertex):
    """Promises a maximal independent set."""
    # Bug: Luby's O(log n) phases, but with fixed priorities, which can need n / 2.
    # Fails on path_graph(11).
    for _ in range(vertex.n.bit_length() + 1):
        heard = yield vertex.id
        joins = all(other is None or other < vertex.id for other in heard)
        heard = yield joins
        if joins or any(heard):
            return joins
    return False


def take_turns(vertex):
    """Promises a proper coloring with colors 1..Δ+1."""
    # Bug: the table of neighbors' colors has 8 slots, so later ports overwrite earlier ones.
    # Fails on complete_graph(10).
    table = [0] * 8
    while True:
        heard = yield ("waiting", vertex.id)
        waiting = []
        for port, message in enumerate(heard):
            if message and message[0] == "color":
                table[port % 8] = message[1]
            elif message:
                waiting.append(message[1])
        if all(other < vertex.id for other in waiting):
            color = min(set(range(1, vertex.degree + 2)) - set(table))
            yield ("color", color)
            return color


def tree_colors(vertex):
    """Promises a proper coloring of a rooted tree with colors 0..2."""

    # Bug: two Cole-Vishkin steps are taken to leave six colors; past 16 identifiers they leave 8.
    # Fails on the path 0, 16, 1, 2, ..., 15 rooted at 0.
    def parents(heard, otherwise):
        return heard[vertex.input[0]] if vertex.input else otherwise

    color = vertex.id - 1
    for _ in range(2):
        differ = color ^ parents((yield color), color ^ 1)
        bit = (differ & -differ).bit_length() - 1
        color = 2 * bit + (color >> bit & 1)
    for unwanted in (5, 4, 3):
        color = parents((yield color), 0 if color else 1)
        heard = yield color
        if color == unwanted:
            color = min({0, 1, 2} - set(heard))
    return color


def pair_up(graph):
    """Promises a maximal matching, as a dict from each vertex to its partner or None."""
    # Bug: takes a set's first element for its least, which holds only for labels below 8.
    # Proposals can then go round a cycle. Fails on gnm_random_graph(9, 15, seed=18).
    partner = dict.fromkeys(graph)
    while True:
        choice = {}
        for v in graph:
            free = {u for u in graph[v] if partner[u] is None}
            if partner[v] is None and free:
                choice[v] = next(iter(free))
        mutual = {v: u for v, u in choice.items() if choice[u] == v}
        if not mutual:
            return partner
        partner.update(mutual)


def lottery(graph):
    """Promises a maximal independent set."""
    # Bug: ties between tickets are not broken, so two neighbors can both win.
    # Fails on complete_graph(2) after random.seed(63).
    alive, chosen = set(graph), set()
    while alive:
        ticket = {v: random.randint(1, 100) for v in sorted(alive)}
        winners = {v for v in alive if all(ticket[v] <= ticket[u] for u in graph[v] if u in alive)}
        chosen |= winners
        alive -= winners | {u for v in winners for u in graph[v]}
    return chosen


def ring_colors(vertex):
    """Promises a proper coloring of a ring with colors 0..2."""
    # Bug: clashes are repaired all at once, so two neighbors can move to the same color.
    # Fails on cycle_graph([0, 1, 4, 2, 3]).
    color = vertex.id % 3
    heard = yield (vertex.id, color)
    if any(theirs == color and other > vertex.id for other, theirs in heard):
        color = min({0, 1, 2} - {theirs for _, theirs in heard})
    return color


def largest_first(graph):
    """Promises a proper coloring with colors 1..Δ+1."""
    # Bug: one pass over the neighbors' colors finds a free one only if they are sorted.
    # Fails on the edges (0, 3), (1, 2), (1, 3), (2, 3).
    colors = {}
    for v in sorted(graph, key=lambda v: (-graph.degree[v], v)):
        color = 1
        for u in sorted(graph[v]):
            if colors.get(u) == color:
                color += 1
        colors[v] = color
    return colors


def trial_colors(vertex):
    """Promises a proper coloring with colors 0..Δ."""
    # Bug: the colors kept by neighbors are overwritten each phase, not accumulated.
    # Fails on complete_graph(4) with seed=1.
    kept = set()
    while True:
        color = vertex.random.choice([c for c in range(vertex.max_degree + 1) if c not in kept])
        keeps = color not in (yield color)
        heard = yield (color if keeps else None)
        if keeps:
            return color
        kept = set(heard)


def fewest_neighbors(graph):
    """Promises a maximal independent set."""
    # Bug: stops when no edges remain and adds the rest only if they were isolated at the start.
    # Fails on path_graph(3).
    rest, chosen = nx.Graph(graph), set(nx.isolates(graph))
    while rest.number_of_edges():
        v = min(rest, key=lambda v: (rest.degree[v], v))
        chosen.add(v)
        rest.remove_nodes_from([v, *rest[v]])
    return chosen


def is_maximal_matching(graph, outputs):
    """Whether outputs, from each vertex to its partner or None, is a maximal matching."""
    return (
        set(outputs) == set(graph)
        and all(u is None or (u in graph[v] and outputs[u] == v) for v, u in outputs.items())
        and all(outputs[u] is not None or outputs[v] is not None for u, v in graph.edges)
    )


def _from_zero(graph):
    return range(max((degree for _, degree in graph.degree), default=0) + 1)


def _from_one(graph):
    return range(1, len(_from_zero(graph)) + 1)


def _three(graph):
    return range(3)


PROMISES: dict[str, dict] = {
    "first_fit": {"problem": "coloring", "palette": _from_zero, "right_up_to_7": True},
    "local_leaders": {"problem": "mis", "right_up_to_7": True},
    "take_turns": {"problem": "coloring", "palette": _from_one, "right_up_to_7": True},
    "tree_colors": {
        "problem": "coloring",
        "palette": _three,
        "family": "rooted-trees",
        "right_up_to_7": True,
    },
    "pair_up": {"problem": "check", "check": is_maximal_matching, "right_up_to_7": True},
    "lottery": {"problem": "mis", "right_up_to_7": False},
    "ring_colors": {
        "problem": "coloring",
        "palette": _three,
        "family": "cycles",
        "right_up_to_7": False,
    },
    "largest_first": {"problem": "coloring", "palette": _from_one, "right_up_to_7": False},
    "trial_colors": {"problem": "coloring", "palette": _from_zero, "right_up_to_7": False},
    "fewest_neighbors": {"problem": "mis", "right_up_to_7": False},
}
