"""The one place that chooses between readings, or asks. It advises only what it has tried."""

from collections.abc import Callable, Hashable, Iterator
from typing import Generic, NamedTuple, TypeVar

from certify.errors import InputError
from certify.inputs.source import Doubt, Flags, Source, Withheld, format_flags
from certify.provenance import Guess

Value = TypeVar("Value")
_DEPTH = 3  # doubts within doubts


class Candidate(NamedTuple, Generic[Value]):
    flags: Flags
    value: Value
    notices: list[str]
    guesses: list[Guess]
    sure: bool  # no further doubt was met on the way


def choose(
    source: Source,
    read: Callable[[Source], Value],
    describe: Callable[[Value], str],
    identity: Callable[[Value], Hashable],
    prefix: str = "--",
) -> Value:
    """The result of `read` on the source, after settling any `Doubt` that it raises.

    Each of a doubt's options is read in full. Results with the same `identity` count as one. If the
    doubt's policy does not pick one, the error says what each option gives, in the words of
    `describe`.
    """
    notices: list[str] = []
    attempt = source.with_flags({}, notices.append)
    try:
        return read(attempt)
    except Doubt as raised:
        doubt = raised.with_traceback(None)
        notices, attempt.guesses = [], []
    finally:
        source.guesses += attempt.guesses
        for notice in notices:
            source.note(notice)
    failures: list[InputError] = []
    readings = list(_try_each_option(source, read, doubt, {}, failures, _DEPTH))
    withheld = [str(why) for why in failures if isinstance(why, Withheld)][:1]
    if not readings and not withheld:
        tried = (
            f"; but if it is read so, {failures[0]}" if failures and doubt.policy != "hint" else ""
        )
        raise InputError(f"{doubt}{tried}")
    distinct = sorted(
        {identity(r.value): r for r in reversed(readings)}.values(), key=readings.index
    )
    offers = [f"{format_flags(r.flags, prefix)} gives {describe(r.value)}" for r in distinct]
    if withheld or not _is_settled(source, doubt, readings, len(distinct), bool(failures)):
        advice = [{name: value for name, value in r.flags.items() if value} for r in distinct]
        raise InputError("; ".join([str(doubt), *withheld, *offers]), advice=advice)
    first = readings[0]
    message = "; ".join(
        [str(doubt), f"read as with {format_flags(first.flags, prefix)}", *offers[1:]]
    )
    source.guess(message, *(reading.flags for reading in distinct[1:]))
    source.guesses += first.guesses
    for notice in first.notices:
        source.note(notice)
    return first.value


def _is_settled(
    source: Source, doubt: Doubt, readings: list[Candidate[Value]], distinct: int, failed: bool
) -> bool:
    """Whether the doubt's policy lets the first reading stand, without overruling a user's flag."""
    if not readings[0].sure or any(source.flags.get(name) for name in readings[0].flags):
        return False
    if doubt.policy == "ask":
        return distinct == 1 and len(readings) > 1 and not failed
    return doubt.policy == "follow" or (doubt.policy == "take" and distinct == 1)


def _try_each_option(
    source: Source,
    read: Callable[[Source], Value],
    doubt: Doubt,
    given: Flags,
    failures: list[InputError],
    depth: int,
) -> Iterator[Candidate[Value]]:
    for option in doubt.advice:
        if option.keys() & given.keys() - {"format"} or option.items() <= source.flags.items():
            continue
        flags, notices = given | option, list[str]()
        attempt = source.with_flags(flags, notices.append)
        try:
            yield Candidate(flags, read(attempt), notices, attempt.guesses, not given)
        except InputError as error:
            failures.append(error)
            if isinstance(error, Doubt) and error.policy != "hint" and depth > 1:
                yield from _try_each_option(source, read, error, flags, failures, depth - 1)
