"""Apply a rule at many vertices, and name the vertex at which it fails."""

from collections.abc import Callable, Iterable, Iterator

from reference.network.model import ScheduleError


class RuleError(ScheduleError):
    """A rule could not give `vertex` its state. If it raised, that exception is the cause."""

    def __init__(self, reason: str, vertex: object) -> None:
        super().__init__(reason, vertex)
        self.reason, self.vertex = reason, vertex

    def __str__(self) -> str:
        return f"at vertex {self.vertex!r}, {self.reason}"


def name_of(function: object) -> str:
    """The name of a function, or of the one that a `partial` holds."""
    function = getattr(function, "func", function)
    return getattr(function, "__name__", repr(function))


def results(
    rule: Callable[..., int],
    vertices: Iterable[int],
    *given: Iterable[object],
    signed: bool = False,
) -> Iterator[int]:
    """The rule's result at each vertex in turn. Each of `given` has one argument for them all.

    A result must be a natural number, or any integer if `signed`.
    """
    for v, arguments in zip(vertices, zip(*given)):
        try:
            x = rule(*arguments)
        except MemoryError:
            raise
        except Exception as error:
            raise RuleError(f"the rule {name_of(rule)} raised {error!r}", v) from error
        if type(x) is not int or (x < 0 and not signed):
            raise RuleError(f"the rule {name_of(rule)} gave {x!r}, which is no natural number", v)
        yield x


def too_short(rule: Callable[..., int], waiting: int, length: int) -> RuleError:
    """The error for a wave that ends before this vertex has heard from all its parents."""
    reason = f"the rule {name_of(rule)} still waited for a parent when its wave ended"
    return RuleError(f"{reason}: a length of {length} is too short", waiting)


def natural(number: int, meaning: str) -> int:
    """The same number, unless it is not a natural one."""
    if type(number) is not int or number < 0:
        raise ValueError(f"{meaning} must be a natural number, not {number!r}")
    return number
