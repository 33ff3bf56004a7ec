"""Each file of the procedures as a module of WhyML, and one more for their records."""

import ast
import builtins
import io
import re
import tokenize
from collections import deque
from pathlib import Path

import reference
from proofs.deductive.provers import HERE, VerifierError
from proofs.deductive.source import SourceLine, functions
from proofs.deductive.translation.expressions import Meanings, UntranslatableError, refused
from proofs.deductive.translation.functions import Clause, Numbered, Translation, type_of
from reference.network import HALTED

ROOT = Path(reference.__file__).parent
ASSUMED = "arithmetic"
"""Its contracts are taken on trust, and its bodies are not read."""
FORMULAS = ASSUMED, "bounds", "schedule"
"""These see no network, and the palettes and rounds of the rest are stated in their terms."""
CLAUSE = re.compile(r"#: (requires|ensures|invariant|variant|call) ([^#]+)")
NEAR_MISS = re.compile(r"#\W*(requires|ensures|invariant|variant|call)\b|#[:@]|coding[:=]")
# What may be imported from elsewhere, and its meaning in local/. The rest are only types.
OUTSIDE = {
    "fractions": {"Fraction": ""},
    "functools": {"lru_cache": "", "partial": ""},
    "operator": {"gt": "gt", "lt": "lt"},
    "typing": {"NamedTuple": ""},
    "reference.network": {"HALTED": str(HALTED), "Network": "", "Parents": "", "Values": ""},
}
RECORDS = {"Step": ["q", "k", "d"], "Fraction": ["numerator", "denominator"]}
FIELDS = {"common", "ids", "n", "id_range", "max_degree", *RECORDS["Step"], *RECORDS["Fraction"]}
MODEL = "".join(path.read_text("utf-8") for path in (HERE / "local").glob("*.mlw"))


def read() -> dict[str, str]:
    paths = [ROOT / f"{ASSUMED}.py", ROOT / "bounds.py", *sorted(ROOT.glob("procedures/**/*.py"))]
    return {path.relative_to(ROOT.parent).as_posix(): path.read_text("utf-8") for path in paths}


def translate(texts: dict[str, str]) -> dict[str, list[SourceLine]]:
    """By each file's stem. Why3 finds the module of file x as `code.x.Code`."""
    trees = {Path(path).stem: ast.parse(text) for path, text in texts.items()}
    defined = {stem: _defined(tree) for stem, tree in trees.items()}
    names = [name for own in defined.values() for name in own]
    if len(trees) < len(texts) or len(set(names)) < len(names):
        raise VerifierError("two of the procedures' files, or of their functions, have one name")
    records = [x for tree in trees.values() for x in tree.body if isinstance(x, ast.ClassDef)]
    fields = FIELDS.union(*(_fields(record) for record in records))
    modelled = set(re.findall(r"\b(?:net|builtin)_\w+_\d\b", MODEL))
    modules = {}
    for (path, text), (stem, tree) in zip(texts.items(), trees.items()):
        scope = Meanings(dict(defined[stem]), {}, fields, modelled)
        try:
            rows = list(_module(stem, tree, _clauses(text), scope, defined))
        except UntranslatableError as error:
            raise VerifierError(f"{path}:{error}") from None
        owner = {
            i: f.name for f in functions(text) for i in range(f.lineno, (f.end_lineno or 0) + 1)
        }
        modules[stem] = [SourceLine(row, owner.get(i, ""), f"{path}:{i}") for i, row in rows]
    rows_of_records = ["module Records use local.values.Values", *map(_record, records), "end"]
    return modules | {"records": [SourceLine(row, "", "") for row in rows_of_records]}


def _defined(tree: ast.Module) -> dict[str, list[str]]:
    """The parameters of each function and record."""
    found = {x.name: [y.arg for y in x.args.args] for x in tree.body if type(x) is ast.FunctionDef}
    return found | {x.name: list(_fields(x)) for x in tree.body if type(x) is ast.ClassDef}


def _fields(record: ast.ClassDef) -> dict[str, str]:
    declarations = (x for x in record.body if isinstance(x, ast.AnnAssign) and not x.value)
    return {ast.unparse(x.target): type_of(x.annotation) for x in declarations}


def _record(record: ast.ClassDef) -> str:
    name, fields = record.name, _fields(record).items()
    declared = "; ".join(f"_{field}: {kind}" for field, kind in fields)
    values = "; ".join(f"_{field} = x{i}" for i, (field, _) in enumerate(fields))
    parameters = " ".join(f"x{i}" for i in range(len(fields)))
    return (
        f"type {name.lower()} = {{ {declared} }} "
        f"let ghost function py_{name} {parameters} = [@inline:trivial] {{ {values} }}"
    )


def _clauses(text: str) -> deque[Clause]:
    clauses: deque[Clause] = deque()
    for token in tokenize.generate_tokens(io.StringIO(text).readline):
        line, column = token.start
        if token.type == tokenize.COMMENT and NEAR_MISS.search(token.string):
            try:
                keyword, term = CLAUSE.findall(token.string)[0]
                node = ast.increment_lineno(ast.parse(term, mode="eval").body, line - 1)
            except (IndexError, SyntaxError):
                raise UntranslatableError(line, f"`{token.string}` is no clause") from None
            clauses.append(Clause(line, column, keyword, node))
    return clauses


def _module(
    stem: str,
    tree: ast.Module,
    clauses: deque[Clause],
    scope: Meanings,
    defined: dict[str, dict[str, list[str]]],
) -> Numbered:
    yield 1, "module Code use local.values.Values use code.records.Records use local.words.Words"
    if stem not in FORMULAS:
        yield 1, "use local.network.Network use local.costs.Costs"
    if (HERE / "arguments" / f"{stem}.mlw").exists():
        yield 1, f"use import arguments.{stem}.Argument as Argument"
    for node in tree.body:
        match node:
            case ast.FunctionDef() if stem == ASSUMED:
                if clauses and node.lineno < clauses[0].line < (node.end_lineno or 0):
                    yield from Translation(node, scope, clauses).rows(assumed=True)
            case _ if stem == ASSUMED:
                pass
            case ast.FunctionDef() if _is_plain(node, scope):
                yield from Translation(node, scope, clauses).rows(assumed=False)
            case ast.ImportFrom(str(module), aliases, 0) if not any(x.asname for x in aliases):
                for alias in aliases:
                    yield node.lineno, _import(node, module, alias.name, scope, defined)
            case ast.Assign([ast.Name(name)], ast.Constant(int(value))) if _is_new(name, scope):
                scope.constants[name] = str(value)
            case ast.ClassDef(_, [ast.Name("NamedTuple")], [], body, []):
                if len(_fields(node)) + (ast.get_docstring(node) is not None) < len(body):
                    raise refused(node)
            case ast.Expr(ast.Constant(str())):
                pass
            case _:
                raise refused(node)
    if clauses:
        raise UntranslatableError(clauses[0].line, f"`{clauses[0].keyword}` is out of place")
    yield 1, "end"


def _import(
    node: ast.stmt,
    module: str,
    name: str,
    scope: Meanings,
    defined: dict[str, dict[str, list[str]]],
) -> str:
    stem = module.rpartition(".")[2]
    home = f"reference.{stem}" if stem in (ASSUMED, "bounds") else f"reference.procedures.{stem}"
    if name != "bounds" and not _is_new(name, scope):
        raise refused(node)
    if (module, name) in (("fractions", "Fraction"), ("reference.network", "Step")):
        scope.parameters[name] = RECORDS[name]
    elif name in OUTSIDE.get(module, {}):
        scope.constants[name] = OUTSIDE[module][name]
    elif (module, name) == ("reference", "bounds"):
        scope.parameters.update({f"bounds.{f}": names for f, names in defined["bounds"].items()})
        return "use code.bounds.Code"
    elif module == home and name in defined.get(stem, {}):
        scope.parameters[name] = defined[stem][name]
        return f"use code.{stem}.Code"
    else:
        raise refused(node)
    return ""


def _is_new(name: str, scope: Meanings) -> bool:
    return name not in {*scope.parameters, *scope.constants, *vars(builtins), "bounds"}


def _is_plain(function: ast.FunctionDef, scope: Meanings) -> bool:
    """It has plain parameters, hides no name, and at most remembers its results."""
    names = [x for x in ast.walk(function) if isinstance(x, ast.Name) and type(x.ctx) is ast.Store]
    own = [*(x.arg for x in function.args.args), *(x.id for x in names)]
    return (
        ast.unparse(function.args) == ", ".join(map(ast.unparse, function.args.args))
        and all(_is_new(name, scope) for name in own)
        and function.name not in {*scope.constants, *vars(builtins), "bounds"}
        and all(
            re.fullmatch(r"lru_cache\(\w+=\d+\)", ast.unparse(x)) for x in function.decorator_list
        )
    )
