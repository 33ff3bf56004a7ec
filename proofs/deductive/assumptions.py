"""Find anything that the core's proof would take for granted."""

import ast
import re
from collections.abc import Iterator

from certify import core
from proofs.deductive import source, subset, whyml

PUBLIC = [name for name in core.__all__ if name != "Refused"]
REFUSE = "val refuse (_test: str) (_where: int) : unit ensures { false }"
LET = r"let \w+ = graph\((\w+|len\(\w+\)), \w+, \w+\)"
CONTRACT = r"( +)#: ((?:requires|ensures|invariant|variant|assert|label|let|call) [^#]+)"


def in_whyml(files: dict[str, str]) -> Iterator[str]:
    """The faults of the core's WhyML files, which may use only one another."""
    places = set(map(whyml.place, files))
    for path, text in files.items():
        yield from whyml.assumptions(path, text, places, whyml.ASSUMED.get(path, ()))
        if re.search(r"\brefuse\b", text.replace(REFUSE, "") if path == "model.mlw" else text):
            yield f"{path}: it calls refuse, after which anything holds"
    if re.search(r"\b(?:lemma|let|goal)\b", files["specification.mlw"]):
        yield "specification.mlw: it may hold definitions only"


def declared(files: dict[str, str]) -> list[str]:
    """The names that the core's WhyML files define, which the core's functions may not take."""
    text = files["specification.mlw"] + files["model.mlw"] + files["lemmas.mlw"]
    return re.findall(r"\b(?:(?:let|rec|val|ghost|lemma|function|predicate)\s+)+(\w+)", text)


def in_contracts(texts: dict[str, str], lemmas: str) -> Iterator[str]:
    """Yield a fault for each `#` comment of the core that is no contract that Why3 is given."""
    for module, text in texts.items():
        rows = [*text.split("\n"), ""]
        owners = {i: f.name for f in source.functions(text) for i in source.body_rows(f)}
        for i, row in enumerate(rows):
            if i in owners and (contract := re.fullmatch(CONTRACT, row)):
                for fault in _clause_faults(contract[2], owners[i] in PUBLIC, lemmas):
                    yield f"{owners[i]}: `{contract[2]}` {fault}"
                if rows[i + 1].startswith(f"{contract[1]} "):
                    yield f"{owners[i]}: `{contract[2]}` is indented less than the next line"
            elif "#" in row:
                yield f"{module}.py:{i + 1}: `{row.strip()}` is no clause that is allowed there"
        for function in source.functions(text):
            loops = sum(isinstance(node, ast.While) for node in ast.walk(function))
            if loops != sum("#: variant" in rows[i] for i in source.body_rows(function)):
                yield f"{function.name}: each while loop needs a variant"


def _clause_faults(clause: str, public: bool, lemmas: str) -> Iterator[str]:
    keyword, *words = re.findall(r"\w+", clause)
    ghosts = "|".join(re.findall(r"let ghost (\w+)", lemmas))
    private = set(re.findall(r"(?:predicate|function) (\w+)", lemmas))
    call = rf"call ({ghosts})\((\w+, )*(\w+|len\(\w+\))\)"
    if keyword == "call" and not re.fullmatch(call, clause):
        yield "is no plain call of a lemma"
    if keyword == "let" and not re.fullmatch(LET, clause):
        yield "names no graph"
    if public and keyword == "requires":
        yield "leaves a precondition to its caller"
    if public and keyword == "ensures" and private.intersection(words):
        yield "has a word that is not the specification's"


def in_joining(texts: dict[str, str]) -> Iterator[str]:
    """Yield a fault if the text given to Why3, read as Python, is not the core's own code."""
    for name, text in texts.items():
        if re.search(r"#.*coding[:=]", text):
            yield f"{name}.py: with a declared encoding, Python may read other code than Why3"
    plain = {name: re.sub(r"#: call .*", "", text) for name, text in texts.items()}
    joined = source.functions("\n".join(line.text for line in source.join(plain)))
    shipped = [function for text in texts.values() for function in source.functions(text)]
    for one, other in zip(shipped, joined, strict=True):
        if list(map(ast.dump, source.code(one))) != list(map(ast.dump, other.body)):
            yield f"{one.name}: Why3 would be given other code"


def faults() -> list[str]:
    texts, files = source.read(), whyml.read(whyml.OF_THE_CORE)
    strays = {path.stem for path in source.CORE.glob("*.py")} - {*texts, "__init__", "refusal"}
    return [
        *(f"certify/core/{name}.py is not among the files proved" for name in sorted(strays)),
        *subset.faults(texts, PUBLIC, declared(files)),
        *in_contracts(texts, files["lemmas.mlw"]),
        *in_joining(texts),
        *in_whyml(files),
    ]
