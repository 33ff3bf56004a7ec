"""Prove every goal of the core and the theorems, or those of the files named."""

import argparse
import os
import sys
from concurrent.futures import Executor, ThreadPoolExecutor
from functools import partial
from pathlib import Path

from proofs.deductive import assumptions, negations, provers, source, whyml
from proofs.deductive.provers import VerifierError


def verify(folder: Path, pool: Executor, names: list[str]) -> bool:
    faults = assumptions.faults()
    for fault in faults:
        print(f"NOT ALLOWED {fault}")
    lines = source.join(source.read())
    core = source.write(lines, folder)
    origins = {core: [line.origin for line in lines]}
    for path, text in whyml.read(whyml.OF_THE_CORE).items():
        if path != "specification.mlw":  # which holds definitions only
            origins[provers.in_library(folder, path)] = provers.origins(path, text)
    files = list(origins)
    if unknown := set(names).difference(file.stem for file in files):
        raise VerifierError(f"there is no file to prove named {min(unknown)}")
    files = [file for file in files if file.stem in names or not names]
    pending = [(file, pool.submit(provers.goals, folder, file)) for file in files]
    proved = not faults
    for file, goals in pending[1:] + pending[:1]:  # the core's take the longest to come
        prove = partial(provers.prove, attempts=provers.SHORT if file == core else provers.LONG)
        proved &= provers.report(folder, file, pool.map(prove, goals.result()), origins[file])
    return proved


def main(argv: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser("python -m proofs.deductive", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="core, or a .mlw file's stem")
    parser.add_argument(
        "--negate",
        action="store_true",
        help="negate each test of the core, or of the functions named, and see the proof fail",
    )
    arguments = parser.parse_args(argv)
    job = negations.all_fail if arguments.negate else verify
    try:
        with provers.workspace() as folder, ThreadPoolExecutor(os.cpu_count()) as pool:
            good = job(folder, pool, arguments.names)
    except VerifierError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    print("PASSED" if good else "FAILED")
    return 0 if good else 1


if __name__ == "__main__":
    sys.exit(main())
