"""The parts of a rejection's words. They are not trusted, as they only serve to say no."""

from collections.abc import Sequence
from enum import StrEnum

# A plain text, or a subject and what is said of it.
Reason = str | tuple[str, str]


class Subject(StrEnum):
    """What a reason speaks of, where a sentence for people can put a name instead."""

    IT = "it"  # the certificate, the claim or the result that is rejected
    ITS = "its"
    VERTEX = "a vertex"  # the culprit
    VERTEX_S = "a vertex's"
    FIRST = "the first vertex"  # of the culprits; the others are too many of its neighbors


def join_first_twelve(names: Sequence[str]) -> str:
    return ", ".join(names[:12]) + (f", ... ({len(names)} in all)" if names[12:] else "")
