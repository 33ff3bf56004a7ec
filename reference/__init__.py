"""The paper's procedures."""
