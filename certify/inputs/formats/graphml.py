"""GraphML and GEXF, by expat. Vertices are named by their ids, and nesting is flattened."""

from xml.parsers import expat

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs.builder import Listing
from certify.inputs.source import Source

_ROOTS = ("graphml", "gexf")
_HOLDERS = ("graph", "nodes", "edges")


def read(source: Source) -> Graph:
    # Expat allows nothing above the declaration. Its line numbers are shifted back below.
    text = source.text.lstrip()
    blank = source.text.count("\n", 0, len(source.text) - len(text))
    parser = expat.ParserCreate("utf-8")
    graphs: list[Listing] = []
    inside: list[str] = []

    def error_here(message: str) -> InputError:
        return InputError(f"line {parser.CurrentLineNumber + blank}: {message}")

    def read_opening_tag(tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2].lower()
        parent = inside[-1] if inside else None
        if parent is None and tag not in _ROOTS:
            raise error_here(f"this XML is <{tag[:40]}>, not <graphml> or <gexf>")
        # Other programs keep their own XML under <data>, with any tags.
        inside.append("data" if parent == "data" else tag)
        if len(inside) > source.limits.depth:
            raise error_here(source.limits.refusal("depth"))
        line = parser.CurrentLineNumber + blank
        if tag == "graph" and parent in _ROOTS:
            default = attributes.get("edgedefault") or attributes.get("defaultedgetype", "")
            graphs.append(Listing(f"line {line}", directed=default.lower() == "directed"))
        elif parent != "data" and tag in ("node", "edge", "hyperedge"):
            if tag == "hyperedge" or parent not in _HOLDERS or not graphs:
                raise error_here(f"<{tag}> in <{parent}> is not part of a graph")
            try:
                if tag == "node":
                    graphs[-1].nodes.append((attributes["id"], f"line {line}"))
                else:
                    ends = attributes["source"], attributes["target"]
                    graphs[-1].edges.append((*ends, f"line {line}"))
            except KeyError as missing:
                raise error_here(f"<{tag}> has no {missing} attribute") from None

    def refuse_entities(name: str, system: str | None, public: str | None, has_subset: int) -> None:
        if has_subset:
            raise error_here(
                "XML entity declarations are refused, as they can expand without bound"
            )

    parser.StartElementHandler = read_opening_tag
    parser.EndElementHandler = lambda tag: inside.pop()
    parser.StartDoctypeDeclHandler = refuse_entities
    try:
        parser.Parse(text.encode("utf-8", "surrogatepass"), True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        raise InputError(f"line {error.lineno + blank}: not valid XML: {cause}") from None
    return source.one_of(graphs, lambda graph: graph.place).graph(source)
