"""A user's own procedure, called on a network with the parameters that it names."""

from collections.abc import Callable
from fractions import Fraction
from inspect import Parameter, signature

from certify.errors import InputError
from reference.network import Network, Parents, Values
from reference.network.rules import name_of
from reference.procedures.outputs import Coloring, HPartition, Orientation
from reference.procedures.subgraphs import Subgraphs, whole
from reference.runs import parameters

Output = Coloring | Orientation | HPartition
Procedure = Callable[..., Output]


def wants(procedure: Procedure, name: str, chosen: bool) -> bool:
    """Whether to pass the procedure an argument called `name`.

    It must have such a parameter. If that has a default, it is passed only if the user has `chosen`
    a value.
    """
    own = signature(procedure).parameters.get(name)
    return own is not None and (chosen or own.default is Parameter.empty)


def call(
    procedure: Procedure, net: Network, a: int | None, epsilon: parameters.Ratio | None
) -> Output:
    """What the procedure returns. It is given `a` unless that is None, and ε if it wants it."""
    given: dict[str, int | Fraction] = {} if a is None else {"a": a}
    if wants(procedure, "epsilon", epsilon is not None):
        given["epsilon"] = parameters.checked(
            {"epsilon": epsilon}, parameters.Parameters(1)
        ).epsilon
    try:
        first, *_ = signature(procedure).bind(net, **given).arguments
    except TypeError as error:
        raise InputError(
            f"cannot call {name_of(procedure)}: {error}. It is given a network, and `a` and "
            "`epsilon` if it names them; bind any other parameter with functools.partial"
        ) from None
    net._rules_are_proved = False
    in_parts = signature(procedure).parameters[first].annotation in (Subgraphs, "Subgraphs")
    output = procedure(whole(net) if in_parts else net, **given)
    if not isinstance(output, Output) or not _is_well_formed(output):
        raise InputError(
            f"{name_of(procedure)} must return Coloring(values, palette), Orientation(parents, "
            f"out_degree, deficit, length) or HPartition(values, A, L), and not {output!r}"
        )
    return output


def _is_well_formed(output: Output) -> bool:
    """Whether the output's first field is `Values` or `Parents`, and the rest natural numbers."""
    held, *bounds = output
    kind = Parents if isinstance(output, Orientation) else Values
    return isinstance(held, kind) and all(type(x) is int and x >= 0 for x in bounds)
