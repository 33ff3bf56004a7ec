"""A file a format: its grammar, and no guess."""
