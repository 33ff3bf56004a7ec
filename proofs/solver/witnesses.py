"""Why the witnesses prove what they do, over uninterpreted vertices: so for every graph."""

from z3 import (
    And,
    BoolSort,
    Consts,
    DeclareSort,
    ForAll,
    Function,
    Implies,
    Ints,
    IntSort,
    Or,
    Xor,
)

from proofs.solver.obligation import Obligation
from proofs.solver.queries import Expr

Vertex = DeclareSort("Vertex")
u, v, w, x, y, z = Consts("u v w x y z", Vertex)
edge = Function("edge", Vertex, Vertex, BoolSort())
arc = Function("arc", Vertex, Vertex, BoolSort())
height = Function("height", Vertex, IntSort())
number = Function("number", Vertex, IntSort())

FALLING = ForAll([x, y], Implies(arc(x, y), height(y) < height(x)))
NUMBERED = ForAll([x, y], Implies(number(x) == number(y), x == y))


def below(low: Expr, high: Expr) -> Expr:
    """The order of Lemma 3.1's completion: by height, then by number."""
    tied = And(height(low) == height(high), number(low) < number(high))
    return Or(height(low) < height(high), tied)


def heights() -> list[Obligation]:
    """A walk from u is at v after i arcs, and may go on to w."""
    i, top = Ints("i top")
    fallen = height(v) + i <= height(u)
    bounded = ForAll([x], And(height(x) >= 0, height(x) <= top))
    return [
        Obligation("base", [i == 0, v == u], fallen, height(v) + i < height(u)),
        Obligation(
            "step",
            [FALLING, fallen, arc(v, w)],
            height(w) + i + 1 <= height(u),
            height(w) + i + 1 < height(u),
        ),
        Obligation("no cycle", [fallen, i >= 1], v != u, height(v) + 1 < height(u)),
        Obligation("length", [fallen, bounded], i <= top, i < top),
    ]


def completion() -> list[Obligation]:
    return [
        Obligation("keeps arcs", [FALLING, arc(v, u)], below(u, v), number(u) < number(v)),
        Obligation("one way", [NUMBERED, u != v], Xor(below(u, v), below(v, u)), below(u, v)),
        Obligation("transitive", [below(u, v), below(v, w)], below(u, w), height(u) < height(w)),
    ]


def labels() -> list[Obligation]:
    """A finite set has a top. At a cycle's top both edges go out, so they differ in label."""
    inside = Function("inside", Vertex, BoolSort())
    label = Function("label", Vertex, Vertex, IntSort())

    def tops(top: Expr, member: Expr) -> Expr:
        return ForAll([x], Implies(member, Or(x == top, below(x, top))))

    def out(child: Expr, parent: Expr) -> Expr:
        return And(edge(child, parent), below(parent, child))

    distinct = ForAll(
        [x, y, z], Implies(And(out(x, y), out(x, z), y != z), label(x, y) != label(x, z))
    )
    grown = Or(inside(x), x == u)
    corner = [inside(u), inside(w), edge(v, u), edge(v, w), u != w, u != v, w != v]
    return [
        Obligation("base", [ForAll([x], inside(x) == (x == v))], tops(v, inside(x)), inside(u)),
        Obligation(
            "step",
            [NUMBERED, tops(v, inside(x))],
            Or(tops(v, grown), tops(u, grown)),
            tops(v, grown),
        ),
        Obligation(
            "end",
            [distinct, tops(v, inside(x)), *corner],
            label(v, u) != label(v, w),
            label(v, u) < label(v, w),
        ),
    ]


def dense_set() -> list[Obligation]:
    """S has `size` vertices. The first j forests have `total` edges in it, and the next `more`."""
    size, j, total, more, edges, a = Ints("size j total more edges a")
    room = j * (size - 1)
    return [
        Obligation("base", [j == 0, total == 0], total <= room, total < room),
        Obligation(
            "step",
            [total <= room, more <= size - 1],
            total + more <= (j + 1) * (size - 1),
            total + more < (j + 1) * (size - 1),
        ),
        Obligation(
            "end",
            [size >= 2, edges <= room, edges > (a - 1) * (size - 1)],
            j >= a,
            j > a,
            [(size - 1, a - 1 - j)],
        ),
    ]
