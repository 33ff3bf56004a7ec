// Where the vertices go. Nothing here is random, so a graph always looks the same.

const RADIUS = 11;

/** Distances along edges. An edge between busy vertices is longer, which opens dense parts up. */
function distances(n, edges) {
  const degree = Array(n).fill(0);
  for (const v of edges.flat()) degree[v]++;
  const far = degree.map((_, v) => degree.map((_, u) => (u === v ? 0 : Infinity)));
  for (const [v, u] of edges) far[v][u] = far[u][v] = 2 + Math.sqrt(Math.min(degree[v], degree[u]));
  for (let via = 0; via < n; via++)
    for (const row of far)
      for (let u = 0; u < n; u++) row[u] = Math.min(row[u], row[via] + far[via][u]);
  const apart = Math.max(3, ...far.flat().filter(Number.isFinite)) * 0.7 + 3;
  return far.map((row) => row.map((d) => (Number.isFinite(d) ? d : apart)));
}

/** Stress descent: each pair in turn moves towards its distance, by ever smaller steps. */
function relax(far) {
  const n = far.length;
  const points = far.map((_, v) => ({ x: v * Math.cos(2.4 * v), y: v * Math.sin(2.4 * v) }));
  for (let rate = Math.max(...far.flat()) ** 2; rate > 0.05; rate *= 0.93)
    for (let gap = 1; gap < n; gap++)
      for (let v = 0; v < n; v++) {
        const p = points[v], q = points[(v + gap) % n], due = far[v][(v + gap) % n];
        const dx = p.x - q.x, dy = p.y - q.y, now = Math.hypot(dx, dy) || 1;
        const move = (Math.min(rate / due ** 2, 1) * (now - due)) / now / 2;
        p.x -= move * dx, p.y -= move * dy, q.x += move * dx, q.y += move * dy;
      }
  return points;
}

/** Turn the longest axis flat, and stretch the points over the box. */
function fit(points, width, height) {
  const sum = (f) => points.reduce((total, p) => total + f(p), 0);
  const x = sum((p) => p.x) / points.length, y = sum((p) => p.y) / points.length;
  const spread = sum((p) => (p.x - x) ** 2 - (p.y - y) ** 2);
  const angle = Math.atan2(2 * sum((p) => (p.x - x) * (p.y - y)), spread) / 2;
  const cos = Math.cos(angle), sin = Math.sin(angle);
  for (const p of points) [p.x, p.y] = [p.x * cos + p.y * sin, p.y * cos - p.x * sin];
  for (const [axis, size] of [["x", width], ["y", height]]) {
    const all = points.map((p) => p[axis]), low = Math.min(...all), span = Math.max(...all) - low;
    for (const p of points) p[axis] = span > 1 ? ((p[axis] - low) / span) * size : size / 2;
  }
}

/** The user's own places, with y upwards, scaled to the box with their proportions kept. */
function scaled(places, width, height) {
  const [xs, ys] = [0, 1].map((axis) => places.map((place) => place[axis]));
  const span = (all) => Math.max(...all) - Math.min(...all);
  const unit = Math.max(span(xs) / width, span(ys) / height) || 1;
  const left = Math.min(...xs), top = Math.max(...ys);
  // The slight shift gives an edge a direction even if its ends were given one place.
  return places.map(([x, y], v) => ({ x: (x - left) / unit + v / 1e4, y: (top - y) / unit }));
}

/** Push vertices apart until each has room for its name, of width `widths[v]`, beneath it. */
function separate(points, widths, height) {
  for (let pass = 0, moved = true; moved && pass < 400; pass++) {
    moved = false;
    points.forEach((p, v) => points.slice(0, v).forEach((q, u) => {
      const dx = p.x - q.x || 0.1, dy = p.y - q.y || 0.1;
      const room = Math.max((widths[v] + widths[u]) / 2 + 8, 4 * RADIUS);
      const near = ((dx / room) ** 4 + (dy / height) ** 4) ** 0.25;
      if (near > 0.99) return;
      const push = Math.min(1 / near - 1, 4) / 2;
      p.x += push * dx, p.y += push * dy, q.x -= push * dx, q.y -= push * dy;
      moved = true;
    }));
  }
}

/** How far an edge bows aside at its middle, so as not to seem to end at a vertex on its way. */
function bow(points, p, q) {
  const dx = q.x - p.x, dy = q.y - p.y, length = Math.hypot(dx, dy);
  const cost = (by) => points.reduce((total, r) => {
    const t = ((r.x - p.x) * dx + (r.y - p.y) * dy) / length ** 2;
    if (r === p || r === q || t < 0 || t > 1) return total;
    const aside = ((r.y - p.y) * dx - (r.x - p.x) * dy) / length - 4 * t * (1 - t) * by;
    return total + Math.max(0, RADIUS + 6 - Math.abs(aside));
  }, Math.abs(by) / 8);
  return [0, 8, -8, 15, -15, 22, -22].reduce((best, by) => (cost(by) < cost(best) ? by : best));
}

/** A point for each vertex, and the view box that holds them all. Each vertex needs its width
    and this height, unless the user has given `places`. */
function layout(widths, height, edges, places) {
  const scale = Math.min(1.15, 0.3 + Math.sqrt(widths.length) / 14);
  const points = places ? scaled(places, 900 * scale, 640 * scale)
    : relax(distances(widths.length, edges));
  if (!places) {
    fit(points, 820 * scale, 620 * scale);
    separate(points, widths, height);
  }
  const reach = (v) => Math.max(widths[v] / 2, 2 * RADIUS) + 4;
  const left = Math.min(...points.map((p, v) => p.x - reach(v)));
  const right = Math.max(...points.map((p, v) => p.x + reach(v)));
  const top = Math.min(...points.map((p) => p.y)) - 3 * RADIUS;
  const bottom = Math.max(...points.map((p) => p.y)) + 3 * RADIUS;
  const width = Math.max(right - left, 480); // or a tiny graph would be magnified without end
  return { points, box: [(left + right - width) / 2, top, width, bottom - top] };
}
