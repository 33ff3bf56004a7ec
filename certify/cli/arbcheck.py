"""The `arbcheck` command. It imports little, so that it starts quickly."""

import argparse
import gc
import json
from typing import NoReturn

from certify.cli import sentences, summary
from certify.cli.console import exit_with, notice, progress, show
from certify.errors import InputError
from certify.inputs import FLAGS, STRICT, parse_limits, read_graph
from certify.inputs.certificate import load_certificate
from certify.inputs.source import size_of
from certify.kernel import Rejected, check
from certify.requirement import parse_requirement

ROUNDS = "Rounds are worst-case bounds. `arbcolor replay` checks the run itself."
EPILOG = """\
example:
  arbcolor color graph.col --certificate proof.json
  arbcheck graph.col proof.json --require legal

exit status: 0 verified, 1 rejected, 2 bad input or usage"""


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> NoReturn:
        from importlib.metadata import version  # which would slow every other start

        print(f"arbcheck, version {version('arbcolor')}")
        parser.exit()


def main() -> NoReturn:
    parser = argparse.ArgumentParser(
        prog="arbcheck",
        description="Check a certificate against its graph, independently of whatever wrote it.",
        epilog=EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("graph", metavar="GRAPH", help="a file, - or example:NAME")
    parser.add_argument("certificate", metavar="CERTIFICATE", help="a JSON file, or -")
    parser.add_argument(
        "--require",
        action="append",
        default=[],
        metavar="KIND[,FIGURE=MOST...]",
        help="Reject the certificate unless it proves this kind of result, with figures no greater "
        "than these, as in legal,colors=5 or orientation,out_degree=4,deficit=0.",
    )
    parser.add_argument("--strict", action="store_true", help=STRICT)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    for name, metavar, text in FLAGS:
        parser.add_argument(f"--{name}", metavar=metavar, help=text)
    # Nothing here forms cycles, and the collector would walk the graph again and again.
    gc.disable()
    exit_with(lambda: _check_and_print_verdict(parser.parse_args()))


def _check_and_print_verdict(options: argparse.Namespace) -> int:
    if options.graph == options.certificate == "-":
        raise InputError("only one of GRAPH and CERTIFICATE can come from standard input")
    requirements = list(map(parse_requirement, options.require))
    doing = "reading the graph"
    try:
        with progress(lambda: doing):
            flags = {name: getattr(options, name) for name, _, _ in FLAGS}
            graph = read_graph(options.graph, **flags, notify=notice, strict=options.strict)
            doing = "reading the certificate"
            certificate = load_certificate(options.certificate, parse_limits(options.limit))
            doing = "checking"
            verdict = check(graph, certificate)
            for requirement in requirements:
                requirement.hold(verdict)
    except Rejected as error:
        if options.json:
            print(json.dumps(summary.rejection_as_json(graph, error)))
        else:
            show(
                "\n".join(
                    [f"REJECTED: {sentences.rejection(error)}", *summary.how_read(graph.reading)]
                )
            )
        return 1
    for text in summary.notices(verdict):
        notice(text)
    if options.json:
        print(json.dumps(summary.verdict_as_json(graph, verdict)))
    else:
        show("\n".join([size_of(graph), *summary.how_read(graph.reading)]))
        print(f"{summary.heading(verdict)}\n\n{summary.table(verdict)}\n")
        if verdict.rounds_scheduled:
            print(f"{ROUNDS}\n")
        show(summary.verified(verdict))
    return 0
