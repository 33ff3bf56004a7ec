"""Prove the procedures' contracts, and the arguments and theorems that go with them."""

import argparse
import os
import sys
from concurrent.futures import ThreadPoolExecutor

from proofs.deductive import provers
from proofs.deductive.translation import modules, verifying


def main(argv: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser("python -m proofs.deductive.translation", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="a file's stem")
    parser.add_argument("--lint", action="store_true", help="only translate, which needs no Why3")
    parser.add_argument("--negate", action="store_true", help="negate each test, and see it fail")
    arguments = parser.parse_args(argv)
    job = verifying.negations_fail if arguments.negate else verifying.verify
    try:
        if arguments.lint:
            good = verifying.is_allowed(modules.translate(modules.read()))
        else:
            with provers.workspace() as folder, ThreadPoolExecutor(os.cpu_count()) as pool:
                good = job(folder, pool, arguments.names)
    except provers.VerifierError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    print("PASSED" if good else "FAILED")
    return 0 if good else 1


if __name__ == "__main__":
    sys.exit(main())
