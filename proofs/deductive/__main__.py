"""Prove every goal of the core and the theorems, or of those named: `core`, or a file's stem."""

import sys
from concurrent.futures import Executor
from functools import partial
from pathlib import Path

from certify.cli.console import exit_with
from proofs.deductive import assumptions, provers, source, whyml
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


if __name__ == "__main__":
    exit_with(partial(provers.exit_status, verify, sys.argv[1:]))
