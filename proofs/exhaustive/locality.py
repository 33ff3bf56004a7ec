"""The procedures are local, and their rounds are real: the literal network agrees with the fast."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import fields
from random import Random

import networkx as nx

from proofs.exhaustive import definitions
from proofs.exhaustive.literal import literally
from proofs.ledger import Entry, How
from reference.engines.rows import Rows
from reference.network.model import AnyLinks, Common, Links, Record, Trace
from reference.runs import inputs
from reference.runs.catalog import CATALOG
from reference.runs.jobs import Arcs, Job, locally
from reference.runs.parameters import Parameters

MOST_MESSAGES = 150_000  # vertices times scheduled rounds, in one run
RANGES = (2**32, 2**11, 2**8, 0)  # of identifiers. Fewer shorten the schedule; 0 stands for n.


def graphs() -> dict[str, "nx.Graph[int]"]:
    """The test graphs by name: long ones for waves, and dense ones for layers and deficits."""
    return {
        "an edge": nx.path_graph(2),
        "a path of 24": nx.path_graph(24),
        "a cycle of 11": nx.cycle_graph(11),
        "K6 with a tail": nx.lollipop_graph(6, 3),
        "a ternary tree": nx.balanced_tree(3, 3),
        "a wheel": nx.wheel_graph(9),
        "a random graph": nx.gnm_random_graph(12, 22, seed=2),
    }


def ledger_entries(name: str) -> list[Entry]:
    """The ledger's row saying that one procedure runs the same on every kind of network.

    The row fails too if no run took the procedure's main branch.
    """
    tally: Counter[str] = Counter()
    for label, graph in graphs().items():
        for job, common, ids, links in _cases(name, graph):
            try:
                problem = compare(job, common, ids, links, tally)
            except Exception as error:  # a crash is a finding too
                problem = f"{type(error).__name__}: {error}"
            if problem:
                return [_ledger_entry(name, tally, f"on {label}, with {job.stated()}: {problem}")]
    exercised = tally["main"] and tally["active"]
    failure = "" if exercised else "no run took the main branch, or none had an active round"
    return [_ledger_entry(name, tally, failure)]


def compare(job: Job, common: Common, ids: list[int], links: Links, tally: Counter[str]) -> str:
    """Run the job on the plain network, on the literal one, renumbered, and on arrays.

    Returns the first difference in words, or an empty text if there is none.
    """
    fast = locally(job, common, ids, links)
    if problem := _first_difference(fast, literally(job, common, ids, links, seed=tally["runs"])):
        return f"the literal network differs in {problem}"
    n = len(ids)
    for order in (list(range(n))[::-1], Random(n).sample(range(n), n)):
        back = sorted(range(n), key=order.__getitem__)
        given = job.given and job.given._replace(
            parents=_renumbered(job.given.parents, order, back)
        )
        moved = locally(
            job._replace(given=given),
            common,
            [ids[v] for v in order],
            _renumbered(links, order, back),
        )
        for stage in moved.stages:
            stage.values = {key: [x[v] for v in back] for key, x in stage.values.items()}
            stage.links = _renumbered(stage.links, back, order)
            stage.parents = stage.parents and _renumbered(stage.parents, back, order)
        if problem := _first_difference(fast, moved):
            return f"renumbering the vertices changes {problem}"
    packed = locally(job, common, ids, Rows.of(links))
    for stage in packed.stages:
        stage.links = list(stage.links)
        stage.parents = None if stage.parents is None else list(stage.parents)
    if problem := _first_difference(fast, packed):
        return f"packing the links in arrays changes {problem}"
    tally["runs"] += 1
    tally["rounds"] += fast.total()
    tally["active"] += sum(stage.rounds[1] for stage in fast.stages if stage.rounds)
    is_case = job.parameters == CATALOG[job.name].case._replace(a=job.parameters.a)
    tally["main"] += is_case and not fast.fell_back
    return ""


def _cases(name: str, graph: "nx.Graph[int]") -> Iterator[tuple[Job, Common, list[int], Links]]:
    """Yield the runs to compare on this graph, with identifiers as wide as time allows."""
    simple, nodes = inputs.numbered(graph)
    n, entry = simple.vertices, CATALOG[name]
    small = n <= definitions.MOST_VERTICES
    a = definitions.arboricities(simple)[-1] if small else 1  # the large ones are trees
    usual = entry.defaults(Parameters(a, compact=2), Common(n, n, simple.max_degree))
    jobs = [Job(name, entry.case._replace(a=max(a, entry.case.a))), Job(name, usual)]
    if entry.on_arcs:
        arcs: Arcs = inputs.orientation(simple, nodes, list(graph.edges))
        jobs.append(Job(name, usual, arcs))
    for job in jobs:
        commons = (Common(n, M or n, simple.max_degree) for M in RANGES)
        common = next(
            (c for c in commons if n * locally(job, c, [], []).total() < MOST_MESSAGES), None
        )
        if common:
            ids = Random(n).sample(range(1, common.id_range + 1), n)
            yield job, common, ids, simple.neighbors
            if job is not jobs[0]:
                yield job, common, sorted(ids), simple.neighbors


def _renumbered(links: AnyLinks, order: list[int], back: list[int]) -> Links:
    return [sorted(back[u] for u in links[v]) for v in order]


def _first_difference(ours: Trace, theirs: Trace) -> str:
    for index, (stage, other) in enumerate(zip(ours.stages, theirs.stages)):
        for key in (field.name for field in fields(Record)):
            if (one := getattr(stage, key)) != (two := getattr(other, key)):
                return f"the {key} of stage {index}, {stage.statement}: {two}, against {one}"
    same = (len(ours.stages), ours.branches) == (len(theirs.stages), theirs.branches)
    return "" if same and not ours.scheduled else "the stages, or the rounds after the last"


def _ledger_entry(name: str, tally: Counter[str], failure: str) -> Entry:
    fact = f"{name} has the same states and rounds on the literal network, renumbered, and packed"
    extent = f"{tally['runs']} runs, {tally['rounds']:,} rounds, {tally['active']:,} of them active"
    return Entry("Locality", fact, How.TESTED, extent, failure)
