// Show one step at a time. Each has an address, such as #step-3.

const PLAYING_PAUSE = 1500; // milliseconds on each step

const data = JSON.parse(byId("data").textContent);
const draw = data && drawer(data);
const articles = document.querySelectorAll("article");
const contents = byId("contents");
const address = (step) => `step-${step + 1}`;
let current, player;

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
  if (window === top) location.hash = address(step); // in a notebook's frame there is no address
}

/** Start or stop stepping on by the clock. From the last step, playing starts again at the first. */
function play(on) {
  clearInterval(player);
  byId("play").textContent = on ? "Pause" : "Play";
  byId("play").setAttribute("aria-pressed", on);
  if (on && current === articles.length - 1) go(0);
  player = on && setInterval(() => {
    go(current + 1);
    if (current === articles.length - 1) play(false);
  }, PLAYING_PAUSE);
}

/** A step that the reader chooses also stops the playing. */
function choose(step) {
  play(false);
  go(step);
}

/** An address that names no step, as the erratum's does, leaves the step as it is. */
function follow() {
  const step = [...articles].findIndex((_, i) => location.hash === `#${address(i)}`);
  show(location.hash && step < 0 ? (current ?? 0) : Math.max(step, 0));
}

if (draw) byId("save").onclick = () => saveDrawing(address(current));
if (contents) {
  byId("back").onclick = () => choose(current - 1);
  byId("next").onclick = () => choose(current + 1);
  byId("play").onclick = () => play(!player);
  for (const button of document.querySelectorAll("[data-step]"))
    button.onclick = () => {
      choose(+button.dataset.step);
      if (!contents.contains(button)) byId("screen").scrollIntoView();
    };
  document.addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    if (event.key === "p" && event.target.tagName !== "SELECT") play(!player);
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!by) return;
    event.preventDefault();
    choose(current + by);
  });
}

// The polynomials stand beside the drawing where there is room, and otherwise below it.
const wideScreen = matchMedia("(min-width: 1600px)");
wideScreen.onchange = () =>
  (wideScreen.matches ? byId("beside").append(byId("lesson")) : byId("screen").after(byId("lesson")));
wideScreen.onchange();

addEventListener("hashchange", follow);
follow();
