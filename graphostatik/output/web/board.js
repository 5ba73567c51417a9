// The board's controls: what the reader drags, and what is said of that one line.
const vault = new Vault(data.board), sheet = byId("board").firstElementChild, sketch = new Sketch(sheet, vault);
const SIGNS = {least: 1, safest: 0, greatest: -1}, breadth = vault.extent[1] - vault.extent[0];
const say = (key, values) => vault.words[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
const line = {}, handles = {};
let holdingPole = false;

function reload(factor, shift) {
  Object.assign(line, {factor, shift: clamp(shift, -breadth, breadth)});
  vault.load(line.factor, line.shift);
  line.safest = vault.search(0);
  line.safety = line.safest ? 0.5 / vault.greatestShare(line.safest) : 0;
  if (line.snap || !setHinges(line.hinges)) snap(line.snap ?? "safest");
}

function snap(name) {
  let z = name === "safest" ? line.safest : vault.search(SIGNS[name]);
  line.note = !z ? "none" : Math.abs(z[0]) > 200 * vault.weight ? "unbounded" : null;
  if (line.note) z = [line.safest, line.z, vault.search(1)].find(own => own && Math.abs(own[0]) < 200 * vault.weight);
  z ??= [vault.weight, vault.weight / 2, 0];
  Object.assign(line, {z, hinges: vault.hingesOf(z), snap: name});
  show();
}

function setHinges(hinges, z = vault.through(hinges)) {
  if (!z || !(hinges[0].joint < hinges[1].joint && hinges[1].joint < hinges[2].joint)) return false;
  Object.assign(line, {z, hinges, snap: null, note: null});
  show();
  return true;
}

function moveHinge(n, joint, share) {
  setHinges(line.hinges.map((own, k) => k === n ? {joint, share: clamp(share, -0.5, 0.5)} : own));
}

// The line keeps its middle hinge, and the outer two slide along their joints.
function movePole([x, y]) {
  const z = vault.withPole(-x, -y, line.hinges[1]);
  const hinges = line.hinges.map(({joint}) => ({joint, share: vault.share(joint, z)}));
  if (hinges.every(({share}) => Number.isFinite(share))) setHinges(hinges, z);
}

function show() {
  if (!holdingPole) sketch.frame(line.z);
  sketch.draw(line);
  const share = vault.greatestShare(line.z), angle = vault.greatestAngle(line.z), hair = 1e-6;
  const state = line.safety < 1 - hair ? "falls" : share <= 1 / 6 + hair ? "middle-third" : share <= 0.5 + hair ? "ring" : "outside";
  const fits = state === "middle-third" || state === "ring", slides = fits && angle > vault.friction + hair;
  const figures = say("figures", {H: figure(line.z[0]), share: figure(share, 3), angle: figure(angle, 1)});
  const [headline, sentence] = sheet.querySelectorAll("text[data-step=verdict]");
  headline.textContent = say(slides ? "slides" : state);
  headline.setAttribute("fill", !fits || slides ? vault.pens.alarm.colour : "#111111");
  sentence.textContent = [figures, say(line.note ?? "scope")].join(" ");
  byId("spoken").textContent = `${headline.textContent}. ${sentence.textContent}`;
  markVerdict(line.snap !== "safest", line.factor !== vault.factor || (line.factor > 0 && line.shift !== 0));

  const place = (handle, [cx, cy]) => Object.entries({cx, cy}).forEach(([key, value]) => handle.setAttribute(key, value || 0));
  line.hinges.forEach(({joint, share}, n) => place(handles["ACB"[n]], sketch.onForm(vault.at(joint, clamp(share, -3, 3)))));
  place(handles.pole, sketch.onForce([-line.z[0], -line.z[1]]));
  const [{from, to}] = vault.loads, ends = [from, to].map(x => clamp(x + line.shift, ...vault.extent));
  place(handles.load, mix(sketch.onForm([(ends[0] + ends[1]) / 2, vault.top]), [0, to > from ? -5 : -10], 1));
  for (const button of document.querySelectorAll("[data-snap]")) button.ariaPressed = button.dataset.snap === line.snap;
  [byId("factor").value, byId("shift").value] = [line.factor, line.shift / breadth];
  byId("factor").nextElementSibling.value = `× ${figure(line.factor, 2)}`;
  byId("shift").nextElementSibling.value = `${figure(line.shift, 2)} m`;
}

// `grab` takes the point where a drag starts, in mm, and returns what to do with each further one.
function addHandle(name, label, grab, nudge) {
  const handle = handles[name] = element(sheet, "circle",
    {id: `handle-${name}`, class: "handle", r: 5, fill: "none", tabindex: 0, role: "button", "aria-label": label});
  const inMillimetres = event => {
    const {x, y} = new DOMPoint(event.clientX, event.clientY).matrixTransform(sheet.getScreenCTM().inverse());
    return [x, y];
  };
  handle.onpointerdown = down => {
    const centre = [+handle.getAttribute("cx"), +handle.getAttribute("cy")], offset = mix(centre, inMillimetres(down), -1);
    const follow = grab(centre);
    handle.setPointerCapture(down.pointerId);
    handle.onpointermove = event => follow(mix(inMillimetres(event), offset, 1));
  };
  handle.onlostpointercapture = () => {
    [handle.onpointermove, holdingPole] = [null, false];
    show();
  };
  handle.onkeydown = event => {
    const way = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1]}[event.key];
    if (!way) return;
    event.preventDefault();
    nudge(...way);
  };
}

[..."ACB"].forEach((name, n) => addHandle(name, say("hinge", {name}), () => at => {
  const point = sketch.fromForm(at), options = vault.examined.map(joint => {
    const way = mix(vault.outer[joint], vault.inner[joint], -1), [x, y] = mix(point, vault.at(joint, 0), -1);
    const share = clamp((x * way[0] + y * way[1]) / (way[0] ** 2 + way[1] ** 2), -0.5, 0.5);
    return {joint, share, miss: Math.hypot(...mix([x, y], way, -share))};
  });
  const {joint, share} = options.reduce((a, b) => b.miss < a.miss ? b : a);
  moveHinge(n, joint, share);
}, (along, across) => {
  const {joint, share} = line.hinges[n], all = vault.examined;
  const next = clamp(all.indexOf(joint) + along * Math.ceil(all.length / 100), 0, all.length - 1);
  moveHinge(n, all[next], share + across / 24);
}));
addHandle("pole", say("pole"), () => {
  holdingPole = true;
  return at => movePole(sketch.fromForce(at));
}, (x, y) => movePole(mix([-line.z[0], -line.z[1]], [x, y], vault.weight / 200)));
addHandle("load", say("load"), start => {
  const shift = line.shift - sketch.fromForm(start)[0];
  return at => reload(line.factor || 1, shift + sketch.fromForm(at)[0]);
}, (x, y) => reload(clamp(line.factor + y / 10, 0, 10), line.shift + x * breadth / 50));

byId("reset").onclick = () => {
  line.snap = "safest";
  reload(vault.factor, 0);
};
for (const button of document.querySelectorAll("[data-snap]")) button.onclick = () => snap(button.dataset.snap);
byId("factor").oninput = event => reload(+event.target.value, line.shift);
byId("shift").oninput = event => reload(line.factor, event.target.value * breadth);
byId("tabs").hidden = false;
byId("reset").click();
