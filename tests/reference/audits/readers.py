"""The readers of results, called on a path with the options as keywords."""

from functools import partial

from reference.audits import reading


def read_file(read, path, graph, **options):
    return reading.read_result(read, path, graph, reading.ResultOptions(**options))[0]


read_coloring = partial(read_file, reading.coloring_of)
read_arcs = partial(read_file, reading.arcs_of)
read_members = partial(read_file, reading.members_of)
