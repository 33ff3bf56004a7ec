"""The error that every command reports as bad input, with exit status 2."""


class InputError(ValueError):
    """A graph, file or parameter that cannot be used. The message names the cause."""
