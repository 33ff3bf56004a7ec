"""One run of a user's program: what it is given, and what it leaves."""

from __future__ import annotations

import re
from copy import deepcopy
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from certify.errors import InputError
from certify.graph import Graph
from reference.network.model import Links

if TYPE_CHECKING:
    import networkx as nx

    from reference.programs.runtime import History
    from reference.views.simulation import Simulation

Network: TypeAlias = "nx.Graph[int]"

HANGS = "it hangs"  # the kind of a Failure that has cost a whole time-out


class Trial(NamedTuple):
    """All that one run is given. `labels` ascend, and `graph` has them as text.

    A rooted tree has one of the labels as its `root`. In a directed cycle, `turn` is the port, 0 or
    1, that leads from the first vertex to its successor. `attributes` is the same graph on 0..n−1
    with the user's attributes, and `inputs` is what the user's `inputs` function returned.
    """

    graph: Graph
    labels: list[int]
    seed: int
    root: int | None = None
    turn: int | None = None
    attributes: Network | None = None
    inputs: dict[int, object] | list[tuple[int, int]] | None = None

    @staticmethod
    def of(links: Links, labels: list[int], seed: int) -> Trial:
        """A trial on a plain graph, whose vertex number v has the label `labels[v]`."""
        return Trial(Graph(list(map(str, labels)), links), labels, seed)

    @staticmethod
    def of_code(links: Links, code: str) -> Trial:
        """The trial that has these edges and this `code`. InputError if the code does not fit."""
        form = r"(\d{1,9}):((?:\d{1,20},?)*+)(?::(\d{1,20})|:port([01]))?"
        if parts := re.fullmatch(form, code):
            labels = sorted(set(map(int, re.findall(r"\d+", parts[2]))))
            root, turn = (int(part) if part else None for part in parts.group(3, 4))
            can_turn = turn is None or set(map(len, links)) == {2}
            if len(labels) == len(links) and root in (None, *labels) and can_turn:
                return Trial.of(links, labels, int(parts[1]))._replace(root=root, turn=turn)
        raise InputError(f"--rerun {code!r} names no run on this graph of {len(links)} vertices")

    @property
    def code(self) -> str:
        """The trial as `--rerun` takes it: SEED:LABEL,LABEL,... and then any :ROOT or :portTURN."""
        root = "" if self.root is None else f":{self.root}"
        turn = "" if self.turn is None else f":port{self.turn}"
        return f"{self.seed}:{','.join(self.graph.labels)}{root}{turn}"

    @property
    def adjacency(self) -> dict[int, list[int]]:
        """Each label's neighbors, in the order of its ports."""
        labels = self.labels
        return {v: [labels[u] for u in near] for v, near in zip(labels, self.graph.neighbors)}

    @property
    def successor(self) -> dict[int, int]:
        """Each label's successor in a directed cycle, in order around it. Otherwise it is empty."""
        if self.turn is None:
            return {}
        near, v = self.adjacency, self.labels[0]
        following = {v: near[v][self.turn]}
        while (u := following[v]) not in following:
            (following[u],) = set(near[u]) - {v}
            v = u
        return following

    def network(self) -> Network:
        """A new networkx graph for the user's code, with neighbors in the order of the ports."""
        import networkx as nx  # here, so that a worker that runs a command does not wait for it

        graph = nx.from_dict_of_lists({**self.adjacency})
        if self.attributes is not None:
            graph.update(nx.relabel_nodes(_copied(self.attributes), dict(enumerate(self.labels))))
        told = {"root": self.root, "successor": self.successor or None, "inputs": self.inputs}
        graph.graph |= {name: _copied(value) for name, value in told.items() if value is not None}
        return graph

    def has_consecutive_labels_from(self, first: int) -> bool:
        return self.labels == list(range(first, first + len(self.labels)))


class Failure(NamedTuple):
    """What went wrong in a run. Shrinking keeps to failures of one `kind`, such as "it crashes"."""

    kind: str
    detail: str = ""

    def __str__(self) -> str:
        return f"{self.kind}: {self.detail}" if self.detail else self.kind


class Reply(NamedTuple):
    """What a run left. If the program crashed, hung or exceeded a limit, it has a `failure`.

    The last three are for a vertex program: its result, its history even if it failed, and the
    vertices that it failed at.
    """

    output: Any = ""
    traceback: str = ""
    failure: Failure | None = None
    simulation: Simulation[int, Any] | None = None
    history: History | None = None
    culprits: tuple[int, ...] = ()


def _copied(value: Any) -> Any:
    """A deep copy, so that no run changes what the next one gets; or the value, if it has none."""
    try:
        return deepcopy(value)
    except Exception:  # such as a lock or an open file among a user's attributes
        return value
