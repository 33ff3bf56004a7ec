"""What stops a command with exit status 2: bad input, or a fault that arbcolor finds in itself."""


class InputError(ValueError):
    """A graph, file or parameter that cannot be used. The message names the cause."""


def missing_extra(feature: str, extra: str, *packages: str) -> InputError:
    """Name the packages themselves, so that the hint works from any folder."""
    return InputError(f"{feature} needs the extra '{extra}': pip install {' '.join(packages)}")


def account(what: str, given: int, handled: int) -> None:
    """Stop if a fast path lost or invented some of its input, which no input can cause."""
    if handled != given:
        raise RuntimeError(f"a fault in arbcolor: {what} should be {given:,}, not {handled:,}")
