// The steps of a plate, partners that light up, and saving the view.
const byId = id => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const FADED = 0.45, BOLD = 0.36, PACE = 4000, GLOW = "#f0b400";

function element(parent, tag, attributes, text) {
  const made = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  for (const [key, value] of Object.entries(attributes)) if (value != null) made.setAttribute(key, value);
  if (text) made.textContent = text;
  return made;
}

function copy(original, attributes) {
  const made = original.cloneNode(false);
  for (const key of ["stroke-dasharray", "opacity"]) made.removeAttribute(key);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  return made;
}

// Thin lines are hard to hit, so each gets a wide unpainted twin. Surfaces go under the lines.
function addTargets(root) {
  const surfacesFirst = (a, b) => b.matches(".region") - a.matches(".region");
  for (const shape of [...root.querySelectorAll("[data-pair]:not(.arrowhead)")].sort(surfacesFirst)) {
    const role = shape.matches(".region") ? "target region" : "target";
    shape.parentNode.append(copy(shape, {class: role, fill: "none", stroke: "transparent", "stroke-width": 2.4}));
  }
}

const view = () => byId(byId("board").hidden ? "plate" : "board");
const paired = () => [...view().querySelectorAll("[data-pair]:not(.target, .glow, [display=none])")];
let lit = null;

function light(pair) {
  lit = pair;
  document.querySelectorAll(".glow").forEach(old => old.remove());
  for (const shape of paired().filter(own => own.dataset.pair === pair)) {
    const fill = shape.matches(".region") ? GLOW : "none";
    shape.after(copy(shape, {class: "glow", stroke: GLOW, "stroke-width": fill === GLOW ? 0 : 2, fill, opacity: 0.55}));
  }
}

function showStep(number) {
  const order = data.steps.map(([name]) => name), last = order.length - 1;
  number = byId("step").value = Math.max(0, Math.min(last, number));
  byId("sentence").textContent = `${number + 1}/${last + 1}. ${data.steps[number][1]}`;
  for (const mark of byId("plate").querySelectorAll("[data-step]")) {
    const own = order.indexOf(mark.dataset.step), tone = mark.matches(".mask, .ring, .band, .fill, .abutment");
    own > number ? mark.setAttribute("display", "none") : mark.removeAttribute("display");
    own < number && number < last && !tone ? mark.setAttribute("opacity", FADED) : mark.removeAttribute("opacity");
    if (mark.matches(".spotlight")) {
      const paint = own === number ? GLOW : "none";
      Object.assign(mark.style, {stroke: paint, fill: mark.matches("circle") ? paint : "none", strokeWidth: 1.8, opacity: 0.45});
    }
    const width = mark.dataset.width ??= mark.getAttribute("stroke-width") ?? "";
    if (width && !mark.matches(".hatch")) mark.setAttribute("stroke-width", own === number ? Math.max(width, BOLD) : width);
  }
  const sheet = byId("plate").querySelector(`[data-step="${order[number]}"]`)?.closest("svg");
  if (sheet) byId("plate").scrollTop += sheet.getBoundingClientRect().top - byId("plate").getBoundingClientRect().top;
  light(null);
}

let playing = null;
function play(on) {
  clearInterval(playing);
  playing = on ? setInterval(() => {
    showStep(+byId("step").value + 1);
    if (+byId("step").value === data.steps.length - 1) play(false);
  }, PACE) : null;
  if (on && +byId("step").value === data.steps.length - 1) showStep(0);
  byId("play").textContent = byId("play").dataset[on ? "pause" : "play"];
}

function goTo(number) {
  play(false);
  showStep(number);
}

function save() {
  const sheets = [...view().children], shown = sheets[Math.round(view().scrollTop / view().clientHeight)] ?? sheets[0];
  const sheet = shown.cloneNode(true), link = document.createElement("a");
  sheet.querySelectorAll(".target, .handle, .region, [display=none]").forEach(unseen => unseen.remove());
  link.href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(sheet)], {type: "image/svg+xml"}));
  link.download = `${document.title}.svg`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10000);
}

function showBoard(on) {
  play(false);
  for (const id of ["plate", "plate-tools", "sentence"]) byId(id).hidden = on;
  for (const id of ["board", "board-tools", "board-words"]) byId(id).hidden = !on;
  [byId("show-plate").ariaPressed, byId("show-board").ariaPressed] = [!on, on];
}

// The verdict is on the model as it was given. Another line leaves it as it is, but other loads outdate it.
function markVerdict(lineMoved, loadsChanged) {
  byId("verdict").dataset.state = loadsChanged ? "outdated" : lineMoved ? "moved" : "given";
}

if (data.verdict) {
  byId("verdict").hidden = false;
  byId("verdict").classList.toggle("fails", data.verdict.fails);
  byId("verdict-headline").textContent = `${data.verdict.headline}.`;
  byId("verdict-reason").textContent = data.verdict.reason;
}
byId("show-plate").onclick = () => showBoard(false);
byId("show-board").onclick = () => showBoard(true);
addTargets(byId("plate"));
byId("step").max = data.steps.length - 1;
showStep(data.steps.length);
byId("step").oninput = event => goTo(+event.target.value);
byId("back").onclick = () => goTo(+byId("step").value - 1);
byId("forward").onclick = () => goTo(+byId("step").value + 1);
byId("play").onclick = () => play(!playing);
byId("save").onclick = save;
byId("pair").onclick = () => {
  const pairs = [...new Set(paired().map(shape => shape.dataset.pair))];
  light(pairs[(pairs.indexOf(lit) + 1) % pairs.length]);
};
for (const main of document.querySelectorAll("main")) main.onpointerover = event => light(event.target.dataset.pair);
document.addEventListener("keydown", event => {
  const by = {ArrowLeft: -1, PageUp: -1, ArrowRight: 1, PageDown: 1, Home: -Infinity, End: Infinity}[event.key];
  if (byId("plate").hidden || event.target.matches("input") || event.altKey || event.ctrlKey || event.metaKey) return;
  if (by) goTo(+byId("step").value + by);
  else if (event.key === " " && !event.target.matches("button")) play(!playing);
  else return;
  event.preventDefault();
});
