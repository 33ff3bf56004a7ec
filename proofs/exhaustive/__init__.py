"""Run the real code, or someone else's, on every small graph."""
