"""Graphviz's DOT. Vertices are named by their ids, and a subgraph is part of its parent."""

import re
from collections.abc import Iterator

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs.builder import Builder
from certify.inputs.source import Source
from certify.inputs.text import shown

_STRING = r'"(?:[^"\\]++|\\.)*+"'
_TOKEN = re.compile(
    rf"(?s)(?:\s++|//[^\n]*+|#[^\n]*+|/\*.*?\*/)*+"
    rf"(?:({_STRING}(?:\s*+\+\s*+{_STRING})*+)|(-?[\w.\x80-\U0010ffff]++)|(--|->|.|\Z))"
)
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")


def read(source: Source) -> Graph:
    parser, graphs = _Parser(source), []
    while parser.kind:
        start, parser.builder = parser.position, Builder(source)
        parser.accept("strict")
        if not parser.accept("graph"):
            parser.expect("digraph")
            parser.builder.directed = True
        parser.accept("name")
        parser.block(1)
        parser.accept(";")
        graphs.append((start, parser.builder))
    return source.one_of(graphs, lambda graph: source.place(graph[0]))[1].graph()


def _tokens(source: Source) -> Iterator[tuple[str, str, int]]:
    """Each token's kind, text and position. The last has no kind."""
    text, at = source.text, 0
    while match := _TOKEN.match(text, at):
        (string, word, mark), at = match.groups(), match.end()
        start = match.start(match.lastindex or 0)
        if string:
            joined = "".join(part[1:-1] for part in re.findall("(?s)" + _STRING, string))
            yield "name", joined.replace("\\\n", "").replace('\\"', '"'), start
        elif word:
            yield word.lower() if word.lower() in _KEYWORDS else "name", word, start
        elif mark == "<":  # an HTML string ends where its brackets balance
            depth = 1
            for bracket in re.compile("[<>]").finditer(text, at):
                if not (depth := depth + (1 if bracket[0] == "<" else -1)):
                    at = bracket.end()
                    break
            yield "<" if depth else "name", text[start:at], start
        else:
            yield mark, mark, start


class _Parser:
    def __init__(self, source: Source) -> None:
        self.source, self.builder, self.tokens = source, Builder(source), _tokens(source)
        self.kind, self.text, self.position = next(self.tokens)
        self.subgraphs: dict[tuple[Builder, str], dict[str, None]] = {}

    def accept(self, *kinds: str) -> bool:
        if found := self.kind in kinds:
            self.kind, self.text, self.position = next(self.tokens)
        return found

    def expect(self, *kinds: str) -> str:
        text = self.text
        if not self.kind:
            raise InputError("the DOT graph is never closed: the file is cut short")
        if not self.accept(*kinds):
            raise self.source.error(self.position, f"DOT has no place for {shown(text)} here")
        return text

    def block(self, depth: int) -> dict[str, None]:
        """Read `{ ... }`, and return its vertices."""
        if depth > self.source.limits.depth or depth > 300:  # Python's own stack ends soon after
            raise self.source.error(self.position, self.source.limits.refusal("depth"))
        self.expect("{")
        inside: dict[str, None] = {}
        while not self.accept("}"):
            if not self.accept("graph", "node", "edge") and self.kind != ";":
                inside |= (tails := self.ends(depth))
                while self.accept("--", "->"):
                    inside |= (heads := self.ends(depth))
                    self.source.limits.require("edges", len(tails) * len(heads))
                    for tail in tails:
                        self.builder.add_edges([end for head in heads for end in (tail, head)])
                    tails = heads
            while self.accept("["):
                while not self.accept("]"):
                    self.expect("name", "=", ",", ";", *_KEYWORDS)
            self.accept(";")
        return inside

    def ends(self, depth: int) -> dict[str, None]:
        """A subgraph, or a list of vertices; none for a setting such as `rankdir=LR`."""
        if self.accept("subgraph") and self.kind == "name":
            named = self.subgraphs.setdefault((self.builder, self.expect("name")), {})
            named |= self.block(depth + 1) if self.kind == "{" else {}
            return dict(named)
        if self.kind == "{":
            return self.block(depth + 1)
        names: dict[str, None] = {}
        while not names or self.accept(","):
            names[self.expect("name")] = None
            if self.accept("="):
                self.expect("name")
                return {}
            while self.accept(":"):  # a port
                self.expect("name")
        self.builder.add_vertices(names)
        return names
