"""Other libraries' graphs, and values for their vertices."""
