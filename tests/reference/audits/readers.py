"""The readers of results, called on a path with the options as keywords."""

from functools import partial

from certify.inputs import parse_limits
from certify.inputs.source import opened
from reference.audits import reading


def read_file(read, path, graph, encoding=None, limit=None, notify=None, **flags):
    source = opened(path, parse_limits(limit), encoding, notify, flags)
    return reading.read_result(read, source, graph)


read_coloring = partial(read_file, reading.coloring_of)
read_arcs = partial(read_file, reading.arcs_of)
read_members = partial(read_file, reading.members_of)
