"""Other programs' results: reading them, and turning them into claims for the checker."""
