"""One sharded run, from a file to checked lines of colors."""

from collections.abc import Sequence
from typing import NamedTuple

from certify.inputs.source import counted
from certify.inputs.text import Notify
from reference.engines import ranks
from reference.engines.mpi import MpiNetwork
from reference.network import Parents, Values
from reference.network.model import Common, Step, Trace
from reference.procedures.h_partition import REMAINING
from reference.runs import parameters
from reference.runs.jobs import Job, perform, prepare
from reference.runs.sharded import table
from reference.runs.sharded.check import Fault, first_fault
from reference.runs.sharded.degeneracy import degeneracy
from reference.runs.sharded.partition import Share, identifiers
from reference.runs.sharded.reading import File, read


class Request(NamedTuple):
    algorithm: str
    choices: parameters.Choices
    arboricity: int | None = None  # None asks for the degeneracy
    id_bits: int | None = None
    seed: int = 0

    def check(self) -> None:
        """Refuse what no graph could make right, before the work of reading one."""
        a = 1 if self.arboricity is None else self.arboricity
        self.job(1, 0, parameters.integer("arboricity", a, 1, parameters.MOST))

    def job(self, n: int, max_degree: int, a: int) -> tuple[Job, Common]:
        """The job for a graph with these figures, and what every vertex knows of that graph."""
        common = Common(n, parameters.id_range(n, self.id_bits), max_degree)
        return prepare(self.algorithm, common, a, self.choices), common


class ForgetfulNetwork(MpiNetwork):
    """No certificate follows, so stages keep no links, and only the last keeps its values."""

    def record(
        self,
        kind: str,
        statement: str,
        bounds: dict[str, int],
        *,
        parents: Parents | None = None,
        steps: Sequence[Step] | None = None,
        **values: Values,
    ) -> None:
        for stage in self._trace.stages[-1:]:
            stage.values = {}
        super().record(kind, statement, bounds, parents=None, steps=steps, **values)
        self._trace.stages[-1].links = []


class Outcome(NamedTuple):
    """A finished run. `share` and `lines`, the text for each strip, are this rank's own."""

    share: Share
    job: Job
    common: Common
    trace: Trace
    lines: list[bytes]
    colors_used: int
    fault: Fault | None


def run(file: File, request: Request, separator: str, notify: Notify) -> Outcome:
    """Read, color and check a graph. `separator` stands between a label and its color."""
    ranks.agreed(request.check)
    edges, share = read(file, notify)
    a = request.arboricity or max(degeneracy(share), 1)
    job, common = ranks.agreed(lambda: request.job(share.vertices, share.max_degree, a))
    ids, trace = identifiers(share, request.id_bits, request.seed), Trace()
    perform(ForgetfulNetwork(common, ids, share.neighbors, trace, share.shard), job)
    values = trace.stages[-1].values
    if remaining := ranks.total(values.get("layer", []).count(REMAINING)):
        raise ranks.AgreedError(
            f"a = {a} is too small, and the H-partition stalls with "
            f"{counted(remaining, 'vertex', 'vertices')} left; "
            "leave the arboricity at its default, or give a greater one"
        )
    lines, used = table.format_lines(share, values["color"], separator)
    fault = first_fault(edges, table.parse_lines(share.strips, lines, separator))
    return Outcome(share, job, common, trace, lines, used, fault)
