"""What recoloring.js needs to work any vertex through the Arb-Recolor steps of a claim."""

from collections.abc import Sequence

from reference.central.certificate import Colors, Json, Polynomials, Witness
from reference.network.model import Links
from reference.procedures.arb_recolor import recolor


def of_step(witness: Witness, parents: Links) -> Json:
    """A `recolor` claim holds the colors before and after."""
    return _lesson("parents", parents, [witness], [witness["before"], witness["after"]])


def of_schedule(witness: Witness, neighbors: Links, ids: Sequence[int]) -> Json | None:
    """Lemma 2.1's and Linial's claims hold only the last colors, so their steps are taken again.

    None where there is no step, or these identifiers do not lead to those colors.
    """
    if not witness.get("schedule") or not ids:
        return None
    history = [[identifier - 1 for identifier in ids]]
    for step in witness["schedule"]:
        q, d, colors = int(step["q"]), int(step["d"]), history[-1]
        heard = ([colors[u] for u in near] for near in neighbors)
        history.append([recolor(own, others, q, d) for own, others in zip(colors, heard)])
    if history[-1] != list(map(int, witness["color"])):
        return None
    return _lesson("neighbors", neighbors, witness["schedule"], history)


def _lesson(role: str, links: Links, steps: list[Polynomials], history: Sequence[Colors]) -> Json:
    """`history` has the colors before each step and after the last, as texts for BigInt."""
    return {
        "role": role,
        "links": links,
        "steps": [{name: int(step[name]) for name in ("q", "k", "d")} for step in steps],
        "history": [list(map(str, colors)) for colors in history],
    }
