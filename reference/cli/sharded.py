"""`color --engine sharded`: the flags that it takes, and its verdict. Rank 0 alone speaks."""

from __future__ import annotations

import json
import sys
import textwrap
from typing import TYPE_CHECKING, cast

from certify.cli.console import notice, printable
from certify.cli.summary import for_json, shorten
from certify.errors import InputError, missing_extra
from certify.inputs.source import counted
from reference.central.certificate import Json
from reference.cli.options import FlagValues, take
from reference.cli.task import suggest_compaction
from reference.runs import files
from reference.runs.parameters import Choices
from reference.views.export import separator_named

if TYPE_CHECKING:
    from reference.runs.sharded.run import Outcome

_READING = ("format", "header", "limit")
_TAKEN = {
    *("graph", "engine", "arboricity", "id_bits", "seed"),
    *("output", "separator", "raw_labels", "as_json"),
    *_READING,
    *Choices.__annotations__,
}
_WHOLE_GRAPH = ("certificate", "report", "lower_bound", "ids")


def color(algorithm: str, flags: FlagValues) -> int:
    """The exit status. Every rank calls this, with the same flags."""
    try:
        from reference.engines import ranks
    except (ImportError, RuntimeError):
        raise missing_extra("--engine sharded", "mpi", "mpi4py", "mpich") from None
    from reference.runs.sharded import run, table
    from reference.runs.sharded.reading import File

    leads, path = ranks.RANK == 0, flags["output"]
    notify = notice if leads else lambda _: None
    try:
        with ranks.or_abort():
            mark = ranks.agreed(lambda: _admit(flags, leads))
            a = None if flags["arboricity"] == "degeneracy" else flags["arboricity"]
            choices = cast("Choices", take(flags, *Choices.__annotations__))
            request = run.Request(algorithm, choices, a, flags["id_bits"], flags["seed"])
            outcome = run.run(File(flags["graph"], **take(flags, *_READING)), request, mark, notify)
            if path and not outcome.fault:
                table.write(path, outcome.lines)
            shard = outcome.share.shard
            traffic = {"messages": ranks.total(shard.messages), "exchanges": shard.exchanges}
    except ranks.AgreedError as error:
        notify(f"error: {error}")
        return 2
    if leads:
        if outcome.share.edges and not outcome.fault:
            suggest_compaction({**flags, **choices}, outcome.colors_used, outcome.job.parameters.a)
        fields = _fields(outcome, ranks.SIZE, traffic)
        shown = json.dumps(fields) if flags["as_json"] else _text(flags["graph"], outcome, fields)
        stream = sys.stderr if path in ("-", "/dev/stdout") else sys.stdout
        print(printable(shown), file=stream, flush=True)
    return int(outcome.fault is not None)


def _admit(flags: FlagValues, writes: bool) -> str:
    """Refuse what this engine cannot do. Returns what separates a label from its color."""
    path = flags["output"] or ""
    given = [name for name, value in flags.items() if value is not None and value is not False]
    whole = [f"--{name.replace('_', '-')}" for name in given if name in _WHOLE_GRAPH]
    whole += ["--arboricity exact"] * (flags["arboricity"] == "exact")
    whole += [f"-o {path}"] * path.lower().endswith((".json", ".graphml"))
    for flag in whole:
        raise InputError(
            f"{flag} needs the whole graph, which no rank of --engine sharded holds; "
            "leave it out, or take --engine local or mpi"
        )
    for name in given:
        if name not in _TAKEN:
            flag = f"--{name.replace('_', '-')}"
            raise InputError(f"--engine sharded reads a plain edge list, and takes no {flag}")
    if isinstance(a := flags["arboricity"], str) and a != "degeneracy":
        raise InputError(f"arboricity must be a number or degeneracy, not {a!r}")
    if writes:
        files.require_writable([flags["output"]], [flags["graph"]])
    return separator_named(flags["separator"])


def _fields(outcome: Outcome, shards: int, traffic: dict[str, int]) -> Json:
    """The check speaks for `proved` alone. The other figures are as the run reports them."""
    share, trace, fault = outcome.share, outcome.trace, outcome.fault
    fields: Json = {
        "vertices": share.vertices,
        "edges": share.edges,
        "verified": not fault,
        "shards": shards,
        "chain_certificate": False,
    }
    if fault:
        culprit = list(map(str, fault.culprit))
        return fields | {"rule": fault.rule, "culprit": culprit, "message": fault.message}
    figures = {
        "colors_used": outcome.colors_used,
        "palette": trace.stages[-1].bounds["colors"],
        "iterations": sum(stage.statement == "Theorem 3.2" for stage in trace.stages),
        "arboricity_bound": outcome.job.parameters.a,
        "rounds_scheduled": trace.total(),
        "rounds_active": sum(stage.rounds[1] for stage in trace.stages if stage.rounds),
    }
    proved = f"a legal coloring, checked in {counted(shards, 'shard')}, with no chain certificate"
    fields |= {"procedure": outcome.job.name, "proved": proved, "branch": trace.branch()}
    return fields | for_json(figures | traffic)


def _text(source: str, outcome: Outcome, fields: Json) -> str:
    if outcome.fault:
        return f"REJECTED: {outcome.fault.message}"
    share = outcome.share
    stated = outcome.job.stated() | {"id_range": outcome.common.id_range}
    reported = (
        "as reported: {colors_used} colors of a palette of {palette}, "
        "{rounds_active} active rounds of {rounds_scheduled} scheduled"
    )
    lines = [
        f"{source}: {share.vertices:,} vertices, {share.edges:,} edges, Δ = {share.max_degree:,}",
        outcome.job.name + "".join(f", {name} = {value}" for name, value in stated.items()),
        *([f"branch: {fields['branch']}"] if fields["branch"] != "main" else []),
        shorten(reported.format_map(fields)),
        "",
        f"VERIFIED: {fields['proved']}",
    ]
    return "\n".join(textwrap.fill(line, 80, subsequent_indent="  ") for line in lines)
