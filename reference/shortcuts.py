"""Lets a quick form from `engines` answer for a definition, which need not know of it."""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec

Numbers = ParamSpec("Numbers")

QUICK_FORMS: dict[Callable[..., int], Callable[..., int]] = {}
"""For each function marked `has_quick_form`, what runs in its place. Without one, it runs."""


def has_quick_form(definition: Callable[Numbers, int]) -> Callable[Numbers, int]:
    """Mark a definition that is too slow on large numbers. It stays at hand as `__wrapped__`."""

    @wraps(definition)
    def either(*arguments: Numbers.args, **keywords: Numbers.kwargs) -> int:
        return QUICK_FORMS.get(either, definition)(*arguments, **keywords)

    return either
