"""Read graphs as people have them. docs/formats.md is the manual."""

from certify.inputs.quotas import Limits, parse_limits
from certify.inputs.reading import FLAGS, STRICT, read_graph
from certify.inputs.text import parse_json, read_text

__all__ = ["FLAGS", "STRICT", "Limits", "parse_json", "parse_limits", "read_graph", "read_text"]
