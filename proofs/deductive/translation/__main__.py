"""Prove the procedures' contracts and the paper's theorems, or only the files named by stem.

`--lint` only translates, and looks for assumptions. That needs no Why3.
"""

import sys

from certify.cli.console import exit_with
from proofs.deductive import provers
from proofs.deductive.translation import modules, verifying


def main(names: list[str]) -> int:
    if names != ["--lint"]:
        return provers.exit_status(verifying.verify, names)
    allowed = verifying.is_allowed(modules.translate(modules.read()))
    print("PASSED" if allowed else "FAILED")
    return 0 if allowed else 1


if __name__ == "__main__":
    exit_with(lambda: main(sys.argv[1:]))
