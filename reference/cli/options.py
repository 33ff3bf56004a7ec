"""Flags that several commands share."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, TypeVar

import click

from certify.inputs import FLAGS, STRICT

Callback = TypeVar("Callback", bound=Callable[..., int])
FlagValues = dict[str, Any]  # as click hands them over


def combined(*decorators: Callable[[Callback], Callback]) -> Callable[[Callback], Callback]:
    def decorate(command: Callback) -> Callback:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


def among(flags: FlagValues, names: Iterable[str]) -> FlagValues:
    """The values of the flags with these names, without those that the command does not have."""
    return {name: flags[name] for name in names if name in flags}


class Name(click.Choice[str]):
    """A choice among `names`. For one of `others`, the error shows the command that takes it."""

    def __init__(self, names: Iterable[str], others: Iterable[str], command: str) -> None:
        super().__init__(list(names))
        self.commands = {name: command.format(name) for name in others}

    def get_invalid_choice_message(self, value: str, ctx: click.Context | None) -> str:
        if value in self.commands:
            return f"for {value}, say: {self.commands[value]}"
        return super().get_invalid_choice_message(value, ctx)


def number_or_word(text: str) -> int | str:
    return int(text) if text.removeprefix("-").isdecimal() else text.replace(" ", "")


class Reading(NamedTuple):
    """The flags that say how to read a graph. They are the keywords of `read_graph`."""

    format: str | None
    header: str | None
    columns: str | None
    pick: str | None
    zeros: str | None
    encoding: str | None
    limit: str | None
    strict: bool


class Writing(NamedTuple):
    """The flags that say what to write: three paths, and the form of a table and of the summary."""

    certificate: str | None = None
    output: str | None = None
    report: str | None = None
    separator: str | None = None
    raw_labels: bool = False
    as_json: bool = False


reading = combined(
    *(click.option(f"--{name}", metavar=metavar, help=text) for name, metavar, text in FLAGS),
    click.option("--strict", is_flag=True, help=STRICT),
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
plot = click.option(
    "--plot", metavar="FILE", help="Plot colors against rounds, as .png, .svg or .pdf."
)
writing = combined(
    click.option("--certificate", metavar="FILE", help="Write the certificate."),
    click.option(
        "-o",
        "--output",
        metavar="FILE",
        help="Write the result: a table, or by its name .json or .graphml.",
    ),
    click.option(
        "--separator",
        metavar="NAME",
        help="What separates the fields that -o writes: tab, comma, semicolon, pipe or space.",
    ),
    click.option(
        "--raw-labels",
        is_flag=True,
        help="In a .csv or .tsv, put no ' before labels that look like formulas.",
    ),
    click.option("--report", metavar="FILE.html", help="Write a page that shows each stage."),
    as_json,
)
epsilon = click.option(
    "--epsilon", metavar="FRACTION", help="The slack ε in the out-degree (2+ε)a.  [default: 1/2]"
)
id_bits = click.option(
    "--id-bits", type=int, metavar="B", help="Draw the vertices' identifiers at random from 1..2^B."
)
seed = click.option("--seed", type=int, default=0, metavar="S", help="The seed for --id-bits.")
model = combined(
    click.option(
        "--arboricity",
        type=number_or_word,
        default="degeneracy",
        metavar="N|degeneracy|exact",
        help="The upper bound a on the arboricity.  [default: degeneracy]",
    ),
    epsilon,
    id_bits,
    seed,
)
ids = click.option(
    "--ids", metavar="FILE", help="Read the vertices' identifiers from rows `label number`."
)
lower_bound = click.option(
    "--lower-bound", is_flag=True, help="Also find a lower bound, which may prove it optimal."
)
limits = combined(  # on a result from elsewhere, in an audit or a sweep
    click.option(
        "--defect", type=int, metavar="D", help="Allow each vertex D neighbors of its own color."
    ),
    click.option(
        "--arbdefect",
        type=int,
        metavar="R",
        help="Allow the edges inside each color to fill R forests.",
    ),
    click.option("--colors", type=number_or_word, metavar="K", help="Allow K distinct colors."),
    click.option(
        "--palette",
        metavar="LOW..HIGH",
        help="Allow only the colors in this range, as in 1..delta+1.",
    ),
    click.option("--allow-negative", is_flag=True, help="Take −1 as a color, not as uncolored."),
    click.option(
        "--out-degree", type=number_or_word, metavar="D", help="Allow each vertex D outgoing arcs."
    ),
    click.option("--deficit", type=int, metavar="D", help="Allow D unoriented edges at a vertex."),
    click.option("--allow-cycles", is_flag=True, help="Allow the arcs to form cycles."),
    click.option(
        "--degree",
        type=number_or_word,
        metavar="D",
        help="Allow each vertex D neighbors in its own and later layers.",
    ),
    click.option("--count", type=number_or_word, metavar="K", help="Allow K forests."),
)
ENGINES = {
    "local": "local runs in this process.",
    "mpi": "mpi spreads the vertices over the ranks of mpiexec.",
    "sharded": "sharded also gives each rank a part of the file to read and check. "
    "It needs a plain edge list.",
}


def engine_option(*names: str) -> Callable[[Callback], Callback]:
    text = " ".join(ENGINES[name] for name in names)
    return click.option("--engine", type=click.Choice(names), default="local", help=text)


mu = click.option("--mu", metavar="FRACTION", help="The exponent μ of the rounds.  [default: 1/2]")
algorithms = combined(
    click.option(
        "-p", type=int, help="For legal: how many classes each class splits into.  [default: 16]"
    ),
    click.option("-t", type=int, help="For tradeoff: use O(a·t) colors.  [default: 2]"),
    click.option("-d", type=int, help="For subquadratic: the arbdefect f(a).  [default: ⌈√a⌉]"),
    mu,
    click.option(
        "--eta",
        metavar="FRACTION",
        help="The exponent η in a palette of a^(1+η) colors.  "
        "[default: 1/2; for delta-plus-one, the one with the fewest rounds]",
    ),
    click.option(
        "--compact",
        type=int,
        metavar="PASSES",
        help="Reduce the colors with this many extra passes. Try 30.",
    ),
)
