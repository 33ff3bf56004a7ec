"""Every algorithm side by side, for people and as JSON."""

import json
from math import inf
from string import ascii_lowercase
from textwrap import fill

from certify.cli.console import WIDTH
from certify.cli.summary import figure, for_json
from reference.central.certificate import Json

Lineup = dict[str, Json]

# By column: its heading, in two lines, and what that means.
COLUMNS = {
    "colors_used": ("colors", "used", ""),
    "palette": ("", "palette", "The palette is the proved bound on the colors."),
    "rounds_active": ("active", "rounds", "In an active round something changed."),
    "rounds_scheduled": ("scheduled", "rounds", "A real network waits out all scheduled rounds."),
    "iterations": ("", "iterations", "Iterations are those of Algorithm 2's loop."),
}


def as_json(head: Json, rows: Lineup) -> str:
    algorithms = {name: for_json(row) for name, row in rows.items()}
    return json.dumps(for_json(head) | {"algorithms": algorithms})


def table(rows: Lineup) -> str:
    """The rows as a text table, at most WIDTH wide. Any branch but the main one is a note below."""
    columns = [name for name in COLUMNS if name in rows["legal"]]
    branches = dict.fromkeys(row["branch"] for row in rows.values() if row["branch"] != "main")
    marks = {branch: f"({letter})" for branch, letter in zip(branches, ascii_lowercase)}
    names = [f"{name} {marks.get(row['branch'], '')}".rstrip() for name, row in rows.items()]

    def lines(least_rounded: float, gap: str) -> list[str]:
        cells = [["", "algorithm", *names]]
        for name in columns:
            numbers = (row.get(name) for row in rows.values())
            figures = ["" if x is None else figure(x, least_rounded) for x in numbers]
            cells.append([*COLUMNS[name][:2], *figures])
        first, *widths = (max(map(len, column)) for column in cells)
        return [
            gap.join([name.ljust(first), *map(str.rjust, figures, widths)]).rstrip()
            for name, *figures in zip(*cells)
        ]

    # The last of these has room for any numbers.
    for least_rounded, gap in (inf, "  "), (10**15, "  "), (10**9, "  "), (10**9, " "):
        body = lines(least_rounded, gap)
        if max(map(len, body)) <= WIDTH:
            break
    meanings = [COLUMNS[name][2] for name in columns]
    if body != lines(inf, gap):
        meanings.append("Figures with an e are rounded up, and --json has them in full.")
    notes = [fill(f"{mark} {x}", WIDTH, subsequent_indent="    ") for x, mark in marks.items()]
    parts = body, notes, [fill(" ".join(filter(None, meanings)), WIDTH, break_on_hyphens=False)]
    return "\n\n".join("\n".join(part) for part in parts if part)
