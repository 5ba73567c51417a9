// The live page of a construction: what the reader drags, and both diagrams and the numbers that follow.
const live = {...data.live, changes: new Map(), values: replay(data.live.record, new Map())};
const WIDTH = 280, HEIGHT = 140, FORM_SHARE = 0.62;
const sheet = element(byId("board"), "svg", {viewBox: `0 0 ${WIDTH} ${HEIGHT}`, width: `${WIDTH}mm`, height: `${HEIGHT}mm`,
  "font-family": "DejaVu Sans, Verdana, sans-serif", "font-size": LETTERS, "text-anchor": "middle"});
const split = live.figures.some(figure => figure.diagram === "force") ? FORM_SHARE * WIDTH : WIDTH;
const panes = {form: new Pane([0, 0, split, HEIGHT], "m")};
if (split < WIDTH) panes.force = new Pane([split, 0, WIDTH - split, HEIGHT], live.unit);

// Only what has changed is set, so that the browser lays out no more than it must.
function setAll(node, attributes) {
  const known = node.known ??= {};
  for (const key in attributes) if (known[key] !== attributes[key]) node.setAttribute(key, known[key] = attributes[key]);
}

// Words with subscripts, in an SVG text or in HTML. They are only ever set as text.
function letter(node, words) {
  if (node.words === words) return;
  node.words = words;
  if (node.childNodes.length === 1 && !words.includes("\x0e")) return void (node.firstChild.textContent = words);
  node.replaceChildren(...words.split(/[\x0e\x0f]/).map((run, i) => {
    if (i % 2 === 0) return run;
    if (node instanceof HTMLElement) return Object.assign(document.createElement("sub"), {textContent: run});
    return element(node, "tspan", {"baseline-shift": "-0.6", "font-size": 0.75 * LETTERS}, run);
  }));
}

for (const [name, pane] of Object.entries(panes)) {
  const [x, y, width, height] = pane.box, inner = element(sheet, "svg", {x, y, width, height, viewBox: pane.box.join(" ")});
  pane.group = element(inner, "g", {class: `moving-${name}`, fill: "none", "stroke-linecap": "round", "stroke-linejoin": "round"});
  pane.heading = element(sheet, "text", {x: x + width / 2, y: 5, "font-weight": "bold"});
  pane.drawn = live.figures.filter(figure => figure.diagram === name).map(figure => ({figure, offset: [0, -3]}));
  for (const one of [...pane.drawn].sort((a, b) => (live.pens[a.figure.pen]?.layer ?? 9) - (live.pens[b.figure.pen]?.layer ?? 9))) {
    const {figure} = one, pair = {"data-pair": figure.pair};
    one.node = element(pane.group, figure.shape === "dot" ? "circle" : "path", {class: figure.pen.split(" ")[0], r: figure.size ?? 0, ...pair});
    if (["arrow", "pointer"].includes(figure.shape)) one.head = element(pane.group, "path", {class: "arrowhead"});
    figure.pushes = live.record[figure.of][0] === "force";
    if (live.handles.some(handle => handle.of === figure.of)) figure.usual = Math.hypot(...live.values[figure.of].slice(2, 4)) || null;
  }
  for (const one of pane.drawn.filter(({figure}) => figure.label || figure.measured || figure.names)) {
    one.text = element(pane.group, "text", {stroke: "#ffffff", "stroke-width": 0.9, "paint-order": "stroke"});
  }
}

function wordsOf({figure, shape}) {
  const [order, place, names] = figure.names ?? [], label = names ? names[live.values[order][place]] : figure.label ?? "";
  if (figure.reading) return label.replace("{}", written(live.values[figure.reading[0]]));
  const size = shape.words ?? (figure.measured && shape.size != null ? `${written(shape.size)} ${shape.unit ?? live.unit}` : "");
  return !shape.anchor ? "" : label && size ? `${label} = ${size}` : label || size;
}

function draw(pane, arranging) {
  for (const one of pane.drawn) {
    const {figure, node} = one, shape = one.shape = SHAPES[figure.shape](figure, live.values[figure.of], pane, live.values);
    const pen = live.pens[shape.pen ?? figure.pen];
    if (pen && pen !== one.pen) {
      one.pen = pen;
      const fill = ["surface", "dot"].includes(figure.shape) && pen.fill || "none";
      setAll(node, {stroke: pen.stroke ?? "none", "stroke-width": 1.2 * pen.width, "stroke-dasharray": pen.dash.join(" ") || "none", fill});
      one.head?.setAttribute("fill", pen.stroke);
      one.text?.setAttribute("fill", figure.shape === "surface" || !pen.stroke ? "#111111" : pen.stroke);
    }
    if (shape.disc) setAll(node, {cx: shape.disc[0], cy: shape.disc[1]});
    else setAll(node, {d: (shape.lines ?? []).map(line => polyline(line, shape.closed)).join("")});
    if (one.head) setAll(one.head, {d: shape.head ? polyline(shape.head, true) : ""});
    one.words = one.text ? wordsOf(one) : "";
  }
  if (arranging) placeLabels(pane.drawn, pane, live.handles.map(placeOf));
  for (const {text, words, shape, offset} of pane.drawn.filter(one => one.text)) {
    letter(text, words);
    setAll(text, {display: live.trouble ? "none" : "inline"});
    if (words) setAll(text, {x: (shape.anchor[0] + offset[0]).toFixed(2), y: (shape.anchor[1] + offset[1] + 0.35 * LETTERS).toFixed(2)});
  }
}

// The points that the scale must allow for. Two lines that meet far away do not count.
function pointsOf(pane) {
  const sure = [], met = [];
  for (const {figure} of pane.drawn) {
    const value = live.values[figure.of];
    if (figure.shape === "surface" || figure.shape === "path") sure.push(...figure.shape === "path" ? value : value.flat());
    else if (figure.shape === "circle") sure.push(...[-1, 1].map(side => plus(value, [side, side], value[2])));
    const own = ["dot", "bearing", "pointer"].includes(figure.shape) ? [figure.of] : figure.points ?? [];
    for (const i of own) (["meet", "cut"].includes(live.record[i][0]) && pane.unit === "m" ? met : sure).push(live.values[i]);
  }
  const size = Math.max(...sure.map(point => apart(point, sure[0])));
  return [...sure, ...met.filter(point => !size || apart(point, sure[0]) < 3 * size)];
}

// A pane is scaled anew only when something has left it, or on request, so that it stays calm under the hand.
function show({arranging = false, fitting = false} = {}) {
  for (const [name, pane] of Object.entries(panes)) {
    const points = arranging ? pointsOf(pane) : [];
    if (fitting || points.some(point => !pane.holds(pane.to(point)))) {
      pane.fit(points);
      pane.group.dataset.scale = pane.scale;
      const scale = pane.scale.toLocaleString(document.documentElement.lang, {useGrouping: false, maximumFractionDigits: 9});
      pane.heading.textContent = `${live.titles[name]}, ${name === "form" ? `1:${scale}` : `1 cm ≙ ${scale} ${live.unit}`}`;
    }
  }
  for (const pane of Object.values(panes)) draw(pane, arranging);
  for (const handle of live.handles) {
    const [cx, cy] = placeOf(handle);
    setAll(handle.node, {cx, cy});
  }
  const [template, numbers] = live.conclusion, value = index => written(live.values[index]);
  const headline = template.replace(/\{(\w+)(?::\.(\d)f)?\}/g, (whole, name, digits) =>
    Object.hasOwn(numbers, name) ? written(live.values[numbers[name]], "auto", digits && +digits) : whole);
  const answers = live.answers.slice(0, 12).map(([index, label, unit]) => `${label} = ${value(index)}${unit && unit !== "°" ? "\xa0" : ""}${unit}`);
  letter(byId("headline"), live.trouble ?? headline);
  letter(byId("answers"), live.trouble ? "" : answers.join(";  "));
  byId("headline").classList.toggle("trouble", Boolean(live.trouble));
  const slid = live.handles.filter(handle => handle.kind === "on").map(handle => handle.given);
  markVerdict(live.changes.size > 0, [...live.changes.keys()].some(index => !slid.includes(index)));
  sheet.style.opacity = live.trouble ? 0.45 : 1;
}

// In a position in which the construction fails, the last good drawing stays, pale and without its numbers, under a message.
function change(index, value) {
  live.changes.set(index, value);
  try {
    const values = replay(live.record, live.changes);
    if (live.answers.some(([i]) => !Number.isFinite(values[i]))) throw new Degenerate();
    [live.values, live.trouble] = [values, null];
  } catch (error) {
    if (!(error instanceof Degenerate)) throw error;
    live.trouble = live.messages[error.at] ?? live.words.degenerate;
  }
  show();
}

const givenOf = handle => live.changes.get(handle.given) ?? live.values[handle.given];
const usualOf = handle => live.figures.find(figure => figure.of === handle.of && figure.usual)?.usual ?? 1;

function placeOf(handle) {
  const pane = panes[handle.diagram], given = givenOf(handle);
  if (handle.kind === "point") return pane.to(given);
  if (handle.kind === "on") return pane.to(OPERATIONS.on(live.values[handle.line], given, ...live.record[handle.of].slice(3).flat()));
  return plus(pane.to(live.values[handle.of]), [-given[0], given[1]], ARROW / usualOf(handle));
}

function moveTo(handle, at) {
  const pane = panes[handle.diagram], point = pane.from(at);
  const foot = (way, start, of) => ((of[0] - start[0]) * way[0] + (of[1] - start[1]) * way[1]) / (way[0] ** 2 + way[1] ** 2);
  if (handle.kind === "point") return change(handle.given, point);
  if (handle.kind === "on") {
    const line = live.values[handle.line], share = foot(line.slice(4), line, point);
    return change(handle.given, share);
  }
  const [x, y] = plus(pane.to(live.values[handle.of]), at, -1), vector = plus([0, 0], [x, -y], usualOf(handle) / ARROW);
  const first = live.record[handle.given][1][0];
  change(handle.given, handle.kind === "size" ? plus([0, 0], first, foot(first, [0, 0], vector)) : vector);
}

live.handles.forEach((handle, n) => {
  const node = handle.node = element(sheet, "circle", {id: `handle-${n}`, class: "handle ringed", r: handle.kind in {point: 1, on: 1} ? 2.6 : 2,
    tabindex: 0, role: "button", "aria-label": handle.name.replace(/[\x0e\x0f]/g, "")});
  node.onkeydown = event => {
    const way = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]}[event.key];
    if (!way) return;
    event.preventDefault();
    moveTo(handle, plus(placeOf(handle), way, event.shiftKey ? 5 : 1));
  };
  node.onkeyup = () => show({arranging: true});
});

// A finger is wider than a ring, so the nearest handle within reach is taken.
sheet.onpointerdown = down => {
  const inMillimetres = event => {
    const {x, y} = new DOMPoint(event.clientX, event.clientY).matrixTransform(sheet.getScreenCTM().inverse());
    return [x, y];
  };
  const start = inMillimetres(down), away = handle => apart(placeOf(handle), start);
  const handle = live.handles.reduce((a, b) => away(b) <= away(a) ? b : a, live.handles[0]);
  if (!handle || away(handle) > Math.max(4, 22 / sheet.getScreenCTM().a)) return;
  const offset = plus(placeOf(handle), start, -1);
  sheet.setPointerCapture(down.pointerId);
  sheet.onpointermove = event => moveTo(handle, plus(inMillimetres(event), offset));
};
sheet.onlostpointercapture = () => {
  sheet.onpointermove = null;
  show({arranging: true});
};

const sliders = live.sliders.map(([index, words, min, max, unit]) => {
  const [label, name, input, output] = ["label", "span", "input", "output"].map(tag => document.createElement(tag));
  Object.assign(input, {type: "range", min, max, step: 10 ** Math.floor(Math.log10((max - min) / 60)), id: `slider-${index}`});
  letter(name, words);
  label.append(name, input, output);
  byId("reset").before(label);
  const shown = () => output.value = `${written(+input.value)} ${unit}`;
  input.oninput = () => { change(index, +input.value); shown(); };
  input.onchange = () => show({arranging: true});
  return () => { input.value = live.values[index]; output.value = `${written(live.values[index])} ${unit}`; };
});

byId("reset").onclick = () => {
  Object.assign(live, {changes: new Map(), values: replay(live.record, new Map()), trouble: null});
  sliders.forEach(reset => reset());
  show({arranging: true, fitting: true});
};
byId("arch-tools").remove();
byId("hint").textContent = live.words.hint;
byId("readout").hidden = false;
byId("tabs").hidden = false;
byId("reset").click();
