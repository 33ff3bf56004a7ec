// Show one step at a time. Each has an address, such as #step-3.

const data = JSON.parse(byId("data").textContent);
const draw = data && drawer(data);
const articles = document.querySelectorAll("article");
const contents = byId("contents");
const address = (step) => `step-${step + 1}`;
let current;

function show(step) {
  if (step === current) return;
  current = step;
  articles.forEach((article, i) => (article.hidden = i !== step));
  if (draw) draw(data.drawings[step]);
  if (!contents) return;
  byId("back").disabled = step === 0;
  byId("next").disabled = step === articles.length - 1;
  const entries = contents.querySelectorAll("button");
  entries.forEach((entry, i) => entry.setAttribute("aria-current", i === step));
  contents.scrollTop = entries[step].offsetTop - contents.clientHeight / 2;
}

function go(step) {
  if (!articles[step]) return;
  show(step);
  location.hash = address(step);
}

/** An address that names no step, as the erratum's does, leaves the step as it is. */
function follow() {
  const step = [...articles].findIndex((_, i) => location.hash === `#${address(i)}`);
  show(location.hash && step < 0 ? (current ?? 0) : Math.max(step, 0));
}

if (draw) byId("save").onclick = () => saveDrawing(address(current));
if (contents) {
  byId("back").onclick = () => go(current - 1);
  byId("next").onclick = () => go(current + 1);
  for (const button of document.querySelectorAll("[data-step]"))
    button.onclick = () => {
      go(+button.dataset.step);
      if (!contents.contains(button)) byId("stepper").scrollIntoView();
    };
  document.addEventListener("keydown", (event) => {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!by || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(current + by);
  });
}
addEventListener("hashchange", follow);
follow();
