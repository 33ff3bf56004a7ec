"""The same primitives, faster or elsewhere: on arrays, and on MPI ranks."""
