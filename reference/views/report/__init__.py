"""`--report`: one page that works offline, and steps through what a certificate holds."""

from reference.views.report.page import card, of_rejection, of_run, write

__all__ = ["card", "of_rejection", "of_run", "write"]
