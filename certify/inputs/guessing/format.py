"""Tell a text's format: by a mark, then by the extension, then by weaker signs.

A format that is not read, and would pass for an edge list, is refused by its name.
"""

import re
from importlib import import_module

from certify.errors import InputError
from certify.inputs.dot_marks import OPENING as DOT_OPENING
from certify.inputs.source import Source

_HEAD = 1 << 16
_TOP = r"\A(?:\s*+.*+\n){0,2}?\s*+"  # on top, or below a title
_DOT_NAME = r'\s*+(?:"[^"]*"|[\w.]*+)\s*+(?://.*+\s*+)*'
# The format, a piece that the lower-cased head must hold, and a line that only this format has.
_MARKS = [
    ("adjlist", "# gmt ", r"^#.*\n# gmt \w{3} \w{3} .*\n#"),
    ("dimacs", "p", r"^[ \t]*p[ \t]+(?:edges?|col|[a-z]{2,}[ \t]+[0-9]+)[ \t]+[0-9]"),
    ("mtx", "%matrixmarket", r"^[ \t]*%%?matrixmarket"),
    ("pajek", "*vertices", r"^[ \t]*\*vertices[ \t]+[0-9]"),
    ("ligra", "adjacencygraph", r"\A\s*+(?:weighted)?adjacencygraph\s+[0-9]+\s+[0-9]+\s"),
    ("graph6", "6<<", r"^>>(?:graph|sparse|digraph)6<<"),
    ("graphml", "<", _TOP + r"<(?:\?xml|!--|!doctype|(?:\w+:)?(?:graphml|gexf))"),
    ("gml", "graph", r"(?:^|[\"0-9] )[ \t]*graph\s*\["),
    ("dot", "graph", r"(?:^|\*/)[ \t]*(?:strict\s+)?(?:di)?graph\b" + _DOT_NAME + r"\{(?!['}])"),
    ("json", "{", r"\A\s*+(?:\[\s*)?\{\s*\}|" + _TOP + r'(?:\[\s*)?\{\s*"'),
]
_EXTENSIONS = {
    ".adjlist": "adjlist",
    ".col": "dimacs",
    ".clq": "dimacs",
    ".dimacs": "dimacs",
    ".graph": "metis",
    ".metis": "metis",
    ".mtx": "mtx",
    ".g6": "graph6",
    ".s6": "graph6",
    ".d6": "graph6",
    ".graphml": "graphml",
    ".gexf": "graphml",
    ".gml": "gml",
    ".dot": "dot",
    ".gv": "dot",
    ".json": "json",
}
# The formats that are not read, with a piece and a line as in _MARKS.
_UNREAD = [
    ("UCINET DL", "dl", r"^\s*dl(?:\s*$|[\s,]+(?:n[rcm]?|format)\b)(?s:.*?)^\s*data\s*:"),
    ("UCINET VNA", "*", r"^\s*\*(?:node|tie) data"),
    ("LEDA", "leda.graph", r"^\s*leda\.graph"),
    ("Harwell-Boeing", "i", r"^[rcpiq][suhzr][ae](?: +[0-9]+){3,4} *\n *\("),
    ("a Ligra hypergraph", "hypergraph", r"\A\s*(?:weighted)?adjacencyhypergraph\s"),
    ("a dict as Python prints it", "{", r"\A\s*\{[^\s:{}]++: [\[{(]"),
    ("GDF", "def>", r"^\s*(?:node|edge)def>"),
    ("Tulip", "(tlp", r"^\s*\(tlp"),
    ("LEMON", "@", r"^@(?:nodes|arcs|edges)\s*$"),
    ("Turtle", "@prefix", r"^@prefix \S*: *<"),
    ("TSPLIB", "_section", r"^\s*(?:node_coord|edge_data|edge_weight)_section"),
    ("SteinLib", "section graph", r"^\s*section graph"),
    ("gSpan", "v ", r"^t [#0-9].*\nv [0-9]+ "),
    ("nauty's listing", ", order ", r"^graph [0-9]+, order [0-9]+\.$"),
    ("a logic program", "edge(", r"^edge\(\w+, ?\w+\)\.\s"),
    (
        "a sparse matrix as scipy or MATLAB prints it",
        "  (",
        r"\A(?:.*+\n){0,4}?(?: ++\([0-9]++, ?[0-9]++\)[ \t]++[-+.e0-9]++\n)++\s*+\Z",
    ),
    ("Mermaid", "--", r"^\s*(?:graph|flowchart) +(?:td|tb|bt|lr|rl)\b.*\n(?s:.*?)--[->]"),
    ("Pajek without *Vertices", "*", r"^\s*\*(?:edges|arcs)(?:list)?\s*$"),
    ("LaTeX", "\\begin{", r"^\s*\\begin\{"),
    ("HTML or SVG", "<", r"^\s*<(?:table|html|svg)\b"),
    ("networkx's drawing in text", "─", r"^[╙╟]── "),
    ("YAML", ":", r"^(?:nodes|vertices|edges|links):\s*\n\s*- "),
    ("a Git LFS pointer", "git-lfs", r"\Aversion \S+git-lfs"),
]
_UNREAD_EXTENSIONS = {
    ".lgl": "LGL",
    ".tgf": "Trivial Graph Format",
    ".grf": "Scotch",
    ".hgr": "an hMETIS hypergraph",
    ".stu": "an examination timetable, in which each row is a clique",
    ".dzn": "MiniZinc data",
}


def format_of(source: Source) -> str:
    if marked := marked_format(source):
        return marked
    _refuse_unread(source.text[:_HEAD], source.extension)
    if source.extension in _EXTENSIONS:
        return _EXTENSIONS[source.extension]
    head = source.text[:_HEAD].lower()
    lines = [line for line in head.split("\n", 200)[:200] if line.strip()[:1] not in "#%"]
    if lines and source.header is None and not source.columns:
        for format, fits in ("dimacs", _is_dimacs), ("graph6", _is_graph6), ("metis", _is_metis):
            if fits(source, lines):
                return format
    return "edgelist"


def marked_format(source: Source) -> str | None:
    """The format that the text itself states, as `p edge` does, or None.

    If it has the marks of several, the first counts, as one format's text may quote another's.
    """
    if "{" in source.text and re.match(DOT_OPENING, source.text):
        return "dot"  # any earlier mark stands in a comment or in the graph's name
    head = source.text[:_HEAD].lower()
    found = [
        (match.end(), format)
        for format, piece, line in _MARKS
        if piece in head and (match := re.search(line, head, re.M))
    ]
    return min(found)[1] if found else None


def _is_dimacs(source: Source, lines: list[str]) -> bool:
    """Whether the first lines all start with `c` or `e`, as in DIMACS with a late or no
    `p` line.
    """
    return all(line.split()[0] in ("c", "e") for line in lines[:-1] or lines) and bool(
        re.search(r"(?im)^[ \t]*(?:p[ \t]+\w+|e)[ \t]+[0-9]+[ \t]+[0-9]", source.text)
    )


def _is_graph6(source: Source, lines: list[str]) -> bool:
    """Whether each line is a word like `IheA@GUAo`, and no table with `|` as its separator."""
    words = all(re.fullmatch(r"[:&]?[?-~]+", line.strip()) for line in lines)
    return words and (not all("|" in line for line in lines) or _reads_as("graph6", source))


def _is_metis(source: Source, lines: list[str]) -> bool:
    """Whether the text is counts and then rows that are not all pairs, and passes as METIS."""
    widths = [len(line.split()) for line in lines]
    counts = lines[0].lstrip()[0].isdigit() and 2 <= widths[0] <= 4
    return counts and set(widths) != {2} and _reads_as("metis", source)


def _reads_as(format: str, source: Source) -> bool:
    """Whether the text can be read in this format with no error."""
    trial = source.with_flags({"format": format, "pick": "1"})
    try:
        import_module(f"certify.inputs.formats.{format}").read(trial)
    except InputError:
        return False
    return True


def _refuse_unread(head: str, extension: str) -> None:
    lower = head.lower()
    names = [
        name for name, piece, line in _UNREAD if piece in lower and re.search(line, lower, re.M)
    ]
    if "# " in head and _is_lgl(head):
        names.append("LGL")
    if "\n#\n" in head and _is_tgf(head):
        names.append("Trivial Graph Format")
    if extension in _UNREAD_EXTENSIONS:
        names.append(_UNREAD_EXTENSIONS[extension])
    if names:
        raise InputError(
            f"this is {names[0]}, which is not read; save the graph as an edge list or GraphML"
        )


def _is_lgl(head: str) -> bool:
    """Whether the text is LGL, where each `# vertex` is followed by its neighbors, one a line."""
    rows = [row for row in map(str.split, head.split("\n")[1:-1]) if row]
    vertices = {row[1] for row in rows if row[0] == "#" and len(row) == 2}
    near = {row[0] for row in rows if row[0] != "#"}
    weights = {word for row in rows if row[0] != "#" for word in row[1:]}
    return all(len(row) <= 2 for row in rows) and bool(vertices & near) and not weights & near


def _is_tgf(head: str) -> bool:
    """Whether the text is Trivial Graph Format: vertices, a line `#`, and edges between them."""
    above, _, below = head.partition("\n#\n")
    ids = [line.split()[0] for line in above.split("\n") if line.strip()[:1] not in "#%"]
    ends = {word for line in below.split("\n")[:-1] for word in line.split()[:2]}
    return len(ids) == len(set(ids)) > 1 and bool(ends) and ends <= set(ids)
