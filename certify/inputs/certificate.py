"""Read a certificate's JSON. What the value means is the kernel's business."""

from certify.inputs.quotas import Limits
from certify.inputs.text import Path, naming, parse_json, read_text


def load_certificate(path: Path, limits: Limits) -> object:
    """The parsed JSON of a file, or of standard input for `-`."""
    text = read_text(path, limits)
    with naming(path):
        return parse_json(text, limits)
