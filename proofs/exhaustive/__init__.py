"""Our procedures and checker on small graphs, and the literal network."""
