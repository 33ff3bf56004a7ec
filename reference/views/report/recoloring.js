// Work one vertex through one Arb-Recolor step. Colors pass 2^53, so they are BigInts.

const MOST_POINTS = 200;

const digits = (color, q) => (color < q ? [color] : [color % q, ...digits(color / q, q)]);
const valueAt = (terms, x, q) => terms.reduceRight((sum, c) => (sum * x + c) % q, 0n);

function polynomialText(terms) {
  const raised = (i) => [...String(i)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit]).join("");
  const term = (c, i) => (i ? `${c > 1n ? c : ""}x${i > 1 ? raised(i) : ""}` : String(c));
  return terms.flatMap((c, i) => (c ? [term(c, i)] : [])).join(" + ") || "0";
}

/** Fill the panel for vertex v at step i. The α and the new color are the run's own. */
function work(labels, { role, links, steps, history }, v, i) {
  const { k, d } = steps[i], q = BigInt(steps[i].q), name = clipped(labels[v]);
  const before = (u) => BigInt(history[i][u]), after = BigInt(history[i + 1][v]);
  const taken = Number(after / q), count = Math.min(steps[i].q, taken + MOST_POINTS);
  const points = Array.from({ length: count }, (_, alpha) => BigInt(alpha));
  const values = (u) => points.map((alpha) => valueAt(digits(before(u), q), alpha, q));
  const own = values(v), others = links[v].map(values);
  const agreeing = own.map((value, alpha) => others.filter((row) => row[alpha] === value).length);

  const row = (kind, heads, cells, marked = () => false) => html("tr", kind,
    ...heads.map((head) => html("th", "", head)),
    ...cells.map((cell, alpha) =>
      html("td", `${alpha === taken ? "taken" : ""} ${marked(cell, alpha) ? "agrees" : ""}`, cell)));
  const formula = (u) => polynomialText(digits(before(u), q));
  byId("values").replaceChildren(
    row("points", ["vertex", "old color", `its polynomial modulo ${q}, at α =`], points),
    row("own", [name, before(v), formula(v)], own),
    ...links[v].map((u, j) => row("", [clipped(labels[u]), before(u), formula(u)], others[j],
      (value, alpha) => value === own[alpha])),
    row("counts", ["", "", `${role} that agree`], agreeing, (total) => total > d));
  byId("given").textContent =
    `In this step q = ${q} and k = ${k}. Vertex ${name} had the color ${before(v)}. Its digits ` +
    `in base q, last first, are the coefficients of a polynomial φ of degree at most k. Two ` +
    `different such polynomials agree at no more than k of the q points α. ` +
    (links[v].length
      ? `The table adds those of its ${role} in this step, and underlines where they agree with φ.`
      : `The vertex has no ${role} in this step.`) +
    (count < q ? ` The table stops at α = ${count - 1}.` : "");
  byId("taken").textContent =
    `It takes the first α at which ${d ? `at most d = ${d}` : "none"} of its ${role} agree with ` +
    `it: α = ${taken}, where φ(α) = ${after % q}. Its new color is α·q + φ(α) = ${after}, one ` +
    `of q² = ${q * q}.`;
}

/** The drawing with the colors that the vertices hold after step i, and a ring around vertex v. */
function afterStep(drawing, v, i) {
  const colors = drawing.lesson.history[i + 1];
  const names = [...new Set(colors)].sort((a, b) => (BigInt(a) < BigInt(b) ? -1 : 1));
  const lines = drawing.lines.map(([tail, head, kind, forest]) => [tail, head,
    kind !== "edge" && kind !== "clash" ? kind : colors[tail] === colors[head] ? "clash" : "edge", forest]);
  const numbers = colors.map((color) => names.indexOf(color) + 1);
  const key = { ...drawing.key, ring: "its polynomial is shown" };
  return { ...drawing, noun: "new color", names, numbers, lines, key, ringed: [v] };
}

/** Show the panel if this step has a lesson, and call `present` with each drawing to be shown. */
function teach(labels, drawing, present) {
  const vertexMenu = byId("vertex"), stepMenu = byId("round"), { lesson } = drawing;
  byId("lesson").hidden = !lesson;
  if (!lesson) return present(drawing);
  const { links, steps, history } = lesson;
  vertexMenu.replaceChildren(...labels.map((label, v) => new Option(clipped(label), v)));
  stepMenu.replaceChildren(...steps.map((_, i) => new Option(`${i + 1} of ${steps.length}`, i)));
  stepMenu.parentElement.hidden = steps.length < 2;

  // Start where there is most to see: points passed over, else an agreement; in a small table.
  const cases = steps.flatMap(({ q }, i) => history[i + 1].map((color, v, colors) => ({
    i, v, alpha: Number(BigInt(color) / BigInt(q)),
    shared: links[v].some((u) => colors[u] === color), odd: Math.abs(links[v].length - 5),
  })));
  cases.sort((a, b) => b.alpha - a.alpha || b.shared - a.shared || b.i - a.i || a.odd - b.odd);
  vertexMenu.value = cases[0].v, stepMenu.value = cases[0].i;
  vertexMenu.onchange = stepMenu.onchange = () => {
    work(labels, lesson, +vertexMenu.value, +stepMenu.value);
    present(afterStep(drawing, +vertexMenu.value, +stepMenu.value));
  };
  vertexMenu.onchange();
}

function chooseVertex(v) {
  byId("vertex").value = v;
  byId("vertex").onchange();
  byId("lesson").scrollIntoView({ block: "nearest" });
}
