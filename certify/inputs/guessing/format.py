"""Tell a text's format: by a mark, then by the extension, then by weaker signs."""

import re
from importlib import import_module

from certify.errors import InputError
from certify.inputs.dot_marks import OPENING as DOT_OPENING
from certify.inputs.guessing.unread import refuse_unread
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
    "adjlist": ".adjlist",
    "dimacs": ".col .clq .dimacs",
    "metis": ".graph .metis",
    "mtx": ".mtx",
    "graph6": ".g6 .s6 .d6",
    "graphml": ".graphml .gexf",
    "gml": ".gml",
    "dot": ".dot .gv",
    "json": ".json",
}


def format_of(source: Source) -> str:
    if marked := marked_format(source):
        return marked
    refuse_unread(source.text[:_HEAD], source.extension)
    for format, extensions in _EXTENSIONS.items():
        if source.extension in extensions.split():
            return format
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
