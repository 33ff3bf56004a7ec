"""Random files from DOT's grammar give the vertices and edges that Graphviz's gvpr does.

For a wider run, set DOT_SEEDS to a number of seeds. Each makes 100 files.
"""

import os
import random
import shutil
import subprocess

import pytest

from certify import read_graph

pytestmark = pytest.mark.skipif(not shutil.which("gvpr"), reason="needs Graphviz's gvpr")

LISTING = r"""
BEG_G { printf("\001") }
N { printf("\002%s", $.name) }
E { printf("\002%s\003%s", $.tail.name, $.head.name) }
"""
WORDS = ["a", "b", "c", "A", "ab", "_1", "é", "\xa0a", "nodes", "Graph2", "àéî"]
NUMERALS = ["1", "01", "1.", "1.0", ".5", "-1", "-.5", "-0"]
SPLIT = ["1a", "1e5", "1.2.3", "a.5", "1..5", "-1_"]
# Graphviz 2.43 loses a line feed that stands alone between quotes or escapes, so none does here.
# It also renames an id that starts with %.
ESCAPES = ['\\"', "\\\\", "\\\n", "\\n", "\\\\\na"]
IN_STRINGS = [*"abé1 {}<>[]+;:#", *ESCAPES, "a\n", "//", "/*", "--", "node"]
IN_HTML = [*'abé1 "\\{#\n', "<b>", "</b>", "<br/>", "&lt;", "//", "/*"]
IN_COMMENTS = ["", "x -- y", '"', "<", "}", "graph [", "/*", "* /", "\\", "charset=big5"]
OTHER_MARKS = ["p edge 2 1", "*Vertices 2", "graph [", '{"a": 1}', "<?xml", "%%MatrixMarket"]


class Grammar(random.Random):
    """Each method gives the tokens of a rule. Few names are used, so that they meet again."""

    def some(self, rule, most, least=0, between=()):
        parts = [rule() for _ in range(self.randint(least, most))]
        return [token for part in parts for token in (*between, *part)][len(between) :]

    def maybe(self, *tokens):
        return self.choice([[], list(tokens)])

    def keyword(self, word):
        return self.choice([word, word, word.upper(), word.title()])

    def quoted(self):
        ends, pieces = self.choice([('""', IN_STRINGS), ("<>", IN_HTML)])
        pieces = self.choice([pieces, "ab"])
        return [ends[0] + "".join(self.choices(pieces, k=self.randint(0, 3))) + ends[1]]

    def id(self):
        if self.random() < 0.3:
            return self.some(self.quoted, 2, 1, "+")
        return [self.choice(self.choice([WORDS, NUMERALS]))]

    def setting(self):
        return [*self.id(), "=", *self.id()]

    def attributes(self):
        return ["[", *self.some(lambda: self.setting() + self.maybe(self.choice(",;")), 2), "]"]

    def vertex(self):
        if self.random() < 0.03:
            return [self.choice(SPLIT)]
        return self.id() + self.maybe(*self.some(lambda: [":", *self.id()], 2))

    def end(self, depth):
        if depth > 3 or self.random() < 0.6:
            return self.some(self.vertex, self.choice([1, 3]), 1, ",")
        name = self.choice([[], ["s"], ['"s"'], ["<s>"], ["t"], self.id()])
        return self.choice([[], *[[self.keyword("subgraph"), *name]] * 3]) + self.block(depth + 1)

    def statement(self, depth):
        kind = self.random()
        if kind < 0.1:
            return self.setting()
        if kind < 0.2:
            macro = [*self.id(), "="] if kind < 0.11 else []
            target = self.keyword(self.choice(["graph", "node", "edge"]))
            return [target, *macro, *self.some(self.attributes, 2, 1)]
        chain = self.some(lambda: self.end(depth), 3, 1, [self.arrow])
        return chain + self.maybe(*self.some(self.attributes, 2))

    def block(self, depth):
        most = 2 if depth else 6
        return ["{", *self.some(lambda: self.statement(depth) + self.maybe(";"), most), "}"]

    def gap(self, may_be_empty):
        if self.random() < 0.85:
            return self.choice([" ", "\n", "\t", *[""] * 3 * may_be_empty])
        words = self.choice(IN_COMMENTS)
        quoting = f"/*\n{self.choice(OTHER_MARKS)}\n*/"
        return self.choice([f"/*{words} */", f"//{words}\n", f"\n#{words}\n", "#\n", quoting])

    def file(self):
        """A file's bytes, and their encoding."""
        kind, self.arrow = self.choice([("graph", "--"), ("digraph", "->")])
        encoding = self.choice(["utf-8", "utf-8", "latin-1"])
        head = [*self.maybe(self.keyword("strict")), self.keyword(kind), *self.maybe(*self.id())]
        # A graph that ends "{}" could be a row of networkx's, so each holds at least a setting.
        charset = ["charset", "=", "latin1" if encoding == "latin-1" else "utf8", "}"]
        text = ""
        for token in [*head, *self.block(0)[:-1], *charset]:
            apart = text[-1:] in '{}[]"<>;,:=+' or token[0] in '{}[]"<;,:=+' or token == self.arrow
            text += self.gap(apart) + token
        return (text + self.gap(True)).encode(encoding), encoding


def as_graphviz_lists(listing):
    items = [item.split("\3") for item in listing.split("\2")[1:]]
    vertices = {item[0] for item in items if len(item) == 1}
    return vertices, {frozenset(item) for item in items if len(set(item)) == 2}


@pytest.mark.parametrize("seed", range(int(os.environ.get("DOT_SEEDS", 5))))
def test_random_files_give_what_gvpr_does(saved, seed):
    grammar = Grammar(seed)
    files = [grammar.file() for _ in range(100)]
    paths = [saved(data, f"{at}.txt") for at, (data, _) in enumerate(files)]
    referee = subprocess.run(["gvpr", LISTING, *paths], capture_output=True, check=True)
    assert b"Error" not in referee.stderr
    edges_seen = 0
    for path, (data, encoding), listing in zip(
        paths, files, referee.stdout.split(b"\1")[1:], strict=True
    ):
        graph = read_graph(path)
        labels = graph.labels
        edges = {
            frozenset((labels[v], labels[u])) for v, us in enumerate(graph.neighbors) for u in us
        }
        assert (set(labels), edges) == as_graphviz_lists(listing.decode(encoding)), data
        edges_seen += len(edges)
    assert edges_seen > 1000
