"""Honest certificates: tiny ones written out, and others from the reference implementation."""

import json
from functools import cache

import networkx as nx

from certify.inputs.canonical import from_networkx
from reference.runs.runner import run


def lettered(edges, isolated=""):
    graph = nx.Graph(map(tuple, edges.split()))
    graph.add_nodes_from(isolated)
    return graph


NETWORKS = {
    "empty": lettered(""),
    "edgeless": lettered("", "abc"),
    "edge": lettered("ab"),
    "path": lettered("ab bc"),
    "triangle": lettered("ab bc ac"),
    "star": lettered("ab bc bd"),
    "kite": lettered("ab ac ad bc cd de", "f"),
    "karate": nx.karate_club_graph(),
    "clique": nx.complete_graph(12),
}
GRAPHS = {name: from_networkx(graph)[0] for name, graph in NETWORKS.items()}


@cache
def _honest_text(procedure, graph, **options):
    return json.dumps(run(procedure, NETWORKS[graph], **options).certificate)


def honest(procedure, graph, **options):
    return json.loads(_honest_text(procedure, graph, **options))


def edited(document, path, value):
    """A copy with `value` at a dotted path, or without that entry if `value` is `...`."""
    document = node = json.loads(json.dumps(document))
    *above, last = [int(key) if key.lstrip("-").isdigit() else key for key in path.split(".")]
    for key in above:
        node = node[key]
    if value is ...:
        del node[last]
    else:
        node[last] = value
    return document


def natural(number):
    return str(number) if type(number) is int and number >= 2**53 else number


def certificate(graph, procedure, parameters, *claims):
    graph = GRAPHS.get(graph, graph)
    return {
        "format": "arbcolor-certificate",
        "version": 1,
        "graph": {"vertices": graph.vertices, "edges": graph.edges, "digest": graph.digest},
        "procedure": procedure,
        "parameters": {name: natural(value) for name, value in parameters.items()},
        "claims": list(claims),
    }


def claim(kind, statement, bounds, **witness):
    bounds = {name: natural(value) for name, value in bounds.items()}
    return {"kind": kind, "statement": statement, "bounds": bounds, "witness": witness}


def coloring(statement, defect, colors, color, **more):
    return claim("coloring", statement, {"defect": defect, "colors": colors}, color=color, **more)


def arbdefective(statement, arbdefect, colors, color, forest=()):
    bounds = {"arbdefect": arbdefect, "colors": colors}
    return claim("arbdefective", statement, bounds, color=color, forest=list(forest))


def orientation(statement, bounds, parents, height, path, out_vertex=0, deficit_vertex=0):
    return claim(
        "orientation",
        statement,
        dict(zip(["out_degree", "deficit", "length"], bounds)),
        parents=parents,
        height=height,
        out_degree_vertex=out_vertex,
        deficit_vertex=deficit_vertex,
        longest_path=path,
    )


def audit_coloring(color, defect=0, colors=2, graph="path"):
    given = coloring("Given", defect, colors, color)
    return certificate(graph, "audit-coloring", given["bounds"], given)


def audit_arbdefective(graph, arbdefect, color, forest):
    given = arbdefective("Given", arbdefect, 2, color, forest)
    return certificate(graph, "audit-arbdefective", given["bounds"], given)


def audit_orientation(*arguments, graph="path"):
    given = orientation("Given", *arguments)
    return certificate(graph, "audit-orientation", given["bounds"], given)


def arboricity(graph, a, forest, vertices):
    claims = [claim("forests", "Nash-Williams", {"forests": a}, forest=forest)]
    if a:
        claims.append(claim("dense-set", "Nash-Williams", {"arboricity": a}, vertices=vertices))
    return certificate(graph, "arboricity", {"a": a}, *claims)


def audit_arcs(parents, out_degree=1, deficit=0, graph="path"):
    given = claim("arcs", "Given", {"out_degree": out_degree, "deficit": deficit}, parents=parents)
    return certificate(graph, "audit-arcs", given["bounds"], given)


def audit(procedure, parameters, given, graph="path"):
    return certificate(graph, f"audit-{procedure}", parameters, given)


def audit_palette(color, size):
    return audit("palette", {"defect": 0, "palette": size}, coloring("Given", 0, size, color))


def audit_h_partition(layer, degree, layers):
    bounds = {"degree": degree, "layers": layers}
    return audit("h-partition", bounds, claim("h-partition", "Given", bounds, layer=layer))


def audit_forests(forest, count):
    given = claim("forests", "Given", {"forests": count}, forest=forest)
    return audit("forests", given["bounds"], given, "triangle")


def audit_mis(members, graph="path"):
    return certificate(graph, "audit-mis", {}, claim("mis", "Given", {}, members=members))


def bounded(document, kind, k, vertices):
    """A coloring's certificate, with a lower bound."""
    below = claim(kind, "Lower bound", {"colors": k}, vertices=vertices)
    parameters = document["parameters"] | {"lower_bound": k}
    return document | {"parameters": parameters, "claims": [*document["claims"], below]}


def orient(graph, d, parents, vertices):
    above = claim("arcs", "Minimum", {"out_degree": d, "deficit": 0}, parents=parents)
    below = claim("crowded-set", "Minimum", {"out_degree": d}, vertices=vertices)
    return certificate(graph, "orient", {"out_degree": d}, *[above, below][: 1 + (d > 0)])


def orient_acyclic(d, vertices):
    above = orientation("Minimum", (d, 0, 2), *INWARD)
    below = claim("core-set", "Minimum", {"out_degree": d}, vertices=vertices)
    return certificate("path", "orient-acyclic", {"out_degree": d}, above, below)


# The rest is on the path a, b, c with a = 1, so that A = 2 and L = 3. Both arcs run into b.

INWARD = [[1], [], [1]], [1, 0, 1], [0, 1]


def star_parameters(id_range=3, **more):
    return {"a": 1, "epsilon": "1/2", "id_range": id_range, **more}


def layers(layer):
    return claim("h-partition", "Lemma 2.3", {"degree": 2, "layers": 3}, layer=layer)


def acyclic(layer=(1, 1, 1)):
    return layers(list(layer)), orientation("Lemma 2.4", (2, 0, 2), *INWARD)


def complete(color=(0, 1, 0)):
    return (
        layers([1, 1, 1]),
        coloring("Linial", 0, 3, [0, 1, 2], schedule=[]),
        coloring("Delta+1", 0, 3, list(color)),
        orientation("Lemma 3.3", (2, 0, 8), *INWARD),
    )


def finish():
    return *complete(), coloring("Lemma 2.2(1)", 0, 3, [1, 0, 1])


def on_given(procedure, bounds, last, **more):
    given = orientation("Given", bounds, *INWARD)
    return certificate("path", procedure, given["bounds"] | more, given, last)


def linial(id_range, *steps):
    schedule = [dict(zip("qkd", step)) for step in steps]
    last = coloring("Linial", 0, steps[-1][0] ** 2 if steps else id_range, [0, 1, 0])
    last["witness"]["schedule"] = schedule
    return certificate("path", "linial", {"id_range": id_range}, last)


def recolor(colors, step, before=(0, 1, 2), after=(0, 1, 2)):
    q, k, d = step
    bounds = {"out_degree": 2, "defect_before": 0, "colors_before": colors}
    bounds |= {"defect": d, "colors": q * q}
    return claim(
        "recolor", "Lemma 5.1", bounds, q=q, k=k, d=d, before=list(before), after=list(after)
    )


def arb_recolor(colors, step, before=(0, 1, 2), after=(0, 1, 2), forest=()):
    return certificate(
        "path",
        "arb-recolor",
        star_parameters(colors, d=step[2]),
        *acyclic(),
        recolor(colors, step, before, after),
        arbdefective("Lemma 5.1", step[2], step[0] ** 2, list(after), forest),
    )


def arb_kuhn(middle=(0, 1, 2), last=(0, 1, 2)):
    return certificate(
        "path",
        "arb-kuhn",
        star_parameters(1000, d=0),
        *acyclic(),
        recolor(1000, (7, 3, 0)),
        recolor(49, (5, 2, 0), middle, middle),
        arbdefective("Arb-Kuhn", 0, 25, list(last)),
    )


@cache
def slow_legal(iterations):
    """Algorithm 2 on the empty graph. With p = 4 and ε = 0.999, a falls by 1 each time."""
    start, claims, nothing = 4 + iterations, [], ([], [], [], None, None)
    for a in range(start, 3, -1):
        degree = 3 * a - 1
        claims.append(claim("h-partition", "Lemma 2.3", {"degree": degree, "layers": 1}, layer=[]))
        if a > 4:
            claims += [
                coloring("Lemma 2.1", a // 4, 1, [], schedule=[]),
                orientation("Theorem 3.5", (degree, a // 4, 0), *nothing),
                arbdefective("Theorem 3.2", a // 4 + degree // 4, 4, []),
            ]
    claims += [
        coloring("Linial", 0, 1, [], schedule=[]),
        coloring("Delta+1", 0, 12, []),
        orientation("Lemma 3.3", (11, 0, 11), *nothing),
        coloring("Lemma 2.2(1)", 0, 4**iterations * 12, []),
    ]
    parameters = {"a": start, "epsilon": "999/1000", "id_range": 1, "p": 4}
    return certificate("empty", "legal", parameters, *claims)
