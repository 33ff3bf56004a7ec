"""Each file of the procedures as a module of WhyML, and one more for their records."""

import ast
import builtins
import io
import re
import tokenize
from collections import deque
from pathlib import Path

import reference
from proofs.deductive.provers import VerifierError
from proofs.deductive.source import SourceLine
from proofs.deductive.translation.expressions import Function, Meanings
from proofs.deductive.translation.functions import NETWORKS, Clause, Numbered, Translation, type_of
from proofs.deductive.translation.grammar import UntranslatableError, refused, require_known
from proofs.deductive.whyml import HERE
from reference.network import HALTED

ROOT = Path(reference.__file__).parent
FORMULAS = "arithmetic", "bounds", "schedule"
"""These see no network, and the palettes and rounds of the rest are stated in their terms."""
RECORDS, OWN = "records", "own"
"""The modules for the records of all files, and for a user's file. None of ours may be so named."""
CLAUSE = re.compile(r"#: (requires|ensures|invariant|variant|assert|call) ([^#]+)")
NEAR_MISS = re.compile(
    r"(?i)#\W*(requires|ensures|invariant|variant|assert|call)\b|#[:@]|coding[:=]"
)
FORM = "One is `#: requires`, ensures, invariant, variant, assert or call, and then an expression"
# What may be imported from elsewhere, and its meaning in local/. An empty one is only a name.
OUTSIDE = {
    "fractions": {"Fraction": ""},
    "functools": {"lru_cache": "", "partial": ""},
    "operator": {"gt": "gt", "lt": "lt"},
    "typing": {"NamedTuple": ""},
    "reference.network": {
        "HALTED": str(HALTED),
        **dict.fromkeys(["Network", "Parents", "Step", "Values"], ""),
    },
    "reference.shortcuts": {"has_quick_form": ""},
}
RESERVED = {*vars(builtins), "bounds", "result", "took", "old", "last_record"}
BUILT_IN = {"Step": ["q", "k", "d"], "Fraction": ["numerator", "denominator"]}
FIELDS = {"common", "ids", "n", "id_range", "max_degree", *BUILT_IN["Step"], *BUILT_IN["Fraction"]}
HASHABLE = {"int": "int", "Fraction": "fraction", "Step": "step", "tuple[Step, ...]": "steps"}
TYPES = HASHABLE | {"bool": "bool", "list[int]": "ints", "str": "unit", "None": "unit"}
TYPES |= {"Network": "network", "Values": "values", "Parents": "parents"}
Definition = ast.FunctionDef | ast.ClassDef
MODEL = "".join(path.read_text("utf-8") for path in (HERE / "local").glob("*.mlw"))


def read() -> dict[str, str]:
    """The text of each file that is proved, by its path."""
    paths = [ROOT / "arithmetic.py", ROOT / "bounds.py", *sorted(ROOT.glob("procedures/**/*.py"))]
    for path in paths:  # Python would import a package, or an extension, in a file's place
        if others := {*path.parent.glob(f"{path.stem}.*"), *path.parent.glob(path.stem)} - {path}:
            raise VerifierError(f"Python might import {min(others)} in place of {path.name}")
    return {path.relative_to(ROOT.parent).as_posix(): path.read_text("utf-8") for path in paths}


class Library:
    """What our files define, which each of them, and a user's file, may import."""

    def __init__(self, texts: dict[str, str]) -> None:
        trees = {Path(path).stem: parsed(path, text) for path, text in texts.items()}
        self.records = [x for tree in trees.values() for x in tree.body if type(x) is ast.ClassDef]
        self.types = TYPES | {x.name: x.name.lower() for x in self.records}
        self.defined = {
            stem: {x.name: _signature(x) for x in tree.body if isinstance(x, Definition)}
            for stem, tree in trees.items()
        }
        for names in (
            [RECORDS, OWN, *(Path(path).stem for path in texts)],
            [*BUILT_IN, *(name for own in self.defined.values() for name in own)],
            [*set(TYPES.values()), *(x.name.lower() for x in self.records)],
        ):
            if twice := {name for name in names if names.count(name) > 1}:
                raise VerifierError(f"two files, functions or types are named {min(twice)}")

    def module(self, path: str, text: str, lemmas: str | None, stem: str) -> list[SourceLine]:
        """One file in WhyML. `lemmas` is the module in which its `call` clauses find theirs."""
        tree = parsed(path, text)
        scope = Meanings(
            functions={},
            constants={},
            types=self.types,
            fields=FIELDS.union(*map(_fields, self.records)),
            modelled=set(re.findall(r"\b(?:net|builtin)_\w+_\d\b", MODEL)),
        )
        # The lemmas come first, so that no word of theirs can hide one of the model's.
        head = ["module Code", *([f"use import {lemmas} as Argument"] if lemmas else [])]
        head.append(f"use local.values.Values use code.{RECORDS}.Records use local.words.Words")
        if stem not in FORMULAS:
            head.append("use local.entries.Entries use local.network.Network use local.costs.Costs")
        try:
            body = list(self._rows(tree, _clauses(text), scope, stem))
        except UntranslatableError as error:
            raise VerifierError(f"{path}:{error}") from None
        owner = {
            line: x.name
            for x in tree.body
            if isinstance(x, ast.FunctionDef)
            for line in range(x.lineno, (x.end_lineno or 0) + 1)
        }
        rows = [*((1, row) for row in head), *body, (1, "end")]
        return [SourceLine(row, owner.get(line, ""), f"{path}:{line}") for line, row in rows]

    def _rows(
        self, tree: ast.Module, clauses: deque[Clause], scope: Meanings, stem: str
    ) -> Numbered:
        for node in tree.body:
            if stem == OWN and _runs_only_as_a_script(node):
                continue
            require_known(node, node)
            match node:
                case ast.FunctionDef():
                    _require_plain(node, scope)
                    yield from Translation(node, scope, clauses).rows()
                case ast.ImportFrom("reference.shortcuts") if stem != "arithmetic":
                    raise refused(node)  # a quick form is only tested, so there are few
                case ast.ImportFrom(str(module), aliases):
                    for alias in aliases:
                        yield node.lineno, self._import(node, module, alias.name, scope)
                case ast.Assign([ast.Name("__all__")], ast.List(names)) if all(
                    isinstance(x, ast.Constant) for x in names
                ):
                    pass
                case ast.Assign([ast.Name(name)], ast.Constant(int(value))):
                    _require_new(name, node, scope)
                    scope.constants[name] = str(value)
                case ast.ClassDef(_, [ast.Name("NamedTuple")]) if stem != OWN:
                    if len(_fields(node)) + (ast.get_docstring(node) is not None) < len(node.body):
                        raise refused(node)
                case ast.Expr(ast.Constant(str())):
                    pass
                case _:
                    raise refused(node)
            if isinstance(node, Definition):  # only now, so that no function can call itself
                _require_new(node.name, node, scope)
                scope.functions[node.name] = _signature(node)
        if clauses:
            raise UntranslatableError(clauses[0].line, f"`{clauses[0].keyword}` is out of place")

    def _import(self, node: ast.stmt, module: str, name: str, scope: Meanings) -> str:
        """Bring a name into the scope. Returns the WhyML that does the same."""
        stem = name if module == "reference" else module.rpartition(".")[2]
        home = f"reference.{stem}" if stem in FORMULAS[:2] else f"reference.procedures.{stem}"
        there = {
            name: x._replace(module=f"Of_{stem}.") if name not in self.types else x
            for name, x in self.defined.get(stem, {}).items()
        }
        if name != "bounds":
            _require_new(name, node, scope)
        if name in OUTSIDE.get(module, {}):
            if name in BUILT_IN:
                scope.functions[name] = Function(name, BUILT_IN[name])
            scope.constants[name] = OUTSIDE[module][name]
            return ""
        if (module, name) == ("reference", "bounds"):
            scope.functions.update({f"bounds.{name}": x for name, x in there.items()})
        elif module == home and name in there:
            scope.functions[name] = there[name]
        else:
            raise refused(node)
        return f"use code.{stem}.Code as Of_{stem}"


def translate(texts: dict[str, str]) -> dict[str, list[SourceLine]]:
    """Our files in WhyML, by their stems. Why3 finds the module of file x as `code.x.Code`."""
    library = Library(texts)
    rows = ["module Records use local.values.Values"]
    rows += [_record(record, library.types) for record in library.records]
    modules = {RECORDS: [SourceLine(row, "", "") for row in [*rows, "end"]]}
    for path, text in texts.items():
        stem = Path(path).stem
        has_lemmas = (HERE / "arguments" / f"{stem}.mlw").exists()
        lemmas = f"arguments.{stem}.Argument" if has_lemmas else None
        modules[stem] = library.module(path, text, lemmas, stem)
    return modules


def parsed(path: str, text: str) -> ast.Module:
    """The syntax tree of a file that Python can compile. Nothing of it is run."""
    try:
        compile(text, path, "exec", dont_inherit=True)
    except (SyntaxError, ValueError) as error:
        line, reason = getattr(error, "lineno", None) or 1, getattr(error, "msg", error)
        raise VerifierError(f"{path}:{line}: this is not valid Python: {reason}") from None
    return ast.parse(text)


def _runs_only_as_a_script(node: ast.stmt) -> bool:
    """Whether it is an `if __name__ == "__main__":` block, which an import never runs."""
    is_plain_if = isinstance(node, ast.If) and not node.orelse
    return is_plain_if and ast.unparse(node).startswith("if __name__ == '__main__':")


def _signature(node: Definition) -> Function:
    if isinstance(node, ast.ClassDef):
        return Function(node.name, list(_fields(node)))
    has_network = not {"Network", "Subgraphs"}.isdisjoint(_types_taken(node))
    return Function(node.name, [x.arg for x in node.args.args], has_network)


def _types_taken(function: ast.FunctionDef) -> list[str]:
    return [ast.unparse(x.annotation) if x.annotation else "" for x in function.args.args]


def _fields(record: ast.ClassDef) -> dict[str, ast.AnnAssign]:
    declarations = (x for x in record.body if isinstance(x, ast.AnnAssign) and not x.value)
    return {ast.unparse(x.target): x for x in declarations}


def _record(record: ast.ClassDef, types: dict[str, str]) -> str:
    name, fields = record.name, _fields(record)
    declared = "; ".join(f"_{field}: {type_of(node, types)}" for field, node in fields.items())
    values = "; ".join(f"_{field} = x{i}" for i, field in enumerate(fields))
    parameters = " ".join(f"x{i}" for i in range(len(fields)))
    return (
        f"type {name.lower()} = {{ {declared} }} "
        f"let ghost function py_{name} {parameters} = [@inline:trivial] {{ {values} }}"
    )


def _clauses(text: str) -> deque[Clause]:
    """The contracts of a file, in order. A comment that only resembles one is refused."""
    clauses: deque[Clause] = deque()
    for token in tokenize.generate_tokens(io.StringIO(text).readline):
        line, column = token.start
        if token.type == tokenize.COMMENT and NEAR_MISS.search(token.string):
            found = CLAUSE.fullmatch(token.string)
            try:
                node = ast.parse(found[2] if found else "", mode="eval").body
            except SyntaxError:
                raise UntranslatableError(line, f"`{token.string}` is no clause. {FORM}") from None
            require_known(ast.increment_lineno(node, line - 1), node)
            clauses.append(Clause(line, column, token.string.split()[1], node))
    return clauses


def _require_new(name: str, node: ast.stmt, scope: Meanings) -> None:
    taken = {*scope.functions, *scope.constants, *RESERVED}
    if name in taken or name.startswith("__") or not name.isascii():
        raise refused(node, f"may not use the name {name}, which is taken or is not ASCII")


def _require_plain(function: ast.FunctionDef, scope: Meanings) -> None:
    """Refuse a function whose names, types or decorators Python and Why3 might read differently."""
    for node in ast.walk(function):
        if isinstance(node, ast.arg):
            _require_new(node.arg, function, scope)
        elif isinstance(node, ast.Name) and type(node.ctx) is ast.Store:
            _require_new(node.id, function, scope)
    annotations = [x.annotation for x in function.args.args] + [function.returns]
    for name in re.findall(r"\b[A-Z]\w*", " ".join(ast.unparse(x) for x in annotations if x)):
        if name in scope.types and name not in {*scope.functions, *scope.constants, "None"}:
            raise refused(function, f"names the type {name}, which is not imported")
    if sum(scope.types.get(x) in NETWORKS for x in _types_taken(function)) > 1:
        raise refused(function, "may take only one network")
    if function.returns and ast.unparse(function.returns) == "str":
        raise refused(function, "may not return a text")
    for decorator in function.decorator_list:
        text = ast.unparse(decorator)
        is_known = re.fullmatch(r"lru_cache\(maxsize=\d+\)|has_quick_form", text)
        if not is_known or not scope.has(text.partition("(")[0]):
            raise refused(decorator)
        if not set(_types_taken(function)) <= set(HASHABLE):
            raise refused(decorator, "is only for a function of numbers and steps")
