"""GML. Vertices are named by their labels if those are distinct, else by their ids."""

import re
from collections.abc import Iterator
from html import unescape

from certify.errors import InputError, shown
from certify.graph import Graph
from certify.inputs.builder import Listing
from certify.inputs.source import Source

_IDS = ("id", "source", "target")
_TOKEN = re.compile(r'#.*|"[^"]*+"?|[\[\]\n]|[^\s\[\]"]++')


def read(source: Source) -> Graph:
    graphs: list[Listing] = []
    listing = Listing()
    for path, values, place in _lists(source):
        try:
            if path == ("graph", "node"):
                if "id" not in values:  # no edge can name it
                    values["id"] = f"node {len(listing.nodes) + 1}"
                    source.guess(f"{place}: a node has no id, and got {shown(values['id'])}")
                listing.nodes.append((values["id"], place))
                if "label" in values:
                    listing.names[values["id"]] = values["label"]
            elif path == ("graph", "edge"):
                listing.edges.append((values["source"], values["target"], place))
            elif path == ("graph",):
                listing.place, listing.directed = place, values.get("directed") == "1"
                graphs.append(listing)
                listing = Listing()
        except KeyError as missing:
            raise InputError(f"{place}: this {path[-1]} has no {missing}") from None
    return source.one_of(graphs, lambda graph: graph.place).graph(source)


def _lists(source: Source) -> Iterator[tuple[tuple[str, ...], dict[str, str], str]]:
    """For each `key [ ... ]`, as it closes: the keys that lead to it, its values, its line."""
    path: list[str] = []
    inside: list[tuple[dict[str, str], str]] = []
    key = None
    for token, position, line in _tokens(source):
        if token == "[" and key:
            path.append(key)
            inside.append(({}, f"line {line}"))
            key = None
            if len(path) > source.limits.depth:
                raise source.error(position, source.limits.refusal("depth"))
        elif token == "]" and inside and not key:
            yield tuple(path), *inside[-1]
            del path[-1], inside[-1]
        elif token in "[]" or (inside and not key and not re.fullmatch(r"\w[\w.-]*", token)):
            raise source.error(position, f"GML has no place for {shown(token)} here")
        elif key and inside:
            value = _unquoted_value(key, token)
            if inside[-1][0].setdefault(key, value) != value and key in _IDS:
                raise source.error(position, f"a second {key}")
            key = None
        else:
            key = token.lower()  # outside all lists, only the word before a bracket matters
    if inside:
        raise InputError(f"{inside[-1][1]}: this list is never closed: the file is cut short")


def _tokens(source: Source) -> Iterator[tuple[str, int, int]]:
    """Each token but comments, with its position and the line on which it ends."""
    line = 1
    for match in _TOKEN.finditer(source.text):
        token = match[0]
        line += token.count("\n")
        if token[0] == '"' and not token[1:].endswith('"'):
            raise source.error(match.start(), "a quote is not closed")
        if token[0] not in "#\n":
            yield token, match.start(), line


def _unquoted_value(key: str, token: str) -> str:
    if key in _IDS and re.fullmatch(r"[-+]?[0-9]{1,30}", token):
        return str(int(token))
    if token[0] != '"':
        return token
    # Only whole references: html.unescape alone would also change "a&copy".
    return re.sub(r"&#?\w{1,10};", character, token[1:-1])


def character(match: re.Match[str]) -> str:
    """The character that a reference such as `&#34;` stands for."""
    reference = match[0]
    if reference[1] == "#" and reference[2:-1].isdecimal() and int(reference[2:-1]) < 0x110000:
        return chr(int(reference[2:-1]))  # HTML would drop or replace the control characters
    return unescape(reference)
