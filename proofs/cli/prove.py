"""Run every check, and collect the ledger."""

from collections import Counter
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from pathlib import Path
from typing import NamedTuple

from proofs.exhaustive import checker, graphs, large, locality
from proofs.exhaustive.procedures import EXEMPT, Procedures, unexercised
from proofs.exhaustive.sweep import SweepResult, sweep
from proofs.ledger import Entry, How
from proofs.solver import arbdefect, copies, errata, kuhn, rounds, set_system
from proofs.solver.queries import Settings
from reference.runs.catalog import CATALOG

CHECKS = (
    arbdefect.ledger_entries,
    set_system.ledger_entries,
    kuhn.ledger_entries,
    copies.ledger_entries,
)
RUN_BY = {statement: name for name, entry in CATALOG.items() for statement in entry.statements}


class GraphFamily(NamedTuple):
    name: str
    lines: Callable[[range], Iterable[str]]
    count: Callable[[range], int]
    sizes: range
    whole_grid: bool = True


def families_to_sweep(full: bool) -> list[GraphFamily]:
    plain = ("graphs", graphs.unlabelled, graphs.count_unlabelled)
    labelled = ("labelled graphs", graphs.labelled, graphs.count_labelled)
    usual = [GraphFamily(*plain, range(8)), GraphFamily(*labelled, range(6))]
    more = [(*labelled, range(6, 7)), (*plain, range(8, 9))]
    return usual + [GraphFamily(*family, whole_grid=False) for family in more if full]


def prove(
    settings: Settings, pool: Executor, journals: Path | None, show: Callable[..., None]
) -> tuple[list[Entry], Counter[str]]:
    """Run every check. Returns the ledger's rows, and the counts of what the sweeps exercised.

    `show` is given a function that describes the progress.
    """
    if settings.full:
        graphs.find_geng()
    tasks = [pool.submit(check, settings) for check in CHECKS]
    tasks += [pool.submit(errata.ledger_entries), pool.submit(rounds.ledger_entries)]
    tasks += [pool.submit(checker.search, kind) for kind in checker.SEARCHES]
    tasks += [pool.submit(locality.ledger_entries, name) for name in CATALOG]
    tasks += [pool.submit(large.ledger_entries, name) for name in large.GRAPHS]
    show(lambda: f"solvers, checker and locality: {sum(t.done() for t in tasks)} of {len(tasks)}")
    entries = [entry for task in tasks for entry in task.result()]
    exercised: Counter[str] = Counter()
    sweeps = []
    for number, family in enumerate(families_to_sweep(settings.full)):
        outcome = SweepResult()
        show(lambda f=family, o=outcome: f"{o.tally['graphs']:,} of {f.count(f.sizes):,} {f.name}")
        journal = journals and journals / f"sweep-{number}.jsonl"
        sweep(Procedures(family.whole_grid), family.lines(family.sizes), pool, outcome, journal)
        sweeps.append(ledger_entry_of_sweep(family, outcome))
        exercised.update(outcome.tally)
    largest = max(family.sizes[-1] for family in families_to_sweep(settings.full))
    for statement, name in RUN_BY.items():
        counts = {what: exercised[f"{what} of {name}"] for what in EXEMPT}
        sound = counts["runs"] and not any(entry.failure for entry in sweeps)
        failure = "" if sound else "see Exhaustive"
        shown = ", ".join(f"{count:,} {what}" for what, count in counts.items() if count)
        extent = f"graphs with n ≤ {largest}, {shown}"
        entries.append(Entry(statement, f"{name} meets its bounds", How.SEARCHED, extent, failure))
    return sorted(entries, key=_sort_key_by_statement) + sweeps, exercised


def _sort_key_by_statement(entry: Entry) -> tuple[bool, str]:
    number = entry.statement.partition(" ")[2]
    number = {"Algorithm 2": "4", "Arb-Kuhn": "5.1"}.get(entry.statement, number)
    return not number, f"{number} {entry.statement}"


def ledger_entry_of_sweep(family: GraphFamily, outcome: SweepResult) -> Entry:
    tally, expected = outcome.tally, family.count(family.sizes)
    failure = ""
    if outcome.smallest:
        failure = f"on graph6 {outcome.smallest.graph6}: {outcome.smallest.problem}"
    elif tally["graphs"] != expected:
        failure = f"{tally['graphs']:,} graphs were run, but there are {expected:,}"
    elif idle := unexercised(tally):
        failure = f"it exercised no {', no '.join(idle)}"
    size = f"n {'=' if len(family.sizes) == 1 else '≤'} {family.sizes[-1]}"
    return Entry(
        "Exhaustive",
        f"all {len(CATALOG)} procedures, and exact arboricity, meet their bounds",
        How.SEARCHED,
        f"{tally['graphs']:,} {family.name} with {size}, {tally['runs']:,} runs",
        failure,
    )
