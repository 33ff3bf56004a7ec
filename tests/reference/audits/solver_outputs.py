"""The ways in which programs print a coloring: with its vertices, or in their order."""

import json

import pandas as pd


def each(form, top="", bottom=""):
    def write(colors):
        counts = {"n": len(colors), "k": len(set(colors.values()))}
        rows = "".join(form.format(v=v, c=c) for v, c in colors.items())
        return top.format(**counts) + rows + bottom.format(**counts)

    return write


def frame(colors):
    return pd.DataFrame({"vertex": list(colors), "color": list(colors.values())})


LABELLED = [
    each("{v} {c}\n"),
    each("{v}\t{c}\n", "My coloring\n"),
    each("{v} {c}\n", "{k}\n"),
    each("{v} {c}\n", "{n}\n"),
    each("{v} {c}\n", "{n} {k}\n"),
    each("{v} {c}\n", "{k} 0\n"),
    each("{v} {c}\n", "Number of colors: {k}\n", "Done in 0.5 s\n"),
    each("{c},{v}\n", "color,node\n"),
    each("l {v} {c}\n", "c by my solver\ns col {k}\n"),
    each("Vertex {v}\t : {c}\n", "Greedy | Vertex Colors\n\n", "\n[Total Colors = {k}]\n"),
    each("Vertex {v} --->  Color {c}\n", "Coloring of graph 1\n"),
    each("{v} - {c}\n", "{k}\n"),
    each("color[{v}] = {c};\n"),
    each("Node {v} has color {c}.\n", "{k} colors\n"),
    each("{v}: {c}\n"),
    each("{v}:{c} "),
    each("{v} => {c}, ", "Dict(", ")"),
    each("{v}={c}, ", "{{", "}}"),
    each("color({v},{c}) ", "Answer: 1\n", "\nSATISFIABLE\n"),
    each("color({v},{c}).\n"),
    each("{v} {c}\n", "vertex color\n", "{k} colors\n"),
    each("{c},{v}\n", "color,station\n"),
    lambda colors: frame(colors).to_json(orient="table"),
    lambda colors: "".join(
        f"Color {c}: {' '.join(str(v) for v in colors if colors[v] == c)}\n"
        for c in set(colors.values())
    ),
    repr,
    json.dumps,
    lambda colors: json.dumps(list(colors.items())),
    lambda colors: json.dumps({"num_colors": len(set(colors.values())), "coloring": colors}),
    lambda colors: json.dumps({"vertices": list(colors), "colors": list(colors.values())}),
    lambda colors: frame(colors).to_csv(),
    lambda colors: frame(colors).to_json(),
    lambda colors: frame(colors).to_json(orient="records"),
    lambda colors: frame(colors).to_json(orient="records", lines=True),
    lambda colors: frame(colors).set_index("vertex").to_json(orient="index"),
    lambda colors: frame(colors).to_string(),
    lambda colors: pd.Series(colors).to_csv(),
    lambda colors: pd.DataFrame(colors.items()).to_csv(index=False),
]
IN_ORDER = [
    each("{c}\n"),
    each("{c}\n", "{k}\n"),
    each("{c}\n", "{n}\n"),
    each("{c}\n", "color\n"),
    each("{c}\n", "Colors used: {k}\n"),
    each("{c} "),
    each("{c} ", "{k}\n"),
    each("{c} ", "{k} 0\n"),
    each("{c} ", "Best of 3 runs\nColors: ", "\nTime: 0.5\n"),
    each("{c:3} ", "CLRS {k} FROM GREEDY cpu = 0.01\n"),
    each("{c} ", "[", "]"),
    each("{c}, ", "(", ")"),
    each("{c}, ", "array([", "])"),
    each("{c} ", "[1] "),
    each("{c}, ", "x = array1d(1..{n}, [", "]);\n----------\n==========\n"),
    each("{c} ", "Order: 3 1 2\nColors: "),
    lambda colors: "[" + " ".join(map(str, colors.values())) + "]",
    lambda colors: json.dumps({"colors": ["red", "tan"], "assignment": list(colors.values())}),
    lambda colors: json.dumps(list(colors.values())),
]
