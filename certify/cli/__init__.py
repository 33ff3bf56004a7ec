"""The `arbcheck` command, and what all three commands print."""
