"""z3 obligations, exhaustive search and errata."""
