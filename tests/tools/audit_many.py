"""Run many audits in one process, with whichever arbcolor is first on the path.

`python audit_many.py JOBS RESULTS`: JOBS is a JSON list of lists of arguments. RESULTS gets, for
each, the exit status, the printed JSON or None, and what was said on standard error.
"""

import io
import json
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from unittest.mock import patch

from reference.cli import main


def audit(arguments):
    out, err = io.StringIO(), io.StringIO()
    with patch.object(sys, "argv", ["arbcolor", "audit", *arguments, "--json"]):
        try:
            with redirect_stdout(out), redirect_stderr(err):
                main()
        except SystemExit as stop:
            return stop.code, json.loads(out.getvalue() or "null"), err.getvalue()


if __name__ == "__main__":
    jobs = json.loads(Path(sys.argv[1]).read_text())
    Path(sys.argv[2]).write_text(json.dumps(list(map(audit, jobs))))
