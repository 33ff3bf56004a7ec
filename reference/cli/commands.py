"""The subcommands. Each returns its exit status."""

from typing import Any

import click

from certify.cli.console import notice
from certify.cli.summary import how_read
from certify.errors import InputError
from certify.graph import Graph
from certify.inputs import parse_limits, read_graph
from certify.inputs.certificate import load_certificate
from certify.inputs.source import size_of
from certify.inputs.text import name_of
from reference.audits.audit import KINDS
from reference.audits.reading import arcs_of
from reference.cli import comparison, options
from reference.cli.launch import Commands, starting_mpi
from reference.cli.task import Task
from reference.runs import files, jobs, replay, runner
from reference.runs.catalog import ALGORITHMS, ON_ARCS, PROCEDURES
from reference.views import conversion


def _examples_for_help(*lines: str) -> str:
    return "\b\nExamples:\n" + "\n".join(f"  arbcolor {line}" for line in lines)


@click.group(
    cls=Commands, epilog=_examples_for_help("color example:lesmis -p 8 --certificate proof.json")
)
@click.version_option(package_name="arbcolor")
def arbcolor() -> None:
    """Barenboim and Elkin's distributed coloring, with every result checked.

    GRAPH is a path, - for standard input, or example:NAME. The exit status is 0 for verified, 1
    for rejected, and 2 for bad input or usage.
    """


@arbcolor.command(
    epilog=_examples_for_help(
        "color example:lesmis --compact 30 -o colors.tsv",
        "color example:karate --algorithm tradeoff -t 3 --id-bits 32",
    )
)
@click.argument("graph")
@click.option(
    "--algorithm",
    type=options.Name(ALGORITHMS, PROCEDURES, "arbcolor run {} GRAPH"),
    default="legal",
    metavar="NAME",
    help=f"One of {', '.join(ALGORITHMS)}.  [default: legal]",
)
@options.combined(options.algorithms, options.lower_bound)
@click.option("--no-stages", is_flag=True, help="Check only the final coloring, which is quicker.")
@options.combined(options.model, options.ids, options.engine_option(*options.ENGINES))
@options.combined(options.writing, options.reading)
def color(algorithm: str, **flags: Any) -> int:
    """Color a graph legally."""
    if flags["engine"] == "sharded":
        with starting_mpi("--engine sharded"):
            from reference.cli import sharded
        return sharded.on_all_ranks(lambda: sharded.color(algorithm, flags), flags)
    return _run_on_engine(algorithm, flags)


@arbcolor.command(
    help=f"Run one procedure of the paper.\n\nPROCEDURE is one of {', '.join(PROCEDURES)}.",
    epilog=_examples_for_help("run arbdefective example:lesmis -k 3 -t 2 --id-bits 32"),
)
@click.argument(
    "procedure",
    type=options.Name(PROCEDURES, ALGORITHMS, "arbcolor color GRAPH --algorithm {}"),
    metavar="PROCEDURE",
)
@click.argument("graph")
@click.option("-k", type=int, help="Colors of an arbdefective coloring.  [default: 2]")
@click.option("-t", type=int, help="A partial orientation has deficit ⌊a/t⌋.  [default: 2]")
@click.option("-p", type=int, help="For defective: the defect is ⌊Δ/p⌋.  [default: 2]")
@click.option("-d", type=int, help="For arb-recolor and arb-kuhn: the arbdefect.  [default: ⌊A/2⌋]")
@click.option(
    "--orientation", metavar="FILE", help=f"Read the arcs to start from. For {', '.join(ON_ARCS)}."
)
@options.combined(options.mu, options.model, options.ids, options.engine_option("local", "mpi"))
@options.combined(options.writing, options.reading)
def run(procedure: str, **flags: Any) -> int:
    return _run_on_engine(procedure, flags)


@arbcolor.command(epilog=_examples_for_help("arboricity example:karate -o forests.tsv"))
@click.argument("graph")
@options.combined(options.writing, options.reading)
def arboricity(**flags: Any) -> int:
    """Find the fewest forests, and prove that fewer cannot do."""
    return Task.of(flags).finish(runner.exact_arboricity)


@arbcolor.command(epilog=_examples_for_help("orient example:karate -o arcs.tsv"))
@click.argument("graph")
@click.option("--acyclic", is_flag=True, help="Allow no cycle. The answer is then the degeneracy.")
@options.combined(options.writing, options.reading)
def orient(acyclic: bool, **flags: Any) -> int:
    """Orient the edges with the least out-degree, and prove it least."""
    return Task.of(flags).finish(lambda graph: runner.minimum_orientation(graph, acyclic))


@arbcolor.command(
    epilog=_examples_for_help(
        "audit graph.col --coloring colors.tsv --colors 12",
        "audit graph.col --orientation arcs.tsv",
    )
)
@click.argument("graph")
@click.option("--coloring", metavar="FILE", help="A color for each vertex.")
@click.option("--orientation", metavar="FILE", help="Arcs, as lines `child parent`.")
@click.option("--mis", metavar="FILE", help="The members of a maximal independent set.")
@click.option("--layers", metavar="FILE", help="An H-partition: a layer for each vertex.")
@click.option("--forests", metavar="FILE", help="Lines of an edge's ends and its forest.")
@click.option("--order", metavar="FILE", help="A degeneracy order: each vertex once.")
@options.combined(options.limits, options.lower_bound)
@click.option(
    "--result-header", metavar="yes|no", help="Whether the result's first row is a header."
)
@click.option("--result-shift", metavar="K", help="Add K to the result's vertex numbers.")
@options.engine_option("local", "sharded")
@options.combined(options.writing, options.reading)
def audit(**flags: Any) -> int:
    """Verify another program's result."""
    if flags.pop("engine") == "sharded":
        with starting_mpi("--engine sharded"):
            from reference.cli import sharded
        return sharded.on_all_ranks(lambda: sharded.audit_coloring(flags), flags)
    given = [name for name in KINDS if flags[name]]
    if len(given) != 1:
        raise InputError(f"give either --{' FILE, or --'.join(KINDS)} FILE")
    kind, path = KINDS[given[0]], flags[given[0]]
    for limit in (limit for other in KINDS.values() for limit in other.limits):
        if limit not in kind.limits and flags[limit] is not None and flags[limit] is not False:
            owners = " or ".join(f"--{name}" for name in KINDS if limit in KINDS[name].limits)
            raise InputError(f"--{limit.replace('_', '-')} goes with {owners}")
    task = Task.of(flags, path)

    def work(graph: Graph) -> runner.Run[str]:
        answer = task.result(kind.read, path, graph)
        if flags["orientation"] and graph.edges and not answer and flags["deficit"] is None:
            raise InputError(f"{name_of(path)}: it is empty: no edge has an arc")
        task.audited = answer if flags["coloring"] else None
        limits = options.among(flags, kind.limits)
        return kind.audit(graph, answer, **limits, strict=task.reading.strict, notify=notice)

    return task.finish(work)


@arbcolor.command("replay", epilog=_examples_for_help("replay graph.col proof.json --ids ids.tsv"))
@click.argument("graph")
@click.argument("stored", metavar="CERTIFICATE")
@options.combined(options.id_bits, options.seed, options.ids, options.as_json, options.reading)
def replay_certificate(
    stored: str, ids: str | None, id_bits: int | None, seed: int, **flags: Any
) -> int:
    """Check that a certificate is this algorithm's own run."""
    task = Task.of(flags, stored, ids)

    def work(graph: Graph) -> runner.Run[str]:
        certificate = load_certificate(stored, parse_limits(task.reading.limit))
        own = None if ids is None else task.ids(ids, graph)
        run: runner.Run[str] = replay.replay(graph, certificate, own, id_bits, seed)
        if silent := replay.silent_claims(run.certificate):
            notice(f"no rounds were compared for {silent} of the claims, which state none")
        return run

    return task.finish(work, "REPLAYED: at every stage, this is the reference's run")


@arbcolor.command(
    help="Write a graph as it was read.\n\nThe format is that of FILE's extension: "
    f"{' '.join(conversion.EXTENSIONS)}.",
    epilog=_examples_for_help(
        "convert graph.xlsx -o -", "convert example:karate -o karate.graphml"
    ),
)
@click.argument("source", metavar="GRAPH")
@click.option("-o", "--output", required=True, metavar="FILE", help="With -, print an edge list.")
@options.reading
def convert(source: str, output: str, **flags: Any) -> int:
    files.require_writable([output], [source])
    extension, name = (
        conversion.writable_extension(output),
        "the output" if output == "-" else output,
    )
    graph = read_graph(source, notify=notice, **flags)
    reading = graph.reading._replace(guesses=())  # whose line would advise this very command
    notice("\n".join([f"{name_of(source)}: {size_of(graph)}", *how_read(reading)]))
    data = conversion.converted(graph, extension, lambda message: notice(f"{name}: {message}"))
    files.write_all({output: data})
    return 0


@arbcolor.command(epilog=_examples_for_help("compare example:lesmis --id-bits 32"))
@click.argument("graph")
@options.combined(options.algorithms, options.model, options.plot, options.as_json)
@options.reading
def compare(**flags: Any) -> int:
    """Run every algorithm, and compare their colors and rounds."""
    return comparison.print_comparison(**flags)


@arbcolor.command(epilog=_examples_for_help("plan --vertices 1000000000 --arboricity 100000"))
@click.option(
    "--vertices", type=int, required=True, metavar="N", help="The number of vertices, up to 10^18."
)
@click.option(
    "--arboricity", type=int, required=True, metavar="A", help="The bound a on the arboricity."
)
@click.option(
    "--max-degree",
    type=int,
    metavar="D",
    help="The greatest degree Δ, which compaction needs.  [default: N−1]",
)
@options.combined(options.algorithms, options.epsilon, options.id_bits)
@options.combined(options.plot, options.as_json)
def plan(**flags: Any) -> int:
    """Give each algorithm's palette and rounds, with no graph."""
    return comparison.print_plan(**flags)


def _run_on_engine(name: str, flags: options.FlagValues) -> int:
    if flags["seed"] and flags["id_bits"] is None:
        notice("--seed changes nothing without --id-bits")

    def lead(engine: runner.Engine) -> int:
        arcs, ids = flags.get("orientation"), flags["ids"]
        task = Task.of(flags, arcs, ids)
        return task.finish(
            lambda graph: runner.run(
                name,
                graph,
                arcs=None if arcs is None else task.result(arcs_of, arcs, graph),
                ids=None if ids is None else task.ids(ids, graph),
                engine=engine,
                status=task.status,
                stages=not flags.get("no_stages"),
                **task.settings,
            )
        )

    if flags["engine"] == "local":
        return lead(jobs.locally)
    with starting_mpi("--engine mpi"):
        from reference.runs import mpi
    return mpi.with_workers(lambda: lead(mpi.across_ranks))
