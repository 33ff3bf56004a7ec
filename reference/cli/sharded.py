"""`color` and `audit` with `--engine sharded`: the flags that they take, and their verdicts.

Every rank runs the command with the same flags, and only rank 0 prints. Importing this module
starts MPI.
"""

import json
import sys
from collections.abc import Callable, Collection
from typing import NamedTuple, cast

from certify.cli.console import notice, printable, wrap
from certify.cli.summary import for_json, how_read, reading_as_json, shorten
from certify.errors import InputError
from certify.inputs.source import counted
from reference.central.certificate import Json
from reference.cli.options import FlagValues, among
from reference.cli.task import suggest_compaction
from reference.engines import ranks
from reference.runs import files
from reference.runs.catalog import is_iteration
from reference.runs.parameters import Choices
from reference.runs.sharded import audit, reading, run, table
from reference.runs.sharded.check import Fault
from reference.runs.sharded.partition import Share
from reference.views.export import separator_named

_READING = ("format", "header", "limit", "strict")
_COLOR_FLAGS = {
    *("arboricity", "id_bits", "seed", "output", "separator", "raw_labels", "no_stages"),
    *Choices.__annotations__,
}
_WHOLE_GRAPH = ("certificate", "report", "lower_bound", "ids")
_notify = notice if ranks.RANK == 0 else lambda _: None


class _Report(NamedTuple):
    """What a command has to say. The last three are shown only if there is no fault."""

    share: Share
    fault: Fault | None
    proved: str
    fields: Json  # further keys for `--json`
    lines: list[str]  # further lines for the summary


def color(algorithm: str, flags: FlagValues) -> _Report:
    """Color the graph that the flags name, and write the colors. Call it through `on_all_ranks`."""
    separator = ranks.agreed(lambda: _check_color_flags(flags))
    a = None if flags["arboricity"] == "degeneracy" else flags["arboricity"]
    choices = cast("Choices", among(flags, Choices.__annotations__))
    request = run.Request(algorithm, choices, a, flags["id_bits"], flags["seed"])
    file = reading.File(flags["graph"], **among(flags, _READING))
    outcome = run.run(file, request, separator, _notify)
    share, job = outcome.share, outcome.job
    if flags["output"] and not outcome.fault:
        table.write(flags["output"], outcome.lines)
    if ranks.RANK == 0 and share.edges and not outcome.fault:
        suggest_compaction(flags, outcome.colors_used, job.parameters.a)
    trace = outcome.trace
    figures = {
        "colors_used": outcome.colors_used,
        "palette": trace.stages[-1].bounds["colors"],
        "iterations": sum(map(is_iteration, trace.stages)),
        "arboricity_bound": job.parameters.a,
        "rounds_scheduled": trace.total(),
        "rounds_active": sum(stage.rounds[1] for stage in trace.stages if stage.rounds),
        "messages": ranks.total(share.shard.messages),
        "exchanges": share.shard.exchanges,
    }
    fields = {"procedure": job.name, "branch": trace.branch(), **for_json(figures)}
    stated = job.stated() | {"id_range": outcome.common.id_range}
    reported = (  # the check does not speak for these figures
        "as reported: {colors_used} colors of a palette of {palette}, "
        "{rounds_active} active rounds of {rounds_scheduled} scheduled"
    )
    summary = [
        job.name + "".join(f", {name} = {value}" for name, value in stated.items()),
        *([f"branch: {fields['branch']}"] if fields["branch"] != "main" else []),
        shorten(reported.format_map(fields)),
    ]
    return _Report(share, outcome.fault, "a legal coloring", fields, summary)


def audit_coloring(flags: FlagValues) -> _Report:
    """Audit the coloring that the flags name. Call it through `on_all_ranks`."""
    ranks.agreed(lambda: _refuse_other_flags(flags, ("coloring", "colors")))
    if not flags["coloring"]:
        raise ranks.AgreedError("--engine sharded audits only colorings: give --coloring FILE")
    file = reading.File(flags["graph"], **among(flags, _READING))
    share, fault, used = audit.audit(file, flags["coloring"], flags["colors"], _notify)
    fields = {"procedure": "audit-coloring", "colors_used": used}
    return _Report(share, fault, f"a legal coloring with {counted(used, 'color')}", fields, [])


def on_all_ranks(work: Callable[[], _Report], flags: FlagValues) -> int:
    """Do a command's work, and print its verdict or its error once. Returns the exit status."""
    try:
        with ranks.or_abort():
            report = work()
    except ranks.AgreedError as error:
        _notify(f"error: {error}")
        return 2
    if ranks.RANK == 0:
        fields = _json_fields(report)
        shown = (
            json.dumps(fields)
            if flags["as_json"]
            else _summary_text(flags["graph"], report, fields)
        )
        stream = sys.stderr if flags["output"] in ("-", "/dev/stdout") else sys.stdout
        print(printable(shown), file=stream, flush=True)
    return int(report.fault is not None)


def _refuse_other_flags(flags: FlagValues, own: Collection[str]) -> None:
    """Refuse any flag that is given, but for those that both commands take and this one's `own`."""
    for name, value in flags.items():
        taken = name in own or name in ("graph", "engine", "as_json", *_READING)
        if not taken and value is not None and value is not False:
            flag = f"--{name.replace('_', '-')}"
            if name in _WHOLE_GRAPH:
                raise _needs_the_whole_graph(flag)
            raise InputError(f"--engine sharded takes no {flag}; leave out one of the two")


def _needs_the_whole_graph(flag: str) -> InputError:
    return InputError(
        f"{flag} needs the whole graph, which no rank of --engine sharded holds; "
        "leave it out, or use --engine local"
    )


def _check_color_flags(flags: FlagValues) -> str:
    """Refuse what `color` cannot do here. Returns what separates a label from its color."""
    _refuse_other_flags(flags, _COLOR_FLAGS)
    if (flags["output"] or "").lower().endswith((".json", ".graphml")):
        raise _needs_the_whole_graph(f"-o {flags['output']}")
    if (a := flags["arboricity"]) == "exact":
        raise _needs_the_whole_graph("--arboricity exact")
    if isinstance(a, str) and a != "degeneracy":
        raise InputError(f"arboricity must be a number or degeneracy, not {a!r}")
    if ranks.RANK == 0:  # which alone writes
        files.require_writable([flags["output"]], [flags["graph"]])
    return separator_named(flags["separator"])


def _json_fields(report: _Report) -> Json:
    fields: Json = {
        "vertices": report.share.vertices,
        "edges": report.share.edges,
        "reading": reading_as_json(report.share.reading),
        "verified": not report.fault,
        "shards": ranks.SIZE,
        "chain_certificate": False,
    }
    if fault := report.fault:
        culprit = list(map(str, fault.culprit))
        return fields | {"rule": fault.rule, "culprit": culprit, "message": fault.message}
    how = f"checked in {counted(ranks.SIZE, 'shard')}, with no chain certificate"
    return fields | {"proved": f"{report.proved}, {how}"} | report.fields


def _summary_text(path: str, report: _Report, fields: Json) -> str:
    share, read_as = report.share, how_read(report.share.reading)
    if report.fault:
        return "\n".join([f"REJECTED: {report.fault.message}", *read_as])
    vertices = counted(share.vertices, "vertex", "vertices")
    size = f"{path}: {vertices}, {counted(share.edges, 'edge')}, Δ = {share.max_degree:,}"
    return wrap("\n".join([size, *read_as, *report.lines, "", f"VERIFIED: {fields['proved']}"]))
