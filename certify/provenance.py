"""The record of how a graph was read from its file or table."""

from typing import NamedTuple


class Guess(NamedTuple):
    """Something that a reader had to assume.

    Each of the `alternatives` is a set of flags, by name, that would read the file in another way.
    """

    message: str
    alternatives: tuple[dict[str, str], ...] = ()


class Reading(NamedTuple):
    """How a graph was read. A graph that came from no file has an empty `format`."""

    format: str = ""  # as --format names it
    layout: str = ""  # the same in words, with the separator and the columns of an edge list
    marked: bool = True  # whether the file states its own format, as `p edge` does
    header: str | None = None  # the row on top that was not read as edges
    first_edge: tuple[str, str] | None = None
    guesses: tuple[Guess, ...] = ()
    edges_only: bool = False  # whether the file can name only those vertices that have an edge
    order_in_doubt: bool = False  # whether another reading has other vertices, or another order
    listed_in_order: bool = False  # whether the file first names the vertices in the graph's order
    stripped: bool = False  # whether the format can hold attributes, which no reader keeps
