import networkx as nx
import pytest

from certify.inputs.canonical import from_networkx
from certify.kernel import Rejected
from reference.audits import audit
from reference.runs import runner
from reference.views import report


@pytest.fixture
def lesmis():
    """A run with an iteration, unoriented edges and more than one layer."""
    return runner.run("legal", nx.les_miserables_graph(), p=8, id_bits=32)


@pytest.fixture
def rejected():
    """The page for an audit that must fail. Labels and colors are text, as from a file."""

    def page(graph, coloring=None, arcs=None, members=None, **limits):
        simple, _ = from_networkx(graph)
        given = coloring and {str(v): str(color) for v, color in coloring.items()}
        with pytest.raises(Rejected) as caught:
            if arcs:
                audit.orientation(simple, [(str(v), str(u)) for v, u in arcs])
            elif members:
                audit.mis(simple, members)
            else:
                audit.coloring(simple, given, **limits)
        return report.of_rejection(simple, caught.value, given, "graph")

    return page
