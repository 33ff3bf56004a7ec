"""What each statement of the paper does, in the words that stand above its picture."""

from certify.cli.summary import figure
from certify.kernel import Stage
from reference.central.certificate import Witness

_BY = (
    "Each edge points to the end in the later layer, or else to the one with the greater {}. "
    "That end is a parent of the other."
)
_GREATER = _BY.format("color")
_OUT = " The out-degree, the most parents of a vertex, is {m[out_degree]}."
_ARCS = _OUT + " The longest path has length {m[length]}."
_DEFICIT = " The deficit, the most unoriented edges at a vertex, is {m[deficit]}."
_AUDITED = " Your colors are shown as numbers, in order of first appearance."
_MIS = "No two members are adjacent, and every other vertex has a member beside it."

# By kind and statement. m holds what was measured, b the bounds, and w the witness.
_SENTENCES = {
    ("h-partition", "Lemma 2.3"): (
        "Layers",
        "In each round, the vertices with at most A = ⌊(2+ε)a⌋ = {b[degree]} neighbors left form "
        "the next layer, and leave. So no vertex has more than A neighbors in its own and later "
        "layers. Layers needed: {m[layers]}, of at most {b[layers]}.",
    ),
    ("coloring", "Lemma 2.1"): (
        "Defective colors",
        "A vertex may share its color with up to {b[defect]} of its neighbors{within}: that is the "
        "defect. The palette, the range that the colors come from, has size {b[colors]}.",
    ),
    ("coloring", "Linial"): (
        "Linial's colors",
        "Neighbors{within} get different colors. The palette, the range that the colors come "
        "from, has size {b[colors]}.",
    ),
    ("coloring", "Delta+1"): (
        "Degree + 1 colors",
        "Linial's palette is brought down to {b[colors]}, one above the bound on the degree, and "
        "neighbors{within} still differ. This takes rounds in proportion to that bound.",
    ),
    ("orientation", "Lemma 2.4"): ("Acyclic orientation", _BY.format("identifier") + _ARCS),
    ("orientation", "Lemma 3.3"): (
        "Complete orientation",
        _GREATER + " Neighbors in a layer differ in color, so every edge has a direction." + _ARCS,
    ),
    ("orientation", "Theorem 3.5"): (
        "Partial orientation",
        _GREATER + " A tie stays unoriented, which keeps paths short." + _DEFICIT + _ARCS,
    ),
    ("orientation", "Lemma 3.1"): (
        "Completed orientation",
        "The unoriented edges follow a topological order of the arcs, so no cycle arises. This "
        "step looks at the whole graph: the paper needs it only in its proofs." + _ARCS,
    ),
    ("orientation", "Given"): (
        "Your orientation",
        "Each arc leads from a vertex to a parent, and the arcs have no cycle." + _DEFICIT + _ARCS,
    ),
    ("arcs", "Given"): (
        "Your orientation",
        "Each arc leads from a vertex to a parent, and cycles are allowed." + _DEFICIT + _OUT,
    ),
    ("orientation", "Minimum"): (
        "Best acyclic orientation",
        "Every edge leads from a vertex to a parent, and there is no cycle." + _ARCS,
    ),
    ("arcs", "Minimum"): (
        "Best orientation",
        "Every edge leads from a vertex to a parent, and cycles are allowed." + _OUT,
    ),
    ("core-set", "Minimum"): (
        "Dense set",
        "Each of these {size} vertices has at least {b[out_degree]} of the others as neighbors. "
        "Without a cycle, one of them is a parent to none of the rest, so all those edges leave "
        "it. So no acyclic orientation has an out-degree below {b[out_degree]}.",
    ),
    ("crowded-set", "Minimum"): (
        "Dense set",
        "Each edge among these {size} vertices leaves one of them, and there are so many that "
        "some vertex gets at least {b[out_degree]}. So no orientation has a smaller out-degree.",
    ),
    ("clique", "Lower bound"): (
        "Clique",
        "The vertices of a clique are all adjacent to each other, so each needs its own color. "
        "This one has size {size}, and no legal coloring has fewer colors than that.",
    ),
    ("odd-cycle", "Lower bound"): (
        "Odd cycle",
        "Two colors would have to alternate around this cycle, but its length, {size}, is odd. "
        "So every legal coloring has at least 3 colors.",
    ),
    ("arbdefective", "Theorem 3.2"): (
        "Classes",
        "Each vertex waits for its parents, then takes the color, of k = {b[colors]}, that the "
        "fewest of them took. The vertices of one color are a class, and the edges within a class "
        "have an arboricity of at most {b[arbdefect]}: that is the arbdefect.",
    ),
    ("arbdefective", "Arb-Kuhn"): (
        "Classes",
        "The recoloring ends with a palette of {b[colors]}, and a vertex shares its color with at "
        "most {b[arbdefect]} of its parents. So each class, the vertices of one color, has at "
        "most that arboricity.",
    ),
    ("arbdefective", "Lemma 5.1"): (
        "Classes",
        "A vertex now shares its color with at most {b[arbdefect]} of its parents, and the "
        "orientation is acyclic. So each class, the vertices of one color, has at most that "
        "arboricity.",
    ),
    ("arbdefective", "Given"): (
        "Your classes",
        "The vertices of one color are a class, whose arboricity may be at most {b[arbdefect]}."
        + _AUDITED,
    ),
    ("recolor", "Lemma 5.1"): (
        "Recoloring",
        "One Arb-Recolor step, with q = {w[q]} and k = {w[k]}. Each vertex reads its color as a "
        "polynomial φ of degree at most k modulo q, finds a point α at which at most {b[defect]} "
        "of its parents' polynomials agree with it, and takes the color (α, φ(α)). In one round "
        "the palette, the range of the colors, goes from {b[colors_before]} to {b[colors]}.",
    ),
    ("coloring", "Lemma 2.2(1)"): (
        "Legal colors",
        "Each vertex waits for its parents, then takes the first color{own} that none of them "
        "took. No edge of the graph joins two vertices of one color. Colors used: {m[colors]}, "
        "from a palette of {b[colors]}.",
    ),
    ("coloring", "Lemma A.2"): (
        "Legal colors",
        "Each vertex takes the color one above its parents' greatest, so an orientation of length "
        "ℓ gives a legal coloring with ℓ + 1 colors. Colors used: {m[colors]}.",
    ),
    ("coloring", "Compaction"): (
        "Compacted colors",
        "The colors take turns, and each vertex moves to the first color that its earlier "
        "neighbors left free. This step is not in the paper, and never adds a color. "
        "Colors used: {m[colors]}.",
    ),
    ("coloring", "Given"): (
        "Your colors",
        "A vertex may share its color with up to {b[defect]} of its neighbors, and the most found "
        "is {m[defect]}." + _AUDITED,
    ),
    ("forests", "Lemma 2.2(2)"): (
        "Forests",
        "Each vertex puts its i-th arc into forest i. In a forest it then has one parent at most, "
        "and the arcs have no cycle (Lemma 2.5). Forests used: {m[forests]}, of at most "
        "{b[forests]}.",
    ),
    ("forests", "Nash-Williams"): (
        "Forests",
        "Every edge lies in one forest, and no forest has a cycle. So the arboricity is at most "
        "{b[forests]}. They are found by looking at the whole graph, not in rounds.",
    ),
    ("dense-set", "Nash-Williams"): (
        "Dense set",
        "These {m[vertices]} vertices span {m[edges]} of the edges, and a forest holds fewer edges "
        "than vertices. So the arboricity is at least {b[arboricity]}.",
    ),
    ("mis", "Section 1.2"): (
        "Independent set",
        "The colors take turns, and a vertex joins unless a neighbor has joined. "
        + _MIS
        + " Members: {m[members]}.",
    ),
    ("mis", "Given"): ("Your independent set", _MIS + " Members: {m[members]}."),
}


def describe(stage: Stage, witness: Witness, split: bool) -> tuple[str, str]:
    """A title and a few sentences. `split` tells whether the graph is in classes by now."""
    title, template = _SENTENCES[stage.kind, stage.statement]
    text = template.format(
        m={name: figure(value) for name, value in stage.measured.items()},
        b={name: figure(value) for name, value in stage.bounds.items()},
        w=witness,
        size=figure(len(witness.get("vertices", ()))),
        within=" within a layer" * (stage.scope == "layers"),
        own=" of its class's own palette" * split,
    )
    if split and stage.kind == "h-partition":
        text = f"All classes now work at once, each as a graph of its own. {text}"
    if split and stage.kind == "arbdefective":
        text = f"Every class is split again. {text}"
    if schedule := witness.get("schedule"):
        steps = ", then ".join(f"q = {step['q']} and k = {step['k']}" for step in schedule)
        text += (
            " The identifiers are the first colors, and each Arb-Recolor step takes one round to "
            f"shrink the palette to q². Here: {steps}."
        )
    elif schedule == [] and stage.bounds["colors"] > 1:
        text += (
            " The identifiers serve as the colors, as no Arb-Recolor step could shrink so small a "
            "range. With --id-bits 32 the steps have work to do."
        )
    return title, text


def describe_forests(stage: Stage) -> tuple[str, str]:
    """For the second picture of an arbdefective coloring."""
    source = (
        "They are found by looking at the whole graph, and are as few as can be."
        if stage.statement == "Given"
        else "The orientation is completed (Lemma 3.1), and a vertex's i-th arc within its class "
        "goes to forest i (Lemma 2.5)."
    )
    return "Forests of each class", (
        f"The edges within each class fall into forests, which proves the bound on its arboricity. "
        f"{source} Forests used: {stage.measured['arbdefect']}, of at most "
        f"{figure(stage.bounds['arbdefect'])}."
    )
