"""The paper's counting arguments, with the formulas of `reference.bounds` evaluated on terms.

ε is num/den. An induction is its base, its step, and the end that is drawn from its invariant.
"""

from z3 import And, Function, Implies, Ints, IntSort, Or

from proofs.solver.obligation import Obligation, floor_lemma, product_lemma
from proofs.solver.queries import Expr
from proofs.solver.terms import call
from reference import bounds


def hints() -> list[Obligation]:
    """The two lemmas whose instances the other obligations are handed."""
    x, y = Ints("x y")
    return [
        Obligation("product", [], product_lemma(x, y), x * y >= 0),
        Obligation("floor", [y > 0], floor_lemma(x, y), y * (x / y) == x),
    ]


def pigeonhole() -> list[Obligation]:
    """`total` parents have one of the first j colors, and `uses` have the next."""
    least, uses, total, j, k, m, zero = Ints("least uses total j k m zero")
    share = call(bounds.arbdefect, m, zero, k)
    return [
        Obligation("base", [j == 0, total == 0], j * least <= total, j * least < total),
        Obligation(
            "step",
            [j >= 0, j * least <= total, least <= uses],
            (j + 1) * least <= total + uses,
            (j + 1) * least < total + uses,
        ),
        Obligation(
            "end",
            [k >= 1, k * least <= total, total <= m, zero == 0],
            least <= share,
            least < share,
            [(k, least - share - 1)],
        ),
    ]


def class_out_degree() -> list[Obligation]:
    """In its class, a vertex keeps `alike` parents and gains `added` from Lemma 3.1."""
    alike, added, m, tau, k = Ints("alike added m tau k")
    bound = call(bounds.arbdefect, m, tau, k)
    given = [k >= 1, alike >= 0, k * alike <= m, added >= 0, added <= tau]
    hint = (k, alike - m / k - 1)
    return [Obligation("sum", given, alike + added <= bound, alike + added < bound, [hint])]


def floors() -> list[Obligation]:
    """Corollary 3.6, with its denominators cleared."""
    a, t, k, num, den = Ints("a t k num den")
    A, tau = call(bounds.h_degree, a, (num, den)), call(bounds.deficit, a, t)
    r, alpha = call(bounds.arbdefect, A, tau, k), call(bounds.next_alpha, a, k, (num, den))
    given = [a >= 1, t >= 1, k >= 1, num >= 1, den >= 1]
    left, right = r * t * k * den, a * k * den + (2 * den + num) * a * t
    slack_t, slack_k, slack_A = a - t * tau, A - k * (r - tau), (2 * den + num) * a - den * A
    floored = [(k - 1, den - 1), (den, slack_t), (den, slack_k)]
    return [
        Obligation(
            "any k and t",
            given,
            left <= right,
            left < right,
            [(k, den), (t, den), (k * den, slack_t), (t * den, slack_k), (t, slack_A)],
        ),
        Obligation(
            "within line 15",
            [*given, t == k],
            r <= alpha,
            r < alpha,
            [*floored, (den * k, r - alpha - 1), (den, tau), (den * tau, t - k)],
        ),
    ]


def h_partition() -> list[Obligation]:
    """A round starts with `left` vertices, which span `edges`, and `stay` of them remain.

    After i rounds, `high` is (A+1)^i and `low` is (2a)^i.
    """
    a, num, den, n, left, stay, edges, high, low = Ints("a num den n left stay edges high low")
    A = call(bounds.h_degree, a, (num, den))
    epsilon = [a >= 1, num >= 1, den >= 1]
    limit, shrinks = (2 * den + num) * a, stay * (A + 1) <= 2 * a * left
    invariant = left * high <= n * low
    before, after = n * low * 2 * a, stay * high * (A + 1)
    return [
        Obligation(
            "degree",
            epsilon,
            And(den * A <= limit, limit < den * (A + 1), 2 * a < A + 1),
            2 * a < A,
            [(num, a), (den, 2 * a - A - 1)],
        ),
        Obligation(
            "shrink",
            [*epsilon, left >= 1, stay >= 0, edges <= a * (left - 1), stay * (A + 1) <= 2 * edges],
            stay * (A + 1) <= 2 * a * left - 2 * a,
            stay * (A + 1) < 2 * a * left - 2 * a,
        ),
        Obligation("base", [left == n, high == 1, low == 1], invariant, left * high < n * low),
        Obligation(
            "step",
            [*epsilon, high >= 1, invariant, shrinks],
            after <= before,
            after < before,
            [(high, 2 * a * left - stay * (A + 1)), (a, n * low - left * high)],
        ),
        Obligation(
            "end",
            [high >= 1, left >= 0, invariant, n * low < high],
            left == 0,
            n == 0,
            [(high, left - 1)],
        ),
    ]


def length() -> list[Obligation]:
    """After i arcs a path is at (layer, color), and may go on."""
    L, K, i, layer, color, layer2, color2 = Ints("L K i layer color layer2 color2")
    rank, rank2 = call(bounds.rank, layer, color, K), call(bounds.rank, layer2, color2, K)
    bound = call(bounds.orientation_length, L, K)
    here = [layer >= 1, layer <= L, color >= 0, color < K]
    there = [layer2 >= 1, layer2 <= L, color2 >= 0, color2 < K]
    greater = Or(layer < layer2, And(layer == layer2, color < color2))
    apart = [(K, layer2 - layer - 1), (K, layer - layer2 - 1)]
    level = [(K, layer2 - layer), (K, layer - layer2)]
    return [
        Obligation(
            "order",
            here + there,
            (rank < rank2) == greater,
            (rank < rank2) == (layer < layer2),
            apart + level,
        ),
        Obligation("base", [*here, i == 0], i <= rank, i < rank, [(K, layer - 1)]),
        Obligation("step", [*here, *there, i <= rank, rank < rank2], i + 1 <= rank2, i + 1 < rank2),
        Obligation("end", [*here, i <= rank], i <= bound, i < bound, [(K, L - layer)]),
    ]


def invariant() -> list[Obligation]:
    """After i iterations there are `size` subgraphs, and (3+ε)^i is high/low."""
    a, alpha, p, num, den, size, high, low = Ints("a alpha p num den size high low")
    after, growth = call(bounds.next_alpha, alpha, p, (num, den)), 3 * den + num
    before, rounded_off = high * a - alpha * size * low, growth * alpha - den * p * after
    slack = high * growth * a - after * (size * p) * (low * den)
    return [
        Obligation("base", [alpha == a, size == 1, high == 1, low == 1], before >= 0, before > 0),
        Obligation(
            "step",
            [p >= 1, num >= 1, den >= 1, alpha > p, size >= 1, low >= 1, before >= 0],
            slack >= 0,
            slack > 0,
            [(den - 1, p - 1), (size, low), (growth, before), (size * low, rounded_off)],
        ),
    ]


def termination() -> list[Obligation]:
    """α falls, and stays a bound that the procedures can take."""
    alpha, p, num, den = Ints("alpha p num den")
    after, spare = call(bounds.next_alpha, alpha, p, (num, den)), p * den - (3 * den + num)
    given = [p >= 1, num >= 1, den >= 1, alpha > p, spare > 0]
    falls = [(den - 1, p - 1), (den * p, after - alpha), (alpha, spare - 1)]
    stays = [(den - 1, p - 1), (den * p, 2 - after), (den, alpha - p), (num, alpha)]
    return [
        Obligation("falls", given, after < alpha, after < alpha - 2, falls),
        Obligation("stays positive", given, after >= 3, after > 3, stays),
    ]


def endless() -> list[Obligation]:
    alpha, p, num, den = Ints("alpha p num den")
    after, short = call(bounds.next_alpha, alpha, p, (num, den)), 3 * den + num - p * den
    given = [p >= 1, num >= 1, den >= 1, alpha > p, short >= 0]
    products = [(den - 1, p - 1), (den * p, alpha - after - 1), (alpha, short)]
    return [Obligation("never falls", given, after >= alpha, after > alpha, products)]


def palettes() -> list[Obligation]:
    size, width, i, j, x, y = Ints("size width i j x y")
    own, other = call(bounds.offset, i, width, x), call(bounds.offset, j, width, y)
    given = [And(n >= 0, n < size) for n in (i, j)] + [And(c >= 0, c < width) for c in (x, y)]
    return [
        Obligation(
            "disjoint",
            given,
            Implies(own == other, And(i == j, x == y)),
            own != other,
            [(width, i - j - 1), (width, j - i - 1), (width, i - j), (width, j - i)],
        ),
        Obligation(
            "in range",
            given,
            And(own >= 0, own < size * width),
            own < size * width - 1,
            [(i, width), (width, size - 1 - i)],
        ),
    ]


def double_counting() -> list[Obligation]:
    """Of the first i parents and j points, count the agreements by parent, and by point."""
    i, j = Ints("i j")
    agree, in_row, in_column, by_rows, by_columns = (
        Function(name, IntSort(), IntSort(), IntSort())
        for name in ("agree", "in_row", "in_column", "by_rows", "by_columns")
    )

    def equal(x: Expr, y: Expr) -> Expr:
        return by_rows(x, y) == by_columns(x, y)

    rows = [by_rows(i + 1, y) == by_rows(i, y) + in_row(i, y) for y in (j, j + 1)]
    columns = [by_columns(x, j + 1) == by_columns(x, j) + in_column(x, j) for x in (i, i + 1)]
    cell = [
        in_row(i, j + 1) == in_row(i, j) + agree(i, j),
        in_column(i + 1, j) == in_column(i, j) + agree(i, j),
    ]
    no_parent = [by_rows(i, j) == 0, by_rows(i, j + 1) == 0, in_column(i, j) == 0]
    no_point = [by_columns(i, j) == 0, by_columns(i + 1, j) == 0, in_row(i, j) == 0]
    sums, corner = [*rows, *columns, *cell, equal(i, j)], equal(i + 1, j + 1)
    return [
        Obligation("base", [by_rows(0, 0) == 0, by_columns(0, 0) == 0], equal(0, 0), equal(0, 1)),
        Obligation("step with no parent", [*sums, i == 0, *no_parent], equal(i, j + 1), corner),
        Obligation("step with no point", [*sums, j == 0, *no_point], equal(i + 1, j), corner),
        Obligation("step", [*sums, equal(i + 1, j), equal(i, j + 1)], corner, equal(i + 2, j)),
    ]


def counting() -> list[Obligation]:
    """ℓ of δ parents share the vertex's color. Each other agrees with it at k points at most.

    `total` counts the agreements of the first j others, and the next has `agrees`. At the end it
    counts all, and the point with the fewest has `least`: the pigeonhole gives size·least ≤ total.
    """
    A, k, d0, d, size, delta, ell = Ints("A k d_before d size delta ell")
    j, total, agrees, least = Ints("j total agrees least")
    ranges = [k >= 1, ell >= 0, ell <= d0, d0 <= d, d < A, ell <= delta, delta <= A]
    threshold = call(bounds.least_field_size, A, k, d0, d)
    counted = [size >= threshold, size * least <= total, total <= k * (delta - ell)]
    room = d - d0 + 1
    above_k = [(room, size - threshold), (k, A - d - 1), (room, k - size)]
    return [
        Obligation("base", [j == 0, total == 0], total <= k * j, total < k * j),
        Obligation(
            "step",
            [total <= k * j, agrees <= k],
            total + agrees <= k * (j + 1),
            total + agrees < k * (j + 1),
        ),
        Obligation(
            "threshold",
            ranges,
            And(threshold * room > k * (A - d0), (threshold - 1) * room <= k * (A - d0)),
            (threshold - 1) * room < k * (A - d0),
        ),
        Obligation(
            "end",
            ranges + counted,
            ell + least <= d,
            ell + least < d,
            [*above_k, (d0 - ell, size - k), (k, A - delta), (size, ell + least - d - 1)],
        ),
    ]
