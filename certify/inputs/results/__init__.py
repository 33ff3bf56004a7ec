"""Other programs' answers: colorings, arcs and sets."""
