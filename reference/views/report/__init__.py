"""Reports: pages that work offline, and step through a certificate or a vertex program's rounds."""

from reference.views.report.page import (
    card,
    framed,
    of_counterexample,
    of_program,
    of_rejection,
    of_run,
    write,
)

__all__ = ["card", "framed", "of_counterexample", "of_program", "of_rejection", "of_run", "write"]
