"""`--engine sharded`: color a file's graph, or audit a coloring, with no rank holding all of it.

Every rank runs all of this, in step with the others.
"""
