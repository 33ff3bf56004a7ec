"""Formats that are not read, and would pass for edge lists. Each is refused by its name."""

import re

from certify.errors import InputError

# The name, a piece that the lower-cased head must hold, and a line that it then has to match.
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
_BY_EXTENSION = {
    ".lgl": "LGL",
    ".tgf": "Trivial Graph Format",
    ".grf": "Scotch",
    ".hgr": "an hMETIS hypergraph",
    ".stu": "an examination timetable, in which each row is a clique",
    ".dzn": "MiniZinc data",
}


def refuse_unread(head: str, extension: str) -> None:
    lower = head.lower()
    names = [
        name for name, piece, line in _UNREAD if piece in lower and re.search(line, lower, re.M)
    ]
    if "# " in head and _is_lgl(head):
        names.append("LGL")
    if "\n#\n" in head and _is_tgf(head):
        names.append("Trivial Graph Format")
    if extension in _BY_EXTENSION:
        names.append(_BY_EXTENSION[extension])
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
