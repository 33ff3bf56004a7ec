"""Read graphs as people have them. docs/formats.md is the manual."""

from certify.readers.formats import FLAGS, read_graph
from certify.readers.limits import Limits, parse_limits
from certify.readers.text import parse_json, read_text

__all__ = ["FLAGS", "Limits", "parse_json", "parse_limits", "read_graph", "read_text"]
