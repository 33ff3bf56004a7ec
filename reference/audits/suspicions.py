"""Signs that a result which passed its audit is not what the user meant to have audited."""

import re
from collections.abc import Hashable, Iterator

from certify.graph import Graph
from certify.inputs.source import is_number

# Brackets; or two parts with a separator between them, but not a name such as `tab:blue`.
_SEVERAL_PARTS = r"[\[({]|[^|,;][|,;]|[0-9][\s:/_]+-?[0-9]"


def about_colors(
    graph: Graph, colors: list[Hashable], *, counted: bool, negatives_allowed: bool
) -> Iterator[str]:
    """A message for each sign that the values of a verified coloring are not its colors.

    `colors` are the distinct values. `counted` says whether the user limited their number.
    """
    texts = [str(color).replace("−", "-") for color in colors]
    all_differ = len(colors) == graph.vertices > 1
    compound = next((text for text in texts if re.search(_SEVERAL_PARTS, text)), None)
    if compound and (all_differ or not counted):
        yield (
            f"the colors hold lists, such as {compound[:60]!r}"
            f"{', and no two are alike' if all_differ else ''}: each may be a vertex's whole "
            "state, and not its color"
        )
    elif all_differ and not counted and graph.vertices > graph.max_degree + 1:
        yield (
            f"no two colors are alike, though Δ + 1 = {graph.max_degree + 1:,} colors would do: "
            "they may be identifiers. --colors K limits their number"
        )
    negative = [text for text in texts if is_number(text) and float(text) < 0]
    if len(negative) == 1 < len(texts) and not negatives_allowed:
        yield (
            f"{negative[0]} is the only negative color, and may mark an uncolored vertex; "
            "--allow-negative says that it is a color"
        )
