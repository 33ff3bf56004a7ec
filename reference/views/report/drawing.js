// Draw one step. Labels and color names are the user's, so they only ever become text nodes.

// The lengths have no common factor, so that a fill seldom meets the same shape twice.
const FILLS = ["#9ecbf0", "#ffc078", "#9bdcb1", "#f4a9c8", "#f7ea7c", "#c6b3f0", "#8fe0e0",
  "#f5a190", "#cfe08a", "#d9c0a3", "#c9ced8"];
const CORNERS = [0, 4, -4, 6, -5]; // none is a circle; negative stands on a corner or points up
const STROKES = ["#1f5fa8", "#b8500a", "#1b7340", "#8e3a9d", "#1d2433", "#b3261e", "#0b7a85"];
const DASHES = ["none", "8 4", "2 3", "10 3 2 3"];
const ARROWS = { arc: 8, path: 15, absent: 14 };
const MOST_IN_ALL_FORESTS = 90;

const byId = (id) => document.getElementById(id);
const brief = (names) => names.every((name) => name.length <= 7); // enough to fit in a vertex

function svg(tag, attributes, ...children) {
  const made = document.createElementNS(byId("drawing").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

function html(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

function clipped(text, most = 18) {
  const letters = [...text];
  return letters.length > most ? letters.slice(0, most - 1).join("") + "…" : text;
}

const halfWidth = (text) => (text.length > 2 ? 4 * text.length + 3 : RADIUS);
const pill = (look, x, y, rx) => svg("rect", { ...look, x: -x, y: -y, width: 2 * x, height: 2 * y, rx });

/** The outline of a vertex that has this number. It is stretched if it must hold a long text. */
function shape(number, text = "") {
  const corners = number ? CORNERS[(number - 1) % CORNERS.length] : 0, count = Math.abs(corners);
  const look = { class: "shape", fill: number ? FILLS[(number - 1) % FILLS.length] : "#fff" };
  if (halfWidth(text) > RADIUS) return pill(look, halfWidth(text), RADIUS - 1, count ? count - 2 : RADIUS);
  if (!count) return svg("circle", { ...look, r: RADIUS });
  const points = Array.from({ length: count }, (_, i) => {
    const angle = (2 * Math.PI * (i + (corners > 0) / 2)) / count, r = RADIUS * (1 + 1 / count);
    return [r * Math.sin(angle), -r * Math.cos(angle)];
  });
  return svg("polygon", { ...look, points });
}

/** A line from p to q. An arrow stops `gap` short of q, at the rim of the vertex there. */
function line(p, q, kind, { by = 0, gap = 0, forest = 0, numbered = true } = {}) {
  const lean = by / Math.hypot(q.x - p.x, q.y - p.y), size = ARROWS[kind];
  const middle = (k) => ({
    x: (p.x + q.x) / 2 - k * lean * (q.y - p.y), y: (p.y + q.y) / 2 + k * lean * (q.x - p.x),
  });
  const control = middle(2), length = Math.hypot(q.x - control.x, q.y - control.y);
  const dx = (q.x - control.x) / length, dy = (q.y - control.y) / length;
  const back = (far, aside = 0) => [q.x - far * dx - aside * dy, q.y - far * dy + aside * dx];
  const end = back(size ? gap + size - 1 : 0);
  const d = `M${p.x},${p.y}${by ? `Q${control.x},${control.y} ` : "L"}${end}`;
  const made = svg("g", { class: `line ${kind}` }, svg("path", { d }));
  if (size) {
    const points = [back(gap), back(gap + size, size / 2.6), back(gap + size, -size / 2.6)];
    made.append(svg("polygon", { points }));
  }
  if (forest) {
    made.style.color = STROKES[(forest - 1) % STROKES.length];
    made.style.strokeDasharray = DASHES[(forest - 1) % DASHES.length];
    if (numbered) made.append(svg("text", middle(1), forest));
  }
  return made;
}

/** Take a line's arrowhead or number off it, to be drawn above the names. */
function lifted(made) {
  const above = made.cloneNode();
  above.setAttribute("class", `${made.getAttribute("class")} lifted`);
  above.append(...[...made.children].slice(1));
  return above;
}

function keyEntry(kind, meaning) {
  const middle = { transform: "translate(26 11) scale(.8)" };
  const sample =
    kind === "ring" ? svg("g", middle, svg("circle", { class: "ring", r: RADIUS }))
    : kind === "running" ? svg("g", middle, shape(0))
    : kind === "message" ? svg("text", { ...middle, class: "message" }, "abc")
    : kind === "number" || kind === "output" ? svg("g", middle, shape(+(kind === "output")), svg("text", { class: "number" }, 1))
    : line({ x: 2, y: 11 }, { x: 36, y: 11 }, kind, { forest: +(kind === "forest") });
  const entry = document.createElement("span");
  entry.append(svg("svg", {}, sample), meaning);
  return entry;
}

/** Returns the function that draws a step of this graph. */
function drawer({ labels, edges, places, drawings }) {
  // Each vertex needs room for its name, for the text inside it and for its longest message.
  const hasRounds = !!drawings[0].round;
  const spoken = (round, v) => (typeof round?.sent[v] === "string" ? caption(round.sent[v], labels.length) : "");
  const widths = labels.map((label, v) =>
    Math.max(6.3 * clipped(label).length, ...drawings.flatMap(({ round, names, numbers }) =>
      [7 * spoken(round, v).length, brief(names) ? 2 * halfWidth(names[numbers[v] - 1] ?? "") : 0])));
  const { points, box } = layout(widths, (hasRounds ? 5.4 : 4) * RADIUS, edges, places);
  const neighbors = labels.map(() => []); // in the order of the ports, since the edges are sorted
  for (const [v, u] of edges) neighbors[v].push(u), neighbors[u].push(v);
  const canvas = byId("drawing"), numberMenu = byId("number"), forestMenu = byId("forest");
  canvas.setAttribute("viewBox", box.join(" "));
  byId("names").onchange = (event) => canvas.classList.toggle("nameless", !event.target.checked);
  byId("messages").onchange = (event) => canvas.classList.toggle("silent", !event.target.checked);
  byId("messages").parentElement.hidden = !hasRounds;
  byId("stage").classList.toggle("rounds", hasRounds);

  // Measured from the lesser end, so that an arc lies on its edge whichever way it points.
  const bowOf = (v, u) => (v < u ? bow(points, points[v], points[u]) : -bowOf(u, v));
  function along(v, u, t) {
    const dx = points[u].x - points[v].x, dy = points[u].y - points[v].y;
    const aside = (4 * t * (1 - t) * bowOf(v, u)) / Math.hypot(dx, dy);
    return { x: points[v].x + t * dx - aside * dy, y: points[v].y + t * dy + aside * dx };
  }
  const between = (v, u, kind, options) =>
    line(points[v], points[u], kind, { ...options, by: bowOf(v, u) });
  const idle = edges.map(([v, u]) => between(v, u, "idle"));

  function paint({ noun, numbers, lines, key, tinted, ringed, names, lesson, round }) {
    const chosen = (v) => numberMenu.value === "" || numbers[v] === +numberMenu.value;
    const shown = lines.filter(([v, u, , forest]) =>
      chosen(v) && chosen(u) && (forestMenu.value === "" || forest === +forestMenu.value));
    const plain = ([, , kind]) => kind === "edge" || kind === "arc";
    shown.sort((a, b) => plain(b) - plain(a)); // marked lines go on top

    const named = (v) => (names.length || round ? (names[numbers[v] - 1] ?? (round ? "" : "?")) : numbers[v]);
    const whole = lesson || brief(names);
    const inside = (v) => String((whole || !numbers[v] ? named(v) : numbers[v]) ?? "");
    const rim = (v) => (ringed.includes(v) ? 7 : 1);
    /** How far from the middle of u an arrow from v must stop, to touch its outline. A message's
        arrow also keeps clear of the texts above and below u. */
    function gap(v, u) {
      const dx = Math.abs(points[u].x - points[v].x), dy = Math.abs(points[u].y - points[v].y);
      const wide = halfWidth(inside(u)), high = round ? 2.5 * RADIUS : RADIUS;
      if (wide === RADIUS && !round) return rim(u) + RADIUS;
      return rim(u) + Math.hypot(dx, dy) * Math.min((wide + (round ? 4 : 0)) / dx, high / dy, 0.4);
    }
    const made = shown.map(([v, u, kind, forest]) =>
      between(v, u, kind, { gap: gap(v, u), forest, numbered: forestMenu.value === "" }));
    const at = (v, kind) => ({
      transform: `translate(${points[v].x} ${points[v].y})`,
      class: chosen(v) ? kind : `${kind} faded`,
    });
    const covered = new Set(shown.map(([v, u]) => String(v < u ? [v, u] : [u, v])));
    const others = idle.filter((_, i) => !covered.has(String(edges[i])));
    const name = (v) => (ringed.includes(v) ? "name ringed" : "name");
    canvas.replaceChildren(
      ...others,
      ...made,
      ...labels.map((label, v) =>
        svg("text", { ...at(v, name(v)), y: RADIUS + rim(v) + 8 }, clipped(label))),
      ...(round ? captions(round, neighbors, points, along) : []),
      ...made.filter((_, i) => !plain(shown[i])).map(lifted),
      ...labels.map((label, v) => svg("g", { ...at(v, "vertex"), "data-vertex": v },
        svg("title", {}, numbers.length && named(v) !== "" ? `${label}\n${noun}: ${named(v)}` : label),
        ...(ringed.includes(v) ? [pill({ class: "ring" }, halfWidth(inside(v)) + 6, RADIUS + 6, RADIUS + 6)] : []),
        shape(tinted && numbers[v], inside(v)),
        svg("text", { class: "number" }, inside(v)))),
    );

    canvas.classList.toggle("choosing", !!(lesson || round));
    canvas.onclick = (lesson || round) && (({ target }) => {
      const vertex = target.closest(".vertex");
      if (vertex) (lesson ? chooseVertex : showRow)(vertex.dataset.vertex);
    });

    const kinds = new Set([...shown.map(([, , kind]) => kind), ringed.length && "ring"]);
    const entries = Object.entries(key).filter(([kind]) => kinds.has(kind));
    if (round && numbers.includes(0)) entries.unshift(["running", "still running"]);
    if (round && Object.keys(round.sent).length) entries.push(["message", "what was sent"]);
    if (round ? numbers.some(Boolean) : numbers.length)
      entries.unshift([round ? "output" : "number", whole ? noun : `${noun}, numbered as in the menu`]);
    if (others.length) entries.push(["idle", round ? "no message" : "edges not in play"]);
    byId("key").replaceChildren(...entries.map((entry) => keyEntry(...entry)));
  }

  function offer(menu, values, name) {
    const options = [...new Set(values)].filter(Boolean).sort((a, b) => a - b);
    menu.replaceChildren(new Option("all", ""), ...options.map((x) => new Option(name(x), x)));
    menu.parentElement.hidden = !options.length;
  }

  function present(drawing) {
    const { noun, numbers, lines, tinted, names, lesson } = drawing;
    offer(numberMenu, tinted ? numbers : [],
      (x) => (lesson || brief(names) ? `${noun} ${names[x - 1] ?? x}` : `${x}: ${names[x - 1]}`));
    offer(forestMenu, lines.map(([, , , forest]) => forest), String);
    // Many forests at once are a tangle, so start with the first alone.
    if (forestMenu.length > 2 && lines.length > MOST_IN_ALL_FORESTS) forestMenu.selectedIndex = 1;
    numberMenu.onchange = forestMenu.onchange = () => paint(drawing);
    paint(drawing);
  }

  return (drawing) => {
    listRound(labels, neighbors, drawing);
    teach(labels, drawing, present);
  };
}
