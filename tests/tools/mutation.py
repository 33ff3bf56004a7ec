"""Mutation testing of the kernel: `python tests/tools/mutation.py [MODULE...]`.

pytest collects and runs the kernel's tests once. Each mutant then runs in a fork of that process,
until its first failing test. The run fails unless the survivors are just those of survivors.txt.
"""

import ast
import copy
import os
import resource
import signal
import sys
from collections import Counter
from pathlib import Path

import pytest
from _pytest.runner import runtestprotocol

HERE = Path(__file__).resolve().parent
KERNEL = HERE.parents[1] / "certify" / "kernel"
SURVIVORS = HERE / "survivors.txt"
# Each imports only from those before it, and from hints, culprits and reasons: these are not
# trusted, and not mutated.
MODULES = "verdict bounds fields steps witnesses result chain blocks procedures document __init__"
CPU_SECONDS = 8

OPERATORS = {
    ast.Lt: [ast.LtE, ast.GtE],
    ast.LtE: [ast.Lt, ast.Gt],
    ast.Gt: [ast.GtE, ast.LtE],
    ast.GtE: [ast.Gt, ast.Lt],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
    ast.Is: [ast.IsNot],
    ast.IsNot: [ast.Is],
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Add],
    ast.FloorDiv: [ast.Mult],
    ast.Mod: [ast.FloorDiv],
    ast.Pow: [ast.Mult],
    ast.BitXor: [ast.Sub],
    ast.And: [ast.Or],
    ast.Or: [ast.And],
}
NAMES = {"min": "max", "max": "min", "any": "all", "all": "any"}
STRINGS = {"graph": "classes", "layers": "graph"}


def changed(node, **fields):
    twin = copy.copy(node)
    vars(twin).update(fields)
    return twin


def variants(node):
    """What one node can be mistaken for."""
    match node:
        case ast.Compare(ops=ops):
            for i, op in enumerate(ops):
                for other in OPERATORS[type(op)]:
                    yield changed(node, ops=[*ops[:i], other(), *ops[i + 1 :]])
        case ast.BinOp(op=op) | ast.AugAssign(op=op) | ast.BoolOp(op=op):
            yield from (changed(node, op=other()) for other in OPERATORS.get(type(op), []))
            if isinstance(node, ast.BoolOp):
                yield from node.values
        case ast.UnaryOp(operand=operand):
            yield operand
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value=int(value)):
            yield from (ast.Constant(value + 1), ast.Constant(value - 1))
        case ast.Constant(value=str(value)) if value in STRINGS:
            yield ast.Constant(STRINGS[value])
        case ast.Name(id=name) if name in NAMES:
            yield changed(node, id=NAMES[name])
        case ast.If() | ast.IfExp():
            yield from (changed(node, test=ast.Constant(value)) for value in (True, False))
        case ast.comprehension(ifs=[_]):
            yield changed(node, ifs=[])
    if isinstance(node, ast.Raise | ast.AugAssign) or (
        isinstance(node, ast.Expr) and isinstance(node.value, ast.Call)
    ):
        yield ast.Pass()


def mutate(node):
    """Each (copy of the tree with one change, the node that was there, the node that is)."""
    for other in variants(node):
        yield other, node, other
    if isinstance(node, ast.JoinedStr):  # the wording of a message
        return
    for field, value in ast.iter_fields(node):
        if field in ("annotation", "returns"):
            continue
        for i, child in enumerate(value if isinstance(value, list) else [value]):
            for tree, old, new in mutate(child) if isinstance(child, ast.AST) else ():
                whole = [*value[:i], tree, *value[i + 1 :]] if isinstance(value, list) else tree
                yield changed(node, **{field: whole}), old, new


def mutants(module, tree):
    """Each (name, tree). The name is the changed line, so it outlasts edits elsewhere."""
    original = ast.unparse(tree).splitlines()
    for mutant, _, new in mutate(tree):
        lines = ast.unparse(mutant).splitlines()
        old, line = next(pair for pair in zip(original, lines) if pair[0] != pair[1])
        text = f"without {old.strip()}" if isinstance(new, ast.Pass) else line.strip()
        yield f"{module}: {text}", mutant


def install(trees):
    """Run the modules again in their own namespaces, and point every import at what is new."""
    spaces = [vars(sys.modules[f"certify.kernel.{m}".removesuffix(".__init__")]) for m in trees]
    before = [dict(space) for space in spaces]
    for space, tree in zip(spaces, trees.values()):
        exec(compile(ast.fix_missing_locations(tree), space["__name__"], "exec"), space)
    fresh = {
        id(old): space[name]
        for space, names in zip(spaces, before)
        for name, old in names.items()
        if callable(old)
    }
    for name, module in list(sys.modules.items()):
        if name.partition(".")[0] in ("certify", "reference", "proofs"):
            vars(module).update(
                {k: fresh[id(v)] for k, v in vars(module).items() if id(v) in fresh}
            )


class Mutator:
    """A pytest plugin that takes over the test loop."""

    def __init__(self, modules):
        self.modules = modules
        self.pipe = None
        self.counts = Counter()
        self.survivors, self.slow = set(), set()

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, item, call):
        if self.pipe and call.excinfo:
            os.write(self.pipe, item.nodeid.encode())
            os._exit(1)

    def pytest_runtestloop(self, session):
        if session.testsfailed:
            return True
        # Hypothesis would shrink each failure, at length.
        items = [item for item in session.items if not item.get_closest_marker("hypothesis")]
        self.run(items, log=True)
        if session.testsfailed:
            return True
        trees = {m: ast.parse((KERNEL / f"{m}.py").read_text("utf-8")) for m in MODULES.split()}
        if (unchanged := self.fork(items, trees))[0] != "survived":
            pytest.exit(f"the tests fail on an unchanged kernel: {unchanged}")
        for module in self.modules:
            for name, tree in mutants(module, trees[module]):
                outcome, killer = self.fork(items, trees | {module: tree})
                self.counts[outcome] += 1
                if outcome == "survived":
                    self.survivors.add(name)
                elif outcome == "timed out":
                    self.slow.add(name)
                # Neighboring mutants tend to fall to the same test.
                items.sort(key=lambda item, killer=killer: item.nodeid != killer)
        return True

    def run(self, items, log):
        for item, following in zip(items, [*items[1:], None]):
            runtestprotocol(item, log=log, nextitem=following)

    def fork(self, items, trees):
        reader, writer = os.pipe()
        if not (child := os.fork()):
            self.pipe, status = writer, 1
            try:
                signal.setitimer(signal.ITIMER_PROF, CPU_SECONDS)
                resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))
                install(trees)
                self.run(items, log=False)
                status = 0
            finally:
                os._exit(status)
        os.close(writer)
        with os.fdopen(reader) as pipe:
            killer = pipe.read()
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        return {0: "survived", -signal.SIGPROF: "timed out"}.get(status, "killed"), killer


def main():
    mutator = Mutator(sys.argv[1:] or MODULES.split())
    options = [
        "-qq",
        "--capture=no",
        "-p",
        "no:cacheprovider",
        str(HERE.parent / "certify" / "kernel"),
    ]
    if pytest.main(options, plugins=[mutator]):
        return 1
    lines = SURVIVORS.read_text("utf-8").splitlines()
    known = {line for line in lines if line.partition(": ")[0] in mutator.modules}
    mutator.survivors |= known & mutator.slow  # which a quicker machine would see survive
    for name in sorted(mutator.survivors - known):
        print(f"survives, unexplained: {name}")
    for name in sorted(known - mutator.survivors):
        print(f"listed, but no survivor: {name}")
    counts = ", ".join(f"{count} {outcome}" for outcome, count in sorted(mutator.counts.items()))
    print(f"{mutator.counts.total()} mutants: {counts}")
    return int(known != mutator.survivors)


if __name__ == "__main__":
    sys.exit(main())
