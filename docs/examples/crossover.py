"""Print where lines.py overtakes Lemma 2.2(1), and draw crossover.png. It needs matplotlib.

A schedule depends only on n, a, ε and p, so `arbcolor.plan` gives it without a graph.
"""

from fractions import Fraction
from functools import cache, partial
from itertools import count
from pathlib import Path

from lines import quick_legal_coloring
from matplotlib.figure import Figure

import arbcolor

VERTICES, EPSILON = 10**9, Fraction(1, 2)
EXAMPLE, ALGORITHM_2, LEMMA = "quick_legal_coloring", "legal", "forest"  # the rows of a plan
ALGORITHM_2_CROSSOVERS = {4: 34_349, 5: 18_618, 6: 16_164, 8: 18_492, 16: 47_397}
"""By p, from docs/paper.md. To try every a up to these would take too long."""
DRAWN_P = 6


@cache
def plans(a: int, p: int) -> dict[str, arbcolor.Plan]:
    """Return each algorithm's palette and scheduled rounds, by its name."""
    example = partial(quick_legal_coloring, p=p)
    return arbcolor.plan(VERTICES, a, epsilon=EPSILON, p=p, procedure=example)


def is_ahead(name: str, a: int, p: int) -> bool:
    """Return whether this algorithm schedules fewer rounds than Lemma 2.2(1)."""
    return plans(a, p)[name].rounds_scheduled < plans(a, p)[LEMMA].rounds_scheduled


def crossovers(p: int) -> dict[str, int]:
    """Return the least a at which the example is ahead, and the same for Algorithm 2."""
    known = ALGORITHM_2_CROSSOVERS[p]
    if is_ahead(ALGORITHM_2, known - 1, p) or not is_ahead(ALGORITHM_2, known, p):
        raise SystemExit(f"with p = {p}, Algorithm 2 no longer crosses over at a = {known:,}")
    return {EXAMPLE: next(a for a in count(1) if is_ahead(EXAMPLE, a, p)), ALGORITHM_2: known}


def print_table() -> None:
    """Print each crossover, with the palette there and that of Lemma 2.2(1), in Markdown."""
    palettes = "its palette | Lemma 2.2(1)'s"
    print(f"| p | lines.py leads at a = | {palettes} | Algorithm 2 leads at a = | {palettes} |")
    print("|--:" * 7 + "|")
    for p in ALGORITHM_2_CROSSOVERS:
        row = [p]
        for name, a in crossovers(p).items():
            row += [a, plans(a, p)[name].palette, plans(a, p)[LEMMA].palette]
        print("|", " | ".join(f"{number:,}" for number in row), "|")


def draw(p: int) -> Figure:
    """Return the plots of rounds and of palettes against a, with the crossovers marked."""
    figure = Figure(figsize=(11, 4.6), layout="constrained")
    figure.suptitle(f"n = 10⁹, ε = {EPSILON}, p = {p}")
    sampled = sorted({round(10 ** (i / 30)) for i in range(30, 166)} | {*crossovers(p).values()})
    curves = [
        (LEMMA, "Lemma 2.2(1)", "#566074", "-"),
        (ALGORITHM_2, "Algorithm 2", "#b8500a", "-"),
        (EXAMPLE, "lines.py", "#1f5fa8", "--"),
    ]
    figures = {"rounds_scheduled": "scheduled rounds", "palette": "palette"}
    for axes, (field, title) in zip(figure.subplots(1, 2), figures.items()):
        for name, label, color, style in curves:
            heights = {a: float(getattr(plans(a, p)[name], field)) for a in sampled}
            axes.loglog(sampled, list(heights.values()), style, color=color, label=label)
            if a := crossovers(p).get(name):
                axes.plot(a, heights[a], "D", color=color, zorder=3)
                text = f"a = {a:,}" if field != "palette" else f"{heights[a]:,.0f}"
                place = {"xytext": (6, -14), "textcoords": "offset points"}
                axes.annotate(text, (a, heights[a]), color=color, **place)
        axes.set(xlabel="arboricity a", ylabel=title)
        axes.grid(alpha=0.3)
        axes.legend(loc="upper left")
    return figure


if __name__ == "__main__":
    print_table()
    draw(DRAWN_P).savefig(Path(__file__).with_suffix(".png"), dpi=100)
