from certify.inputs import read_graph


def test_each_public_graph_opens_with_no_flag_and_has_its_published_counts(shared_row):
    notices = []
    graph = read_graph(shared_row["path"], notify=notices.append)
    assert graph.vertices == shared_row["vertices"]
    assert graph.edges == shared_row["edges"]
    assert graph.max_degree == shared_row["max_degree"]
    loops = [int(notice.split()[-2]) for notice in notices if "self-loops" in notice]
    assert sum(loops) == shared_row["self_loops"]


def test_content_alone_tells_each_public_graphs_format(shared_row, saved):
    graph = read_graph(saved(shared_row["path"].read_bytes(), "nameless"))
    assert (graph.vertices, graph.edges) == (shared_row["vertices"], shared_row["edges"])
