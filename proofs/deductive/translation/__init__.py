"""From the procedures' syntax tree to WhyML. All that it does not know is refused.

It knows no mutable object, closure, index or reflection, so what it accepts can learn of other
vertices through the network's primitives alone. `make lint` runs it for that.
"""
