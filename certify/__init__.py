"""Graph readers and the independent checker."""
