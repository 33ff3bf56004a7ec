"""The LOCAL model, as a procedure sees it: values by vertex, and five primitives to move them."""

from reference.network.model import Step
from reference.network.plain import HALTED, Network
from reference.network.rules import RuleError
from reference.network.values import Parents, Values

__all__ = ["HALTED", "Network", "Parents", "RuleError", "Step", "Values"]
