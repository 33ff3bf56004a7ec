"""Steps that see the whole graph. They cost no rounds, and no per-vertex rule calls them."""
