// Save the drawing as a file that stands alone. Programs for slides know little CSS, so each style
// becomes an attribute, and what they lack is done by hand: centered text, and its white halo.

const PAINT = ["fill", "stroke", "stroke-width", "stroke-dasharray", "stroke-linecap",
  "stroke-linejoin", "opacity"];
const FONT = ["font-family", "font-size", "font-weight", "text-anchor"];
const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** The copies that look, without the page, as this element does within it. */
function standalone(element) {
  if (element.tagName === "title") return [element.cloneNode(true)];
  const style = getComputedStyle(element), copy = element.cloneNode();
  if (style.display === "none") return [];
  const isText = element.tagName === "text";
  copy.removeAttribute("style");
  for (const name of isText ? [...PAINT, ...FONT] : PAINT)
    copy.setAttribute(name, style.getPropertyValue(name));
  if (!isText) {
    copy.append(...[...element.children].flatMap(standalone));
    return [copy];
  }
  copy.textContent = element.textContent;
  copy.setAttribute("y", +element.getAttribute("y") + 0.35 * parseFloat(style.fontSize));
  if (style.stroke === "none") return [copy];
  const letters = copy.cloneNode(true);
  letters.setAttribute("stroke", "none");
  return [copy, letters];
}

function saveDrawing(name) {
  const canvas = byId("drawing"), { x, y, width, height } = canvas.viewBox.baseVal;
  const picture = svg("svg", { viewBox: canvas.getAttribute("viewBox"), width, height },
    svg("rect", { x, y, width, height, fill: "#fff" }),
    ...[...canvas.children].flatMap(standalone));
  const text = new XMLSerializer().serializeToString(picture).replace(NOT_IN_XML, "\ufffd");
  const href = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
  Object.assign(document.createElement("a"), { href, download: `${name}.svg` }).click();
}
