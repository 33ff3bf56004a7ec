"""DOT, as Graphviz reads it. Vertices are named by their ids; a subgraph is part of its parent."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from certify.errors import InputError, shown
from certify.graph import Graph
from certify.inputs.builder import Builder
from certify.inputs.dot_marks import GAP, LETTER, STRING, WORD
from certify.inputs.source import Source

_TOKEN = re.compile(rf"(?s){GAP}(?:({STRING})|({WORD})|(--|->|.|\Z))")
_ID = re.compile(rf"{LETTER}(?:{LETTER}|[0-9]++)*+|-?(?:[0-9]+\.?[0-9]*|\.[0-9]+)")
_ESCAPE = re.compile(r'\\\n|\\(")|(\\\\)')  # a doubled backslash stays doubled
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")


class _Scope(NamedTuple):
    """A graph or subgraph. A subgraph's name holds only directly within its parent."""

    vertices: dict[str, None]
    subgraphs: dict[str, "_Scope"]


def read(source: Source) -> Graph:
    parser, graphs = _Parser(source), []
    while parser.kind:
        start = parser.position
        parser.accept("strict")
        parser.builder = Builder(source, directed=parser.kind == "digraph")
        parser.expect("graph", "digraph")
        if parser.kind != "{":
            parser.name()
        parser.block([_Scope({}, {})])
        parser.accept(";")
        graphs.append((start, parser.builder))
    return source.one_of(graphs, lambda graph: source.place(graph[0]))[1].graph()


def _tokens(source: Source) -> Iterator[tuple[str, str, int]]:
    """Each token's kind, text and position. The last has no kind."""
    text, at = source.text, 0
    kind = ""
    in_attributes = noted = False
    while match := _TOKEN.match(text, at):
        (string, word, mark), at = match.groups(), match.end()
        start = match.start(match.lastindex or 0)
        if string:
            yield (kind := "string"), _ESCAPE.sub(r"\1\2", string[1:-1]), start
        elif word:
            # Graphviz splits 2a in two. A word that it would refuse, such as a.b, is kept whole.
            ids = [] if in_attributes or kind.endswith("graph") else _ID.findall(word)
            ids = ids if "".join(ids) == word else [word]
            if len(ids) > 1 and not noted:
                message = f"Graphviz splits {shown(word)} after {shown(ids[0])}, and so it is read"
                source.guess(f"{message}; quote such ids to keep them whole", at=start)
                noted = True
            for word in ids:
                yield (kind := word.lower() if word.lower() in _KEYWORDS else "word"), word, start
        elif mark == "<":  # an HTML string ends where its brackets balance
            depth = 1
            for bracket in re.compile("[<>]").finditer(text, at):
                if not (depth := depth + (1 if bracket[0] == "<" else -1)):
                    at = bracket.end()
                    break
            kind = "<" if depth else "string"
            yield kind, mark if depth else text[start + 1 : at - 1], start
        else:
            in_attributes = mark == "[" or (in_attributes and mark != "]")
            yield (kind := mark), mark, start


class _Parser:
    def __init__(self, source: Source) -> None:
        self.source, self.builder = source, Builder(source)
        self.tokens = _tokens(source)
        self.kind, self.text, self.position = next(self.tokens)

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

    def name(self) -> str:
        """Read one id, which is a word, or strings joined by `+`, and return its text."""
        if self.kind == "word":
            return self.expect("word")
        parts = [self.expect("string")]
        while self.accept("+"):
            parts.append(self.expect("string"))
        return "".join(parts)

    def block(self, scopes: list[_Scope]) -> None:
        """Read `{ ... }` into the last of these scopes, each of which lies in the one before."""
        if len(scopes) > min(self.source.limits.depth, 300):  # Python's own stack ends soon after
            raise self.source.error(self.position, self.source.limits.refusal("depth"))
        self.expect("{")
        while not self.accept("}"):
            if self.accept("graph", "node", "edge") and self.kind != "[":
                self.name()  # of a macro, which Graphviz ignores
                self.expect("=")
            elif self.kind not in (";", "["):
                self.statement(scopes)
            while self.accept("["):
                while not self.accept("]"):
                    self.expect("word", "string", "+", "=", ",", ";", *_KEYWORDS)
            self.accept(";")

    def statement(self, scopes: list[_Scope]) -> None:
        """Read one statement: a chain of edges between vertices or subgraphs, or a setting."""
        ends: list[dict[str, None]] = []
        while not ends or self.accept("--", "->"):
            if self.accept("subgraph") or self.kind == "{":
                subgraph = _Scope({}, {})
                if self.kind != "{":
                    subgraph = scopes[-1].subgraphs.setdefault(self.name(), subgraph)
                if self.kind == "{" or not subgraph.vertices:  # old files refer to one by name
                    self.block([*scopes, subgraph])
                ends.append(subgraph.vertices)  # no copy: the chain may yet reopen it
                continue
            names = self.vertices()
            if not ends and len(names) == 1 and self.accept("="):
                self.name()
                return
            self.builder.add_vertices(names)
            for scope in scopes[1:]:
                scope.vertices.update(names)
            ends.append(names)
        for tails, heads in pairwise(ends):
            self.source.limits.require("edges", len(tails) * len(heads))
            for tail in tails if heads else ():
                self.builder.add_edges([end for head in heads for end in (tail, head)])

    def vertices(self) -> dict[str, None]:
        names: dict[str, None] = {}
        while not names or self.accept(","):
            names[self.name()] = None
            while self.accept(":"):  # a port
                self.name()
        return names
