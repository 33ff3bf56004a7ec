"""What stops a command with exit status 2: bad input, or a fault that arbcolor finds in itself."""

from collections.abc import Sequence

from certify.provenance import Guess


class InputError(ValueError):
    """A graph, file or parameter that cannot be used. The message names the cause.

    If the file has several readings, `advice` has the flags of each, by name.
    """

    def __init__(self, *message: object, advice: Sequence[dict[str, str]] = ()) -> None:
        super().__init__(*message)
        self.advice = tuple(advice)


def shown(value: str) -> str:
    """A piece of the input in quotes, cut short enough for a message."""
    return repr(value if len(value) <= 60 else value[:57] + "...")


def refuse_guesses(guesses: Sequence[Guess]) -> None:
    """Raise the error of strict mode for the first of these guesses, if there is any."""
    if guesses:
        message, alternatives = guesses[0]
        raise InputError(f"strict mode allows no guess or doubt: {message}", advice=alternatives)


def missing_extra(feature: str, extra: str, *packages: str) -> InputError:
    """The error for a feature whose optional packages are not installed.

    It names the packages themselves, so that its pip command works from any folder.
    """
    return InputError(f"{feature} needs the extra '{extra}': pip install {' '.join(packages)}")


def account(what: str, given: int, handled: int) -> None:
    """Stop if a fast path lost or invented some of its input, which no input can cause."""
    if handled != given:
        raise RuntimeError(f"a fault in arbcolor: {what} should be {given:,}, not {handled:,}")
