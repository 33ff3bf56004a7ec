"""`arbprove family`: a user's own set system for Arb-Recolor."""

import json
import re
from typing import Any

import click

from certify.cli.console import progress, wrap
from certify.errors import InputError
from certify.inputs import Limits, parse_json, read_text
from certify.inputs.text import naming
from reference.cli.options import as_json


@click.command(
    short_help="Decide whether a family of functions serves in Arb-Recolor.",
    epilog="\b\nExample:\n  arbprove family table.txt --out-degree 4 --defect 1",
)
@click.argument("file")
@click.option(
    "--out-degree",
    type=int,
    required=True,
    metavar="A",
    help="The most parents that a vertex may have.",
)
@click.option(
    "--defect",
    type=int,
    required=True,
    metavar="D",
    help="The most parents that may agree with a vertex at its point α.",
)
@click.option(
    "--defect-before",
    type=int,
    default=0,
    metavar="D",
    help="The most parents that may have the vertex's own color.  [default: 0]",
)
@as_json
def family(file: str, out_degree: int, defect: int, defect_before: int, as_json: bool) -> int:
    """Decide whether every vertex has a point α at which at most D parents agree with it.

    FILE has one row for each color, starting with color 0. A row has that color's value at each
    point α, as whole numbers. The file may also be JSON. If some vertex can be left with no such
    α, its color and its parents' colors are printed, and the exit status is 1.
    """
    from proofs.search.family import SetSystem, Undecided, points_needed  # it loads z3

    text = read_text(file, Limits())
    with naming(file):
        given = SetSystem(_parse_table(text))
    try:
        with progress(lambda: "asking z3"):
            stuck, k = given.counterexample(out_degree, defect, defect_before), given.k()
    except Undecided as error:
        failure = json.dumps({"verified": False, "undecided": str(error)})
        print(failure if as_json else wrap(f"UNDECIDED: {error}"))
        return 1
    points, needed = len(given.points), points_needed(k, out_degree, defect, defect_before)
    holds = needed is not None and points >= needed
    if as_json:
        fields = {"verified": not stuck, "counterexample": stuck and stuck._asdict()}
        sizes = {"colors": len(given.colors), "points": points, "values": given.values}
        print(json.dumps(fields | sizes | {"k": k, "points_needed": needed, "condition": holds}))
        return int(bool(stuck))
    condition = "does not apply: it needs --defect-before ≤ --defect < --out-degree"
    if needed is not None:
        condition = f"{'holds' if holds else 'does not hold'}: it asks for {needed:,} points"
    verdict = "VERIFIED: every vertex has an α that satisfies (*)"
    if stuck:
        verdict = (
            f"COUNTEREXAMPLE: a vertex of color {stuck.color!r}, whose parents have the colors "
            f"{', '.join(map(repr, stuck.parents))}, agrees with more than {defect} of them at "
            "every α"
        )
    print(f"{len(given.colors):,} colors, {points:,} points, {given.values:,} values.")
    print(f"The most points at which two colors agree: k = {k:,}.")
    print(wrap(f"Lemma 5.1's sufficient condition {condition}.\n\n{verdict}"))
    return int(bool(stuck))


def _parse_table(text: str) -> Any:
    if text.lstrip()[:1] in ("[", "{"):
        return parse_json(text, Limits())
    rows = []
    for number, line in enumerate(text.split("\n"), 1):
        if line := line.partition("#")[0].strip():
            words = re.split(r"\s*[,;]\s*|\s+", line)
            for word in words:
                if not re.fullmatch(r"-?[0-9]{1,100}", word):
                    raise InputError(
                        f"line {number}: expected whole numbers, with no header and no column of "
                        f"names, but found {word!r:.40}"
                    )
            rows.append(list(map(int, words)))
    return rows
