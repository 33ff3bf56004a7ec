"""The results that the procedures return, by the caller's labels. Each has passed the checker."""

import os
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Generic, cast

from certify.errors import missing_extra
from certify.kernel import Verdict
from reference.central.certificate import Json
from reference.runs.catalog import is_iteration
from reference.runs.inputs import Label
from reference.runs.runner import Run
from reference.views import answers

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class ByEdge(dict[tuple[Label, Label], int]):
    """A dict that holds each edge once, and finds it with its ends in either order.

    >>> forests = ByEdge({(1, 2): 0})
    >>> forests[2, 1], (2, 1) in forests, forests.get((2, 3)), forests
    (0, True, None, {(1, 2): 0})
    """

    def __missing__(self, edge: tuple[Label, Label]) -> int:
        if edge not in self:
            raise KeyError(edge)
        return self[edge[1], edge[0]]

    def __contains__(self, edge: object) -> bool:
        holds = super().__contains__
        return holds(edge) or (isinstance(edge, tuple) and holds(edge[::-1]))

    def get(self, edge: tuple[Label, Label], default: Any = None, /) -> Any:
        return self[edge] if edge in self else default  # noqa: SIM401


@dataclass(frozen=True, repr=False, eq=False)
class Result(Generic[Label]):
    """What every procedure returns. Results are made by the procedures, not by callers."""

    _run: Run[Label]
    _shown: ClassVar[tuple[str, ...]] = ()  # the attributes that sum the result up

    @property
    def certificate(self) -> Json:
        """The certificate, ready for `json.dump`."""
        return cast(Json, self._run.certificate)  # a TypedDict would refuse a caller's edits

    @property
    def verdict(self) -> Verdict:
        """What the checker proved, with each stage's bounds, measured values and rounds."""
        return self._run.verdict

    @property
    def arboricity_bound(self) -> int | None:
        """The bound on the arboricity that the run assumed. None for audits and exact answers."""
        return self._run.arboricity_bound

    @property
    def branch(self) -> str:
        """`"main"` if the paper's statement ran as it stands; else what ran instead, and why."""
        return self._run.branch

    @property
    def rounds_scheduled(self) -> int:
        """The most rounds that these parameters can need. A real network waits them all out."""
        return self._run.counted[0] if self._run.counted else self.verdict.rounds_scheduled

    @property
    def rounds_active(self) -> int:
        """The number of rounds in which some vertex's state changed."""
        stated = sum(stage.rounds[1] for stage in self.verdict.stages if stage.rounds)
        return self._run.counted[1] if self._run.counted else stated

    def __repr__(self) -> str:
        shown = "".join(f", {name}={x}" for name, x in self._for_people(figures(self)).items())
        if self._run.counted:
            scheduled, active = self._run.counted
            shown += f"; the network counted {scheduled} rounds scheduled, {active} active"
        return f"<{self.verdict.statement}: verified, vertices={len(self._run.nodes)}{shown}>"

    def _repr_html_(self) -> str:
        from reference.views.report import card

        return card(self._run, self._for_people(figures_and_rounds(self)))

    def _for_people(self, shown: dict[str, int]) -> dict[str, int]:
        """The figures, without the palette of an audit that only counted the colors."""
        if "colors" in self.certificate["parameters"]:
            del shown["palette"]
        return shown

    def draw(self, ax: "Axes | None" = None, pos: answers.Layout[Label] | None = None) -> "Axes":
        """Draw on a matplotlib axis, by default a new one, and return it.

        `pos` places the vertices, as in networkx. Without it a large graph gets a histogram.
        Colors and forests count from 0, as in this result; the report counts them from 1.
        """
        try:
            from reference.views.drawing import draw
        except ImportError:
            raise missing_extra("drawing", "plot", "matplotlib") from None
        return draw(self._run, ax, pos)

    def report(
        self,
        path: str | os.PathLike[str],
        title: str = "Your graph",
        *,
        pos: answers.Layout[Label] | None = None,
    ) -> None:
        """Write to `path` the page that steps through this run, as `--report` does.

        `title` heads the page, and `pos` maps each vertex to its (x, y), as for `draw`. Above 150
        vertices or 700 edges the steps show histograms. The file is written whole or not at all.
        """
        from reference.views import report

        report.write(path, report.of_run(self._run, title, answers.places_of(self._run.nodes, pos)))

    def _measured(self, name: str) -> int:
        return answers.stage(self._run).measured[name]


@dataclass(frozen=True, repr=False, eq=False)
class PartitionResult(Result[Label]):
    """An H-partition: layers in which a vertex has few neighbors in its own and later ones."""

    _shown = ("layers_used",)

    @cached_property
    def layers(self) -> dict[Label, int]:
        """Each vertex's layer, counted from 1. The paper calls it the H-index."""
        return answers.layers(self._run)

    @property
    def layers_used(self) -> int:
        return self._measured("layers")


@dataclass(frozen=True, repr=False, eq=False)
class OrientationResult(Result[Label]):
    """An orientation. It is acyclic unless `length` is None.

    `out_degree` is the most parents of any vertex, and `deficit` the most unoriented edges at one.
    """

    _shown: ClassVar[tuple[str, ...]] = ("out_degree", "deficit", "length")

    @cached_property
    def arcs(self) -> tuple[tuple[Label, Label], ...]:
        """Pairs (child, parent)."""
        return answers.arcs(self._run)

    @property
    def out_degree(self) -> int:
        return self._measured("out_degree")

    @property
    def deficit(self) -> int:
        return self._measured("deficit")

    @property
    def length(self) -> int | None:
        """The number of arcs on a longest path. None where cycles were allowed."""
        return answers.stage(self._run).measured.get("length")


@dataclass(frozen=True, repr=False, eq=False)
class MinimumOrientationResult(OrientationResult[Label]):
    """Every edge oriented, with the least out-degree that is possible."""

    _shown = ("out_degree", "length")

    @cached_property
    def dense_set(self) -> frozenset[Label]:
        """Vertices that rule out a smaller out-degree. Empty with no edge.

        They span more than (out_degree − 1)·|dense_set| edges; or, for an acyclic orientation,
        each has at least out_degree neighbors among them.
        """
        return frozenset(answers.obstacle(self._run, "crowded-set", "core-set"))


@dataclass(frozen=True, repr=False, eq=False)
class ForestsResult(Result[Label]):
    """A decomposition of the edges into `forests_used` forests."""

    _shown = ("forests_used",)

    @cached_property
    def forests(self) -> dict[tuple[Label, Label], int]:
        """Each edge's forest, from 0. An edge appears once, and is found in either order."""
        return ByEdge(answers.forests(self._run))

    @property
    def forests_used(self) -> int:
        return len(set(self.forests.values()))


@dataclass(frozen=True, repr=False, eq=False)
class ArboricityResult(ForestsResult[Label]):
    """The fewest forests that hold all edges, with a dense set which proves that no fewer can."""

    _shown = ("arboricity",)

    @property
    def arboricity(self) -> int:
        return self.verdict.stages[0].bounds["forests"]

    @cached_property
    def dense_set(self) -> frozenset[Label]:
        """Vertices with more edges than arboricity − 1 forests can hold. Empty with no edge."""
        return frozenset(answers.obstacle(self._run, "dense-set"))


@dataclass(frozen=True, repr=False, eq=False)
class ColoringResult(Result[Label]):
    """A color for each vertex, with `colors_used` distinct colors."""

    _shown: ClassVar[tuple[str, ...]] = ("colors_used", "palette", "iterations", "lower_bound")

    @cached_property
    def colors(self) -> dict[Label, int]:
        """Each vertex's color, renumbered 0..colors_used−1. The certificate has the originals."""
        return answers.colors(self._run)

    @property
    def colors_used(self) -> int:
        return self._measured("colors")

    @property
    def palette(self) -> int:
        """The proved bound on the number of colors."""
        return answers.stage(self._run).bounds["colors"]

    @property
    def lower_bound(self) -> int | None:
        """A number of colors that every legal coloring needs, or None if it was not asked for."""
        return self.verdict.lower_bound

    @property
    def optimal(self) -> bool:
        """Whether the lower bound proves the coloring optimal. False leaves that open."""
        return self.colors_used == self.lower_bound

    @property
    def clique(self) -> tuple[Label, ...]:
        """The pairwise adjacent vertices that give the lower bound, if a clique does."""
        return answers.obstacle(self._run, "clique")

    @property
    def odd_cycle(self) -> tuple[Label, ...]:
        """The vertices, in order, of the cycle that gives the lower bound 3, if a cycle does."""
        return answers.obstacle(self._run, "odd-cycle")

    @property
    def iterations(self) -> int:
        """How often Simple-Arbdefective ran: once in each iteration of Algorithm 2."""
        return sum(map(is_iteration, self.verdict.stages)) + self._run.uncertified_iterations


@dataclass(frozen=True, repr=False, eq=False)
class ArbdefectiveResult(ColoringResult[Label]):
    """A coloring in which the edges within each color fall into at most `arbdefect` forests."""

    _shown = ("colors_used", "palette", "arbdefect")

    @cached_property
    def forests(self) -> dict[tuple[Label, Label], int]:
        """The forest, from 0, of each edge whose ends have one color."""
        return ByEdge(answers.forests(self._run))

    @property
    def arbdefect(self) -> int:
        """The number of forests used, which bounds the arboricity of each color's vertices."""
        return self._measured("arbdefect")


@dataclass(frozen=True, repr=False, eq=False)
class IndependentSetResult(Result[Label]):
    """A maximal independent set: no two `members` are adjacent, and no vertex can be added."""

    _shown = ("size",)

    @cached_property
    def members(self) -> frozenset[Label]:
        return frozenset(answers.members(self._run))

    @property
    def size(self) -> int:
        return len(self.members)


def figures(result: Result[Label]) -> dict[str, int]:
    """The few numbers that sum a result up, by the names of their attributes."""
    shown = {name: x for name in result._shown if (x := getattr(result, name)) is not None}
    if isinstance(result, ColoringResult) and "lower_bound" in shown:
        shown["optimal"] = result.optimal
    return shown


def figures_and_rounds(result: Result[Label]) -> dict[str, int]:
    """The result's `figures`, and for a run on a network also the bound a and the rounds."""
    names = "arboricity_bound", "rounds_active", "rounds_scheduled"
    on_network = result.arboricity_bound is not None or result._run.counted
    known = {name: getattr(result, name) for name in names if on_network}
    return figures(result) | {name: x for name, x in known.items() if x is not None}


def result_of(run: Run[Label]) -> Result[Label]:
    """The run, wrapped in the class of Result that fits its answer."""
    if run.verdict.procedure == "arboricity":
        return ArboricityResult(run)
    if run.verdict.procedure in ("orient", "orient-acyclic"):
        return MinimumOrientationResult(run)
    views: dict[str, type[Result[Label]]] = {
        "h-partition": PartitionResult,
        "orientation": OrientationResult,
        "arcs": OrientationResult,
        "forests": ForestsResult,
        "coloring": ColoringResult,
        "arbdefective": ArbdefectiveResult,
        "mis": IndependentSetResult,
    }
    return views[answers.stage(run).kind](run)
