"""The templates beside this file. Those of HTML escape all that they are given."""

from importlib.resources import files

from jinja2 import Environment, FunctionLoader, StrictUndefined, select_autoescape

from certify.cli import console, summary


def _read_package_file(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


TEMPLATES = Environment(
    loader=FunctionLoader(_read_package_file),
    autoescape=select_autoescape(),
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
TEMPLATES.globals["text"] = _read_package_file
TEMPLATES.filters |= {
    "clipped": console.clipped,
    "figure": summary.figure,
    "shorten": summary.shorten,
    "in_words": summary.figure_name,
    "statement": summary.statement,
}
TEMPLATES.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
