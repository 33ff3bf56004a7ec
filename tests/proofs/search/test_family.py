import json
from collections import Counter
from itertools import combinations, combinations_with_replacement
from random import Random

import numpy as np
import pytest
import z3

from certify.errors import InputError
from proofs import family_counterexample
from proofs.search.family import SetSystem, Undecided, points_needed
from reference.procedures.arb_recolor import phi, recolor
from reference.procedures.schedule import best_step


def polynomials(q, k):
    return [[phi(color, alpha, q) for alpha in range(q)] for color in range(q ** (k + 1))]


def is_stuck(table, color, parents, d):
    agreeing = (sum(table[y][x] == own for y in parents) for x, own in enumerate(table[color]))
    return all(count > d for count in agreeing)


def test_the_verdict_is_that_of_brute_force():
    seen = Counter()
    for seed in range(150):
        random = Random(seed)
        M, points, values = random.randint(1, 5), random.randint(1, 5), random.randint(2, 4)
        A, d, d_before = random.randint(0, 4), random.randint(0, 2), random.choice([0, 0, 1, 2])
        table = [[random.randrange(values) for _ in range(points)] for _ in range(M)]
        fails = any(
            parents.count(color) <= d_before and is_stuck(table, color, parents, d)
            for color in range(M)
            for size in range(A + 1)
            for parents in combinations_with_replacement(range(M), size)
        )
        found = family_counterexample(table, A, d, d_before)
        assert bool(found) == fails, seed
        if found:
            color, parents = found
            assert len(parents) <= A and parents.count(color) <= d_before
            assert is_stuck(table, color, parents, d)
        agreements = (sum(map(int.__eq__, f, g)) for f, g in combinations(table, 2))
        k = SetSystem(table).k()
        assert k == max(agreements, default=0)
        needed = points_needed(k, A, d, d_before)
        seen[fails, needed and points >= needed] += 1
    assert not seen[True, True]
    assert min(seen[True, False], seen[False, False], seen[False, True]) >= 3


@pytest.mark.parametrize(
    ("M", "A", "d_before", "d"),
    [(25, 4, 0, 0), (100, 6, 1, 2), (300, 3, 0, 0), (600, 5, 0, 3)],
)
def test_the_shipped_polynomials_pass(M, A, d_before, d):
    q, k, _ = best_step(M, A, d_before, d)
    assert family_counterexample(polynomials(q, k), A, d, d_before) is None


def test_one_parent_too_many_defeats_the_shipped_rule():
    color, parents = family_counterexample(polynomials(7, 2), 4, 0)
    with pytest.raises(ArithmeticError):
        recolor(color, list(parents), 7, 0)


def test_tables_may_be_arrays_or_keyed_by_name():
    assert family_counterexample(np.array(polynomials(3, 1)), 2, 0) is None
    table = {"x": {"p": "a", "q": "b"}, "y": {"q": "c", "p": "a"}, "z": {"p": "d", "q": "b"}}
    assert family_counterexample(table, 2, 0) == ("x", ("y", "z"))


def test_unknown_is_no_pass(monkeypatch):
    monkeypatch.setattr(z3.Solver, "check", lambda _: z3.unknown)
    with pytest.raises(Undecided):
        family_counterexample(polynomials(3, 1), 2, 0)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ([], "table is empty"),
        ([[]], "color 0 is empty"),
        ([[1, 2], [1]], "different points"),
        ([1, 2], "must be a list"),
        ([[[1]]], "no value"),
        ([[float("nan")]], "no value"),
    ],
)
def test_a_table_that_is_none_is_refused(table, words):
    with pytest.raises(InputError, match=words):
        family_counterexample(table, 1, 0)


def test_the_command_gives_k_the_condition_and_the_verdict(shell, tmp_path):
    table = polynomials(5, 1)
    (tmp_path / "t.txt").write_text("".join(f"{a}, {b},{c} {d}\t{e}\n" for a, b, c, d, e in table))
    (tmp_path / "t.json").write_text(json.dumps(table))
    said = shell("arbprove family t.txt --out-degree 4 --defect 0").stdout
    assert all(words in said for words in ("k = 1", "condition holds", "VERIFIED"))
    said = json.loads(shell("arbprove family t.json --out-degree 5 --defect 0 --json", 1).stdout)
    assert (said["k"], said["condition"], said["points_needed"]) == (1, False, 6)
    assert is_stuck(table, *said["counterexample"].values(), 0)
    line = "printf 'a,b\\n1,2\\n' | arbprove family - --out-degree 1 --defect 0"
    assert "line 1" in shell(line, 2).stderr
