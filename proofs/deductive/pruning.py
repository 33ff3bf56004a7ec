"""Drop from a goal the symbols that it never mentions, with their definitions.

Why3 1.5 prints them all, and they lead the solvers astray, so that a new definition could undo an
unrelated proof. Only whole commands are deleted, and what is unsatisfiable without them is so with
them.
"""

import re
from collections import defaultdict

WORD = re.compile(r"[^\s()]+")
DECLARATION = re.compile(r"\((?:declare|define)-fun (\S+)")
ABOUT = re.compile(r"(.*)(?:'def|'spec|_def|_sort)")
LIBRARY = {"Bridge": "t2tb", "Div_": "div", "Mod_": "mod", "Abs_": "abs", "ref_inv": "contents"}


def prune(text: str) -> str:
    """The same goal, without the symbols and definitions that it cannot reach.

    Why3 prints each command as a paragraph, under a comment with its name.
    """
    paragraphs = text.split("\n\n")
    symbols: dict[str, str] = {}
    unneeded: dict[str, list[int]] = defaultdict(list)
    needed = []
    for i, paragraph in enumerate(paragraphs):
        heading, _, command = paragraph.strip().partition("\n")
        name = heading.removeprefix(";; ")
        if declared := DECLARATION.match(command):
            symbols[name] = declared[1]
            unneeded[declared[1]].append(i)
        elif command.startswith("(assert") and (subject := _symbol_defined_by(name)):
            unneeded[symbols.get(subject, subject)].append(i)
        else:
            needed.append(i)
    for i in needed:
        for word in WORD.findall(paragraphs[i].strip().partition("\n")[2]):
            needed += unneeded.pop(word, ())
    dropped = {i for rest in unneeded.values() for i in rest}
    return "\n\n".join(paragraph for i, paragraph in enumerate(paragraphs) if i not in dropped)


def _symbol_defined_by(name: str) -> str | None:
    if about := ABOUT.fullmatch(name):
        return about[1]
    return next((symbol for start, symbol in LIBRARY.items() if name.startswith(start)), None)
