import grimp

from tests.import_cycles import NoCycle


def test_a_cycle_through_a_package_itself_breaks_the_contract():
    contract, graph = NoCycle("no cycle", {}, {}), grimp.ImportGraph()
    graph.add_import(importer="p", imported="p.a")
    graph.add_import(importer="p.a", imported="p.b")
    assert contract.check(graph, verbose=False).kept
    graph.add_import(importer="p.b", imported="p")
    assert not contract.check(graph, verbose=False).kept
