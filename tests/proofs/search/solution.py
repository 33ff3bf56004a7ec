"""Right answers to the exercises that docs/programs.md grades."""


def reduce_colors(vertex, ports=None):
    """From identifiers 1..n to Δ+1 colors, one a round. It is wrong if it reads few `ports`."""
    color = vertex.id
    for unwanted in range(vertex.n, vertex.max_degree + 1, -1):
        heard = yield color
        if color == unwanted:
            color = min(set(range(1, vertex.max_degree + 2)) - set(heard[:ports]))
    return color


def match(vertex):
    """The vertices take turns, and in its turn one asks each of its neighbors. The matched halt."""
    for turn in range(1, vertex.n + 1):
        for asked in range(vertex.max_degree):
            asks = turn == vertex.id and asked < vertex.degree
            heard = yield vertex.by_port({asked: True}) if asks else None
            suitor = heard.index(True) if True in heard else None
            heard = yield None if suitor is None else vertex.by_port({suitor: True})
            if suitor is not None:
                return suitor
            if asks and heard[asked]:
                return asked
    return None
