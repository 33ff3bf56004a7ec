"""Faults in the array forms, written by a model that had not seen their tests."""

FAULTS: dict[str, tuple[str, str, str]] = {
    # Linial's coloring of a path with the identifiers Random(0).sample(range(1, 2**62), 1000).
    "phi divides through floats, so a color above 2^53 loses digits": (
        "reference/engines/forms.py",
        "(colors := colors // q).any()",
        "(colors := (colors / q).astype(np.int64)).any()",
    ),
    # Legal-Coloring of K_6 with a = 1000, ε = 1/2 and p = 4: subgraph indices pass 2^63.
    "offset's form takes any state that fits int64, so index * width overflows": (
        "reference/engines/forms.py",
        "bounds.offset: (bounds.offset, SMALL),",
        "bounds.offset: (bounds.offset, 2**63),",
    ),
    # The H-partition of a star with 257 leaves, a = 1, ε = 1/2: the center joins layer 1.
    "tally keeps its running count in a byte, so it counts modulo 256": (
        "reference/engines/forms.py",
        "        return np.diff(marked.nonzero()[0].searchsorted(self.sizes.cumsum()), prepend=0)",
        "        running = np.zeros(len(marked) + 1, np.uint8)\n"
        "        marked.cumsum(dtype=np.uint8, out=running[1:])\n"
        "        stops = self.sizes.cumsum()\n"
        "        return (running[stops] - running[stops - self.sizes]).astype(np.int64)",
    ),
    # One pass of compaction on K_66, colored by identifiers: a vertex hears all of 0..64.
    "first_free has flags only for the colors 0..63, so it never gives more than 64": (
        "reference/engines/forms.py",
        "    free[starts.repeat(sizes) + np.minimum(colors, sizes.repeat(sizes))] = False",
        "    flags = starts.repeat(sizes) + np.minimum(colors, sizes.repeat(sizes))\n"
        "    free[flags[colors < 64]] = False",
    ),
    # Simple-Arbdefective on K_8 with k = 3: parents colored 0, 1, 2, 0, 1, 2 give 2 and not 0.
    "least_used_color breaks ties upward once every color is used at least twice": (
        "reference/engines/forms.py",
        "    return _first(uses == np.minimum.reduceat(uses, starts).repeat(widths), starts)",
        "    fewest = np.minimum.reduceat(uses, starts)\n"
        "    least = uses == fewest.repeat(widths)\n"
        "    last = np.maximum.reduceat(least * np.arange(len(uses)), starts) - starts\n"
        "    return np.where(fewest > 1, last, _first(least, starts))",
    ),
    # Linial's coloring of a star with 40 leaves and identifiers up to 41³, so q = 83 at first:
    # the center has color 0, and leaf i has 83 + (-i mod 83), which agrees with it at α = i.
    "recolor tries only 32 values of α, and then keeps the last instead of falling back": (
        "reference/engines/forms.py",
        "        if not fails.any():\n",
        "        if not fails.any() or alpha == 31:\n",
    ),
    # Δ+1 colors for 60 vertices with 40 random edges, in some of the seeds 0..19: an isolated
    # vertex comes just before one that is blocked by its first neighbor.
    "additive_group reduces an empty row to the next row's first flag": (
        "reference/engines/forms.py",
        "    blocked = heard.tally(heard.states % q == y.repeat(heard.sizes)) > 0",
        "    same = np.append(heard.states % q == y.repeat(heard.sizes), False)\n"
        "    blocked = np.logical_or.reduceat(same, heard.sizes.cumsum() - heard.sizes)",
    ),
    # One pass of compaction on 257 vertices, colored 0..256 by identifiers, with one edge from
    # the first to the last: 256 wraps to 0, so the edge gets no direction, and both ends take 0.
    "kept narrows its values to a type that is one too small when the greatest is 2^8 or 2^16": (
        "reference/engines/rows.py",
        "np.min_scalar_type(values.max(initial=0)))  # to stay in the cache",
        "np.min_scalar_type(values.max(initial=1) - 1))  # for the cache",
    ),
}
