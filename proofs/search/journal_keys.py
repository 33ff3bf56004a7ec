"""The text by which a journal knows a search. It is a file format, written out here in full.

The names below are those that classes and fields had in the first release, and need not match
today's. To change one orphans users' journals. A new option is written only where it is set, so
that a search without it keeps its key.
"""

from collections.abc import Mapping

from proofs.search.commands import Command, Stream
from proofs.search.functions import Function, VertexProgram
from proofs.search.labellings import Labellings
from proofs.search.requirement import Requirement


def journal_key(
    runner: Command | Stream | Function, must: Requirement, labellings: Labellings, inputs: object
) -> str:
    """A text that differs between any two searches that could judge one graph differently."""
    parts = f"runner={_runner(runner)}, must={_requirement(must)}, "
    parts += f"labellings={_labellings(labellings)}"
    return f"Foreign({parts})" if inputs is None else f"Foreign({parts}, inputs={inputs!r})"


def _runner(runner: Command | Stream | Function) -> str:
    if isinstance(runner, Stream):
        return _record("Stream", {"command": runner.command, "timeout": runner.timeout}, {})
    always: dict[str, object]
    if isinstance(runner, Command):
        always = {"command": runner.command, "timeout": runner.timeout}
        always |= {"header": runner.header, "shift": runner.shift}
        return _record("Command", always, {"graph_format": runner.graph_format})
    always = {"function": runner.function, "timeout": runner.timeout}
    if isinstance(runner, VertexProgram):
        always |= {"max_rounds": runner.max_rounds, "id_bits": runner.id_bits}
        return _record("VertexProgram", always, {"max_message_bits": runner.max_message_bits})
    return _record("Function", always, {})


def _requirement(must: Requirement) -> str:
    always = {
        "defect": must.defect,
        "arbdefect": must.arbdefect,
        "colors": must.colors,
        "allow_negative": must.allow_negative,
        "mis": must.mis,
        "orientation": must.orientation,
        "out_degree": must.out_degree,
        "deficit": must.deficit,
        "allow_cycles": must.allow_cycles,
    }
    if_set = {
        "layers": must.layers,
        "forests": must.forests,
        "palette": must.palette,
        "degree": must.degree,
        "count": must.count,
        "check": must.check,
    }
    return _record("Requirement", always, if_set)


def _labellings(labellings: Labellings) -> str:
    always = {"most": labellings.most, "id_bits": labellings.id_bits, "seed": labellings.seed}
    if_set = {
        "rooted": labellings.rooted,
        "sampled_above": labellings.sampled_above,
        "rerun": labellings.rerun,
        "wide": labellings.wide,
        "directed": labellings.directed,
    }
    return _record("Labellings", always, if_set)


def _record(name: str, always: Mapping[str, object], if_set: Mapping[str, object]) -> str:
    """`name(key=value, ...)`, with all of `always` and those of `if_set` that are set."""
    kept = {key: x for key, x in if_set.items() if x is not None and x is not False}
    return f"{name}({', '.join(f'{key}={x!r}' for key, x in {**always, **kept}.items())})"
