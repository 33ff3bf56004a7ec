import json

import pytest

from certify import InputError, read_graph


def test_ends_that_fit_twice_follow_the_writer_and_name_the_other_flag(read, notices):
    data = {"nodes": [{"name": v} for v in (2, 0, 1)], "links": [{"source": 0, "target": 1}]}
    assert read(json.dumps(data))[1] == ["0-2"] and "--format json-ids gives" in notices[0]
    assert read(json.dumps(data), format="json-ids")[1] == ["0-1"]
    assert read(json.dumps(data | {"multigraph": False}))[1] == ["0-1"]


SIX = [[0, 1, 2, 3, 4, 0], [1, 2, 3, 4, 0, 2]]


def test_lists_in_json_may_name_neighbors_by_number(read):
    assert read(json.dumps({0: [1, 2], 1: [], 7: []})) == (list("0127"), ["0-1", "0-2"])


def test_lists_in_json_name_their_vertices_in_the_order_of_their_keys(saved):
    lists = {v: [v + 1] for v in range(20)}
    assert read_graph(saved(json.dumps(lists))).listed_in_order
    assert not read_graph(saved(json.dumps(dict(reversed(lists.items()))))).listed_in_order


@pytest.mark.parametrize(
    "value",
    [
        {"source": [0, 1], "target": [1, 2]},
        {"edge_index": SIX},
        {"edges": [[0, 1]]},
        {0: [0, 1], 1: [1, 0]},
        {0: [[1, 0.5]], 1: [[0, 0.5]]},
        {"a": 1, "b": 2},
    ],
)
def test_other_objects_of_lists_are_refused(value, read):
    with pytest.raises(InputError, match="of neighbors"):
        read(json.dumps(value))
