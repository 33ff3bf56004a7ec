"""`--plot`: colors against rounds, and where Algorithm 2 overtakes Lemma 2.2(1).

A palette can pass the greatest float, so the axes hold logarithms, and only the ticks undo them.
"""

from collections.abc import Mapping
from io import BytesIO
from itertools import cycle
from math import ceil, floor, log10
from textwrap import fill

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from certify.errors import InputError
from reference.central.certificate import Json
from reference.network.model import Common
from reference.runs.jobs import prepare
from reference.runs.planning import Plan, crossover, plan_one
from reference.views.drawing import INK, SOFT

GRAY = "#8791a3"
COLORS = "#1f5fa8", "#b8500a", "#1b7340", "#8e3a9d", INK
MARKERS = "os^vD<>pP*"  # one for each algorithm
COLUMNS = ("palette", "rounds_scheduled"), ("colors_used", "rounds_active")
SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")

Point = tuple[float, float]


def tradeoff(kind: str, rows: Mapping[str, Json], common: Common, a: int, flags: Json) -> bytes:
    """The image of both plots, as png, svg or pdf. `rows` has each coloring's figures."""
    # Text stays text in an SVG, and with no date or random name a plot is the same every time.
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(kind)
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "arbcolor", "axes.titlesize": 11}):
        figure = Figure(figsize=(12, 5.4))
        left = figure.add_axes((0.075, 0.2, 0.35, 0.69))
        right = figure.add_axes((0.66, 0.2, 0.325, 0.69))
        _plot_colors_against_rounds(left, rows, common, a, flags)
        _plot_rounds_over_a(right, common, a, flags)
        buffer = BytesIO()
        figure.savefig(buffer, format=kind, dpi=110, metadata=undated)
    return buffer.getvalue()


def _plot_colors_against_rounds(
    axes: Axes, rows: Mapping[str, Json], common: Common, a: int, flags: Json
) -> None:
    groups: dict[tuple[Point, ...], list[str]] = {}  # many algorithms fall back on the same one
    for name, row in rows.items():
        if "palette" in row:
            points = tuple(_log_point(row[x], row[y]) for x, y in COLUMNS if x in row)
            groups.setdefault(points, []).append(name)
    for ((bound, *used), names), marker, color in zip(groups.items(), MARKERS, cycle(COLORS)):
        label = fill(", ".join(names), 20, break_on_hyphens=False)
        axes.plot(*bound, marker, color=color, mfc="none", ms=9, mew=1.5, zorder=3, label=label)
        for point in used:
            axes.plot(*point, marker, color=color, ms=6)
            axes.plot(*zip(point, bound), ":", color=color, linewidth=0.8)

    widest = max(row.get("palette", 0) for row in rows.values())
    curve = _curve_over_p(common, a, flags, widest)
    if curve:
        axes.plot(*zip(*curve.values()), ".-", color=GRAY, zorder=2, label="Algorithm 2, by p")
    note = "Each shape marks a palette and its scheduled rounds."
    for name, row in rows.items():
        if "palette" not in row:
            label = f"{name}\n(colors: {row['colors_used']:,})"
            axes.axvline(_log(row["colors_used"]), color=INK, ls="--", linewidth=1, label=label)
            note = "Hollow: palette and scheduled rounds. Filled: colors used and active rounds."

    title = f"Colors against rounds\nn = {_format_number(common.n)}, a = {_format_number(a)}"
    _frame(axes, title, "colors", "rounds")
    _label_values_of_p(axes, curve, [points[0] for points in groups])
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False, labelspacing=0.8)
    axes.text(0, -0.2, note, transform=axes.transAxes)


def _curve_over_p(common: Common, a: int, flags: Json, widest: int) -> dict[int, Point]:
    """Algorithm 2's point (log palette, log rounds) for each p that is worth plotting.

    From p = a on the loop does not run, and the least p would crowd all else into a corner.
    """
    curve = {}
    for p in (4, 5, 6, 8, 12, 16, 24, 32, 64, 128, *(4**i for i in range(4, 15))):
        if p < a and (found := _planned("legal", common, a, flags | {"p": p})):
            if found.palette <= 10**4 * widest:
                curve[p] = _log_point(found.palette, found.rounds_scheduled)
            if found.iterations == 1 and p >= 16:  # a greater p only waits longer
                break
    return curve


def _label_values_of_p(axes: Axes, curve: Mapping[int, Point], taken: list[Point]) -> None:
    """Write p at each point that has room, beside the `taken` points and the earlier names."""
    place = axes.transLimits.transform
    marks: list[Point] = [(x, y) for x, y in map(place, taken)]
    for p, point in curve.items():
        x, y = place(point)
        if not any(-0.03 < x0 - x < 0.2 and -0.03 < y0 - y < 0.08 for x0, y0 in marks):
            marks += [(x, y), (x + 0.15, y + 0.05)]
            name = f"p = {_format_number(p)}"
            axes.annotate(name, point, (3, 5), textcoords="offset points", color=SOFT, size=9)


def _plot_rounds_over_a(axes: Axes, common: Common, a: int, flags: Json) -> None:
    most = (common.n + 1) // 2  # the arboricity of the complete graph
    turn, outcome = _outcome(common, most, flags)
    last = max(a, min(most, 100 * max(a, turn)) if turn else most)

    # A plan costs time for each iteration. Long loops get fewer samples, most of them at small a.
    longest = _planned("legal", common, last, flags)
    count = max(4, 1000 // (25 + longest.iterations)) if longest else 4
    p = prepare(
        "legal", common, 1, {"p": flags.get("p"), "epsilon": flags.get("epsilon")}
    ).parameters.p
    samples = {round(last ** ((i / count) ** 1.5)) for i in range(count)}
    samples |= {min(int(x), last) for x in (p, p + 1, turn or 1, last)}
    for name, label, style in (
        ("legal", f"Algorithm 2, p = {_format_number(int(p))}", "-"),
        ("forest", "Lemma 2.2(1), forest", "--"),
    ):
        plans = {x: _planned(name, common, x, flags) for x in sorted(samples)}
        points = {x: _log_point(x, plan.rounds_scheduled) for x, plan in plans.items() if plan}
        axes.plot(*zip(*points.values()), style, color=COLORS[name == "forest"], label=label)
    axes.axvline(_log(a), color=SOFT, linestyle=":", label=f"a = {_format_number(a)}")
    if turn:
        axes.plot(*points[turn], "D", color=INK, label="crossover")
    across = "a, the bound on the arboricity (no graph needs over ⌈n/2⌉)"
    _frame(axes, f"Scheduled rounds as a grows\n{outcome}", across, "rounds")
    axes.legend(loc="upper left", bbox_to_anchor=(-0.03, -0.13), ncols=2, frameon=False)


def _outcome(common: Common, most: int, flags: Json) -> tuple[int | None, str]:
    """The a at which Algorithm 2 pulls ahead, or None, and a caption that says so.

    Both schedules move in steps, so a lead of under 10% counts as none.
    """
    try:
        legal, forest = (
            plan_one(name, common, most, **flags).rounds_scheduled for name in ("legal", "forest")
        )
        if 10 * abs(legal - forest) <= forest:
            return None, "At a = ⌈n/2⌉ the two are within 10%"
        if turn := crossover(common, **flags):
            return turn, f"Algorithm 2 pulls ahead near a = {_format_number(turn)}"
    except InputError:
        return None, "For the greatest a, the loop is too long to run"
    return None, "At a = ⌈n/2⌉ Algorithm 2 is behind"


def _planned(name: str, common: Common, a: int, flags: Json) -> Plan | None:
    """The algorithm's plan, or None if Algorithm 2 refuses this p."""
    try:
        return plan_one(name, common, a, **flags)
    except InputError:
        return None


def _frame(axes: Axes, title: str, x_label: str, y_label: str) -> None:
    """Set the axes' title, labels, limits and logarithmic ticks.

    The margins leave room for names, and for two ticks even if all points coincide.
    """
    (left, bottom), (right, top) = axes.dataLim.get_points()
    across, up = max(0.1 * (right - left), 0.4), max(0.08 * (top - bottom), 0.4)
    axes.set(xlim=(left - across, right + across), ylim=(bottom - up, top + up))
    axes.set(xlabel=x_label, ylabel=y_label, axisbelow=True)
    axes.set_title(title, loc="left")
    axes.set_xticks(*_log_ticks_and_labels(*axes.get_xlim()))
    axes.set_yticks(*_log_ticks_and_labels(*axes.get_ylim()))
    axes.grid(color="#eceef2")
    axes.spines[["top", "right"]].set_visible(False)


def _log_ticks_and_labels(low: float, high: float) -> tuple[list[float], list[str]]:
    powers = range(0, floor(high) + 1, ceil((high - low) / 7))
    digits = (1, 2, 5) if high - low < 2.5 else (1,)
    values = [digit * 10**power for power in powers for digit in digits]
    values = [value for value in values if low <= log10(value) <= high]
    plain = high < 5
    return list(map(log10, values)), [f"{x:,}" if plain else _power(x) for x in values]


def _format_number(number: int) -> str:
    return f"{number:,}" if number < 10**9 or str(number)[3:].strip("0") else _power(number)


def _power(number: int) -> str:
    """The number in scientific notation. Its digits after the third must be 0.

    >>> _power(10**9), _power(125 * 10**17)
    ('10⁹', '1.25·10¹⁹')
    """
    digits = str(number)
    factor = f"{digits[0]}.{digits[1:3]}".rstrip("0").rstrip(".")
    power = "10" + str(len(digits) - 1).translate(SUPERSCRIPTS)
    return power if factor == "1" else f"{factor}·{power}"


def _log_point(x: int, y: int) -> Point:
    return _log(x), _log(y)


def _log(number: int) -> float:
    """log₁₀ of the number. The empty graph's 0 colors and 0 rounds are shown as 1."""
    return log10(max(number, 1))
