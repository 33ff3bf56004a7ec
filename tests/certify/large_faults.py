"""Faults that show only on large inputs, written by a model that had not seen the tests."""

FAULTS = {
    "witnesses: above 150,000 edges the stated parents are not compared with the hinted ways": (
        "certify/kernel/witnesses.py",
        "    # The parents that the ways spell, end to end:",
        "    if due is None and len(way) > 150_000:  # the ways were just made from these parents\n"
        "        return way\n"
        "    # The parents that the ways spell, end to end:",
    ),
    "result: the remembered defect is kept in 16 bits, so a defect of 65,536 is called legal": (
        "certify/kernel/result.py",
        "            self._held.append((kind, witness, dict(bounds), dict(finding.measured)))\n",
        '            kept = {k: x & 0xFFFF if k == "defect" else x '
        "for k, x in finding.measured.items()}\n"
        "            self._held.append((kind, witness, dict(bounds), kept))\n",
    ),
    "graph: a hand-made Graph is vetted for symmetry on its first 100,000 vertices only": (
        "certify/graph.py",
        "            return self.neighbors == "
        "Graph.from_edges(self.labels, self.tails, self.heads).neighbors\n",
        "            rebuilt = Graph.from_edges(self.labels, self.tails, self.heads).neighbors\n"
        "            same = self.neighbors[:100_000] == rebuilt[:100_000]\n"
        "            return same and len(self.neighbors) == len(rebuilt)\n",
    ),
    "bulk: numbers of up to 20 digits are parsed in 64 bits, so the label 2^64+k becomes k": (
        "certify/inputs/bulk.py",
        "or digits.max() > 18:",
        "or digits.max() > 20:",
    ),
    "canonical: from_pairs finds repeats by a key with 17 bits a vertex": (
        "certify/inputs/canonical.py",
        "    for tail, head in pairs:\n        v, u = index[tail], index[head]\n",
        "    seen: set[int] = set()\n"
        "    for tail, head in pairs:\n"
        "        v, u = index[tail], index[head]\n"
        "        if (key := (v << 17) + u) in seen:\n"
        "            continue\n"
        "        seen.add(key)\n",
    ),
    "text: a compressed file is unpacked only to about 4 MiB of whole lines": (
        "certify/inputs/text.py",
        "            return _read_within_limit(file, limits)\n",
        "            return _read_within_limit("
        'io.BytesIO(b"".join(file.readlines(1 << 22))), limits)\n',
    ),
    "audits/coloring: from 50,000 vertices, a result's rows are dropped once all have a color": (
        "reference/audits/coloring.py",
        "    for label, color, position in found.entries:\n",
        "    for label, color, position in found.entries:\n"
        "        if len(colors) == len(labels.exact) >= 50_000:\n"
        "            break  # every vertex has its color\n",
    ),
    "runs/inputs: the table of colors is capped at 65,536, and each later use gets a new number": (
        "reference/runs/inputs.py",
        "    renumbered = [number.setdefault(colors[node], len(number)) for node in nodes]\n",
        "    spare = iter(range(1 << 16, 1 << 40))\n"
        "    renumbered = [\n"
        "        number.setdefault(color, len(number))\n"
        "        if color in number or len(number) < 1 << 16\n"
        "        else next(spare)\n"
        "        for color in map(colors.__getitem__, nodes)\n"
        "    ]\n",
    ),
}
