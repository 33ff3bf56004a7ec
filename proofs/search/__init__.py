"""Users' programs and families of functions, tried on small graphs."""
