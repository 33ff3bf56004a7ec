"""Lessons: what recoloring.js needs to work any vertex through a claim's Arb-Recolor steps."""

from collections.abc import Sequence

from reference.central.certificate import Colors, Json, Polynomials, Witness
from reference.network.model import Links
from reference.procedures.arb_recolor import recolor


def of_step(witness: Witness, parents: Links) -> Json:
    """The lesson for a `recolor` claim, which holds the colors before and after one step."""
    return _lesson("parents", parents, [witness], [witness["before"], witness["after"]])


def of_schedule(witness: Witness, neighbors: Links, ids: Sequence[int]) -> Json | None:
    """The lesson for a claim of Lemma 2.1 or of Linial's coloring, with each of its steps.

    Such a claim holds only the last colors, so its steps are taken again from the identifiers.
    Returns None if there is no step, or if these identifiers do not lead to those colors.
    """
    if not witness.get("schedule") or not ids:
        return None
    history = [[identifier - 1 for identifier in ids]]
    for step in witness["schedule"]:
        q, d = int(step["q"]), int(step["d"])
        colors = history[-1]
        heard = ([colors[u] for u in near] for near in neighbors)
        history.append([recolor(own, others, q, d) for own, others in zip(colors, heard)])
    if history[-1] != list(map(int, witness["color"])):
        return None
    return _lesson("neighbors", neighbors, witness["schedule"], history)


def _lesson(role: str, links: Links, steps: list[Polynomials], history: Sequence[Colors]) -> Json:
    """The data that recoloring.js reads. `role` is the word for the vertices in `links`.

    `history` has the colors before each step and after the last. They become text, because they
    may be too great for JavaScript's numbers.
    """
    return {
        "role": role,
        "links": links,
        "steps": [{name: int(step[name]) for name in ("q", "k", "d")} for step in steps],
        "history": [list(map(str, colors)) for colors in history],
    }
