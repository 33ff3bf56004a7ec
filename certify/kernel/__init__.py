"""All that a sceptic has to read: it holds a certificate to docs/certificates.md.

In reading order: verdict, fields, bounds, steps, witnesses, chain, blocks, procedures, document.
"""

from certify.kernel.document import check
from certify.kernel.verdict import Rejected, Stage, Verdict

__all__ = ["Rejected", "Stage", "Verdict", "check"]
