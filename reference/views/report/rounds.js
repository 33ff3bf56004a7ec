// Show one round of a vertex program: its messages on the drawing, and a table beside it. Messages,
// inputs and outputs are the user's, so they only ever become text nodes.

const MOST_CAPTIONED_PORTS = 60;
const MOST_WITH_LONG_CAPTIONS = 30; // vertices

/** A message as it fits on a drawing of n vertices, with decimals cut short. The table has more. */
const caption = (text, n) =>
  clipped(text.replace(/(\d\.\d{3})\d+(?![\de])/g, "$1…"), n > MOST_WITH_LONG_CAPTIONS ? 7 : 18);

/** The messages as texts on the drawing: above the sender if all its ports got the same one, and
    otherwise on each edge, a third of the way along. `along(v, u, t)` is a point of that edge. */
function captions({ sent }, neighbors, points, along) {
  const note = ({ x, y }, text) => svg("text", { class: "message", x, y }, caption(text, points.length));
  const byPort = Object.values(sent).filter(Array.isArray).flat().filter(Boolean).length;
  return Object.entries(sent).flatMap(([v, texts]) =>
    !Array.isArray(texts) ? [note({ x: points[v].x, y: points[v].y - RADIUS - 10 }, texts)]
    : byPort > MOST_CAPTIONED_PORTS ? []
    : texts.flatMap((text, port) => (text ? [note(along(+v, neighbors[v][port], 0.3), text)] : [])));
}

/** Fill the table with a row for each vertex, the ringed ones first. */
function listRound(labels, neighbors, { round, numbers, names, ringed }) {
  byId("states").hidden = !round;
  if (!round) return;
  const { ids, inputs, sent } = round;
  const messages = (v) => (!Array.isArray(sent[v]) ? [sent[v] ?? ""]
    : sent[v].flatMap((text, port) =>
      (text ? [html("div", "", html("small", "", `to ${clipped(labels[neighbors[v][port]])}: `), text)] : [])));
  const columns = [
    ["vertex", (v) => [labels[v]]],
    ids.some((id, v) => id !== labels[v]) && ["id", (v) => [ids[v]]],
    inputs.length && ["input", (v) => [inputs[v]]],
    Object.keys(sent).length && ["sent", messages],
    ["output", (v) => [names[numbers[v] - 1] ?? html("small", "", "running")]],
  ].filter(Boolean);
  const order = [...new Set([...ringed, ...labels.keys()])];
  byId("states").firstElementChild.replaceChildren(
    html("tr", "", ...columns.map(([title]) => html("th", "", title))),
    ...order.map((v) => {
      const cells = columns.map(([title, cell]) => html("td", title, ...cell(v)));
      return Object.assign(html("tr", ringed.includes(v) ? "ringed" : "", ...cells), { id: `row-${v}` });
    }));
}

function showRow(v) {
  byId("states").querySelector(".chosen")?.classList.remove("chosen");
  byId(`row-${v}`).classList.add("chosen");
  byId(`row-${v}`).scrollIntoView({ block: "nearest" });
}
