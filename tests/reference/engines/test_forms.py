"""Each form gives what its rule gives, or leaves the work to the rule."""

from functools import partial
from itertools import chain
from random import Random
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reference import bounds
from reference.arithmetic import least_prime
from reference.engines import forms
from reference.engines.forms import Heard, apply
from reference.engines.rows import table
from reference.network import RuleError
from reference.procedures.arb_recolor import recolor
from reference.procedures.bounded_degree import (
    additive_group,
    drop,
    first_free,
    greatest_first,
    unsettled,
)
from reference.procedures.compaction import turn
from reference.procedures.h_partition import leave, remains
from reference.procedures.length_coloring import length_of_vertex
from reference.procedures.mis import joins
from reference.procedures.simple_arbdefective import least_used_color

# Where a kind of number ends, or a product of two leaves one.
BITS = [2, 4, 6, 7, 8, 12, 15, 16, 24, 27, 30, 31, 32, 33, 40, 53, 62, 63, 64, 200]


def packed(column):
    if isinstance(column, int):
        return column
    if isinstance(column[0], list):
        return Heard(table(list(chain(*column))), table(list(map(len, column))))
    return table(column)


def agree(rule, *columns, **keywords):
    """A column is a list by vertex, or one number for all. Small numbers must take the form."""
    bound, n = partial(rule, **keywords) if keywords else rule, len(columns[0])
    due = list(map(bound, *([x] * n if isinstance(x, int) else x for x in columns)))
    arguments = list(map(packed, columns))
    arrays = [np.asarray(x.states if isinstance(x, Heard) else x) for x in arguments]
    before = [x.tolist() for x in arrays]
    with patch.object(forms, "_one_by_one", wraps=forms._one_by_one) as plain:
        found = apply(bound, *arguments)
    assert repr(found.tolist()) == repr(due)  # as text, where 1.0 and True are not 1
    assert found.dtype == table(due).dtype
    assert [x.tolist() for x in arrays] == before
    if max(int(x) for x in [*(x.max(initial=0) for x in arrays), *keywords.values()]) < 2**31:
        assert not plain.called


class Numbers:
    """Numbers up to about 2^bits: tiny ones, those at that edge, and any between."""

    def __init__(self, random, bits):
        self.random, self.top = random, 2**bits + random.choice([-1, -1, 0, 1])
        self.n = random.choice([1, 2, 5, 12, 40])

    def one(self, least=0):
        low, high = self.random.randrange(4), self.top - self.random.randrange(3)
        edge = 2 ** self.random.randrange(self.top.bit_length()) - self.random.randrange(2)
        return max(least, self.random.choice([low, high, edge, self.random.randint(0, self.top)]))

    def column(self, *likely, least=0):
        return [max(least, self.random.choice([*likely, self.one()])) for _ in range(self.n)]

    def row(self, *likely):
        """Often a run 0, 1, 2, ... in many copies, with a few missing, as colors are."""
        random = self.random
        row = list(range(random.choice([0, 0, 1, 2, 3, 5, 9, 33, 70]))) * random.randint(1, 3)
        row += [random.choice([*likely, self.one()]) for _ in range(random.choice([0, 1, 2, 6]))]
        random.shuffle(row)
        return row[random.choice([0, 0, 1, 2, 5]) :]

    def rows(self, *likely):
        return [self.row(*likely) for _ in range(self.n)]


def of_leave(x):
    heard = x.rows(0, 0, 1)
    near = max(x.random.choice(heard).count(0) + x.random.randint(-1, 1), 0)
    agree(leave, x.column(0, 0), heard, x.one(1), A=x.random.choice([near, near, x.one()]))


def of_remains(x):
    agree(remains, x.column(0))


def of_recolor(x):
    """Each parent's polynomial meets its child's at one α, so that many an α fails."""
    random = x.random
    q = least_prime(random.choice([2, 3, 5, 11, 37, 257, min(x.one(), 2**40)]))
    colors, d, heard = x.column(), random.choice([0, 0, 1, 2, 5]), []
    for color in colors:
        places = max(2, next(i for i in range(300) if q**i > color))
        row = []
        for alpha in list(range(min(q - 1, random.choice([0, 1, 2, 3, 4, 9])))) * (d + 1):
            digits = [color // q**i % q for i in range(places)]
            at, slope = random.randrange(1, places), random.randrange(1, q)
            digits[at] += slope
            digits[0] -= slope * alpha**at
            row.append(sum(digit % q * q**i for i, digit in enumerate(digits)))
        heard.append(row[random.choice([0, 0, 1]) :] + [color] * random.choice([0, 0, d]))
    try:
        list(map(partial(recolor, q=q, d=d), colors, heard))
    except ArithmeticError:
        with pytest.raises(RuleError, match="no α satisfies"):
            apply(partial(recolor, q=q, d=d), packed(colors), packed(heard))
    else:
        agree(recolor, colors, heard, q=q, d=d)


def of_additive_group(x):
    q = x.one(2)
    colors = x.column(q - 1, q, q + 1)
    heard = [x.row(color, color % q, color % q + q, color + 1) for color in colors]
    agree(additive_group, colors, heard, x.one(1), q=q)


def of_unsettled(x):
    q = x.one(2)
    agree(unsettled, x.column(q - 1, q, q + 1), q=q)


def of_greatest_first(x):
    degree = x.one()
    colors = x.column(degree - 1, degree, degree + 1)
    agree(greatest_first, colors, top=max(colors) + x.one(1), degree=degree)


def of_first_free(x):
    agree(first_free, x.rows())


def of_drop(x):
    agree(drop, x.column(0, 1, 2), x.rows(), x.one(1))


def of_least_used_color(x):
    k = x.random.choice([1, 2, 3, 5, 9, 16, 33, 70, x.one(1)])
    agree(least_used_color, x.rows(0, k - 1, k), k=k)


def of_length_of_vertex(x):
    agree(length_of_vertex, x.rows())


def of_joins(x):
    sizes = [x.random.randrange(5) for _ in range(x.n)]
    agree(joins, [[x.random.choice([0, 0, 0, 1, x.one()]) for _ in range(s)] for s in sizes])


def of_turn(x):
    agree(turn, x.column(), number=x.one(), palette=x.one(1))


def of_rank(x):
    agree(bounds.rank, x.column(least=1), x.column(), K=x.one(1))


def of_offset(x):
    agree(bounds.offset, x.column(), x.column(), width=x.one(1))


@pytest.mark.parametrize("name", [rule.__name__ for rule in forms.FORMS])
@settings(max_examples=15)
@given(seed=st.integers(0, 2**32))
def test_a_form_equals_its_rule_at_the_edge_of_each_kind_of_number(name, seed):
    for bits in BITS:
        globals()[f"of_{name}"](Numbers(Random(seed * 1000 + bits), bits))


@settings(max_examples=60)
@given(st.lists(st.tuples(*[st.integers(0, 40)] * 2, st.lists(st.integers(0, 8))), min_size=1))
def test_so_does_each_on_any_small_states(vertices):
    own, other, heard = map(list, zip(*vertices))
    for rule in first_free, joins, length_of_vertex:
        agree(rule, heard)
    agree(drop, own, heard, other[0])
    agree(least_used_color, heard, k=other[0] % 10 + 1)
    agree(leave, own, heard, own[0] + 1, A=other[0] % 4)
    agree(additive_group, own, heard, 1, q=other[0] % 7 + 2)
    agree(recolor, [color + 9 for color in own], heard, q=11, d=other[0] % 3)


@pytest.mark.parametrize("size", [31, 32, 63, 64, 65, 127, 128, 255, 256, 1024, 2**15, 2**16])
def test_so_does_each_when_a_count_or_a_color_reaches_such_an_edge(size):
    run, zeros = list(range(size)), [0] * size
    heard = [[], run, run[1:], [size, *run], [size + 1, *run[:-1]], zeros, [*zeros, 0, 1], []]
    own = [0, size, 1, size + 1, 0, 3, 4, 5]
    for rule in first_free, joins, length_of_vertex:
        agree(rule, heard)
    agree(joins, [[1] * size, [*zeros, 1], zeros])
    agree(drop, own, heard, size)
    agree(additive_group, own, heard, 1, q=size + 1)
    agree(least_used_color, [[0, 1, 2] * size + extra for extra in ([], [0], [0, 1], [1])], k=3)
    agree(least_used_color, [[*zeros, 1], [*zeros, 0, 1, 1], [1] * size + [0]], k=2)
    for bound in size - 1, size:
        agree(leave, own, heard, size, A=bound)
        agree(recolor, [7, 14], [zeros, [*zeros, 0]], q=7, d=bound)
    if size <= 256:  # these rules take quadratic time
        for k in size - 1, size, size + 1, size + 2:
            agree(least_used_color, [*heard, run * 2, (run * 2)[:-1]], k=k)
        q = least_prime(size + 2)  # the line x − α meets 0 at α, so the first `size` fail
        agree(recolor, [0, 0], [[q + -alpha % q for alpha in run], []], q=q, d=0)


def test_so_does_each_on_more_vertices_than_16_bits_count():
    n = 2**16 + 3
    own, heard = list(range(n)), [[v % 3, v % 5][v % 7 :] for v in range(n)]
    for rule in first_free, joins, length_of_vertex, partial(least_used_color, k=2):
        agree(rule, heard)
    agree(leave, own, heard, 2, A=0)
    agree(recolor, [v + 5 for v in own], heard, q=11, d=0)


@pytest.mark.parametrize("bits", [34, 40, 53, 62])
def test_so_does_each_product_that_would_wrap_around_to_a_natural_number(bits):
    """A negative result falls back on the rule anyway, so only these show a missing limit."""
    factor = 2 ** (64 - bits)
    agree(bounds.offset, [2**bits], [1], width=factor)
    agree(bounds.rank, [2**bits + 1], [1], K=factor)


def test_no_form_minds_an_empty_batch():
    nobody, nothing = table([]), Heard(table([]), table([]))
    for rule in first_free, joins, length_of_vertex, partial(least_used_color, k=2):
        assert apply(rule, nothing).tolist() == []
    for rule in drop, partial(leave, A=1), partial(additive_group, q=3):
        assert apply(rule, nobody, nothing, 1).tolist() == []
    assert apply(partial(recolor, q=3, d=0), nobody, nothing).tolist() == []


def test_a_rule_with_no_form_gets_pythons_own_numbers():
    def first_free(own, heard, now):
        return own * 2**70 + sum(heard) + now if {type(x) for x in [own, *heard]} == {int} else 0

    assert apply(first_free, table([1, 0]), packed([[], [2, 3]]), 1).tolist() == [2**70 + 1, 6]
    assert apply(partial(bounds.offset, 2**62, width=4), table([1])).tolist() == [2**64 + 1]
