"""Compare an audited orientation, or audited forests, with the best that the graph allows."""

from dataclasses import replace

from certify.kernel import check
from reference.runs.inputs import Label
from reference.runs.runner import Run


def with_lower_bound(audited: Run[Label], best: Run[Label], figure: str) -> Run[Label]:
    """The audit, with the least possible value of a figure as its verdict's `lower_bound`.

    `best` is a checked optimum. If the audited result is as good, its witness takes the place of
    the optimum's, and the certificate then proves it optimal. Otherwise the certificate stays the
    audit's, and the bound rests on the optimum's certificate.
    """
    found, least = (run.verdict.figures[figure] for run in (audited, best))
    if found == least:
        document = best.certificate
        document["claims"][0]["witness"] = audited.certificate["claims"][0]["witness"]
        audited = replace(audited, certificate=document, verdict=check(audited.graph, document))
    audited.verdict.lower_bound, audited.verdict.optimal = least, found == least
    return audited
