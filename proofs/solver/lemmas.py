"""The paper's counting arguments, with the formulas of `reference.bounds` evaluated on terms.

ε is num/den. An induction is its base, its step, and the end that is drawn from its invariant.
"""

from z3 import And, Implies, Ints, Or

from proofs.solver.obligation import Obligation, floor_lemma, product_lemma
from proofs.solver.terms import call
from reference import bounds


def hints() -> list[Obligation]:
    """The two lemmas whose instances the other obligations are handed."""
    x, y = Ints("x y")
    return [
        Obligation("product", [], product_lemma(x, y), x * y >= 0),
        Obligation("floor", [y > 0], floor_lemma(x, y), y * (x / y) == x),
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
    own, other = call(bounds.offset, i, x, width), call(bounds.offset, j, y, width)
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


def threshold() -> list[Obligation]:
    A, k, d0, d = Ints("A k d_before d")
    size, room = call(bounds.least_field_size, A, k, d0, d), d - d0 + 1
    least = And(size * room > k * (A - d0), (size - 1) * room <= k * (A - d0))
    given = [k >= 1, d0 >= 0, d0 <= d, d < A]
    return [Obligation("threshold", given, least, (size - 1) * room < k * (A - d0))]
