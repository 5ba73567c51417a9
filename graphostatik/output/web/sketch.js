// Draws the moving parts of the board, in mm, over the sheet that Python drew.
const LETTERS = 2.7;
const figure = (value, decimals) => !Number.isFinite(value) ? "–" : value.toLocaleString(document.documentElement.lang,
  {useGrouping: false, ...(decimals == null ? {maximumSignificantDigits: 4}
    : {minimumFractionDigits: decimals, maximumFractionDigits: decimals})}).replace("-", "−");

class Sketch {
  constructor(sheet, vault) {
    this.vault = vault;
    this.font = sheet.querySelector("[data-step=verdict]:last-of-type").getAttribute("font-family");
    const group = name => element(sheet, "g", {class: name, fill: "none", "stroke-linecap": "round", "stroke-linejoin": "round"});
    [this.form, this.force] = [group("moving-form"), group("moving-force")];
    this.form.dataset.scale = vault.places.form[2];
  }

  onForm([x, y]) {
    const [left, top, scale] = this.vault.places.form;
    return [left + x * 1000 / scale, top - y * 1000 / scale];
  }

  fromForm([x, y]) {
    const [left, top, scale] = this.vault.places.form;
    return [(x - left) * scale / 1000, (top - y) * scale / 1000];
  }

  onForce([x, y]) {
    return [this.start[0] + x * 10 / this.scale, this.start[1] - y * 10 / this.scale];
  }

  fromForce([x, y]) {
    return [(x - this.start[0]) * this.scale / 10, (this.start[1] - y) * this.scale / 10];
  }

  // Choose the round force scale at which the load line and the pole fit.
  frame(z) {
    const {sums, joints, room, places} = this.vault, points = [...joints.map(i => sums[i]), [-z[0], -z[1]]];
    const [x, y] = [0, 1].map(k => points.map(point => point[k])).map(own => [Math.min(...own), Math.max(...own)]);
    const least = 10 * Math.max((x[1] - x[0]) / (room[0] - 24), (y[1] - y[0]) / (room[1] - 22));
    this.scale = [1, 2, 5, 10].map(step => step * 10 ** Math.floor(Math.log10(least))).find(scale => scale >= least);
    const middle = places.force[1] - room[1] / 2 - 2;
    this.start = [places.force[0] + room[0] - 14 - x[1] * 10 / this.scale, middle + (y[0] + y[1]) * 5 / this.scale];
    if (z[0] < 0) this.start[0] = places.force[0] + 12 - x[0] * 10 / this.scale;
  }

  path(parent, role, points, more = {}) {
    const pen = this.vault.pens[role] ?? this.vault.pens.ray;
    const d = points.map((p, i) => p ? `${points[i - 1] ? "L" : "M"}${p[0].toFixed(3)},${p[1].toFixed(3)}` : "").join("");
    return element(parent, "path", {class: role, d, stroke: pen.colour, "stroke-width": pen.width, fill: pen.fill, ...more});
  }

  arrow(parent, tail, tip, pair) {
    const way = mix(tail, tip, -1), length = Math.hypot(...way), head = Math.min(3, 0.6 * length) / length;
    if (!(length > 0.01)) return;
    const barb = side => mix(mix(tip, way, head), [-way[1], way[0]], side * 0.22 * head);
    this.path(parent, "force", [tail, barb(0)], {"data-pair": pair});
    this.path(parent, "force", [tip, barb(1), barb(-1)], {class: "arrowhead", stroke: null, fill: this.vault.pens.force.colour});
  }

  text(parent, words, [x, y], role, anchor = "middle", font = this.font) {
    const fill = this.vault.pens[role]?.colour ?? "#111111";
    element(parent, "text", {x, y: y + 0.9, fill, "font-size": LETTERS, "font-family": font, "text-anchor": anchor}, words);
  }

  ring(parent, [cx, cy]) {
    element(parent, "circle", {cx, cy, r: 1.2, fill: "#ffffff", stroke: this.vault.pens.thrust.colour, "stroke-width": 0.5});
  }

  draw({z, hinges, factor, shift}) {
    const vault = this.vault, rows = vault.examined.filter((i, n, all) =>
      all.length < 300 || n % 4 === 0 || n === all.length - 1 || [-1, 1].some(k => vault.reach[i + k] === vault.reach[i]));
    const near = (i, share) => Math.hypot(...mix(vault.at(i, share), vault.at(i, 0), -1)) < 0.15 * vault.size;
    const point = (i, share = vault.share(i, z)) => near(i, share) ? this.onForm(vault.at(i, share)) : null;
    this.form.replaceChildren();
    this.force.replaceChildren();

    const shown = rows.filter(i => point(i)), kern = i => point(i, Math.max(-1 / 6, Math.min(1 / 6, vault.share(i, z))));
    const place = new Map(rows.map((i, n) => [i, n]));
    for (let from = 0, to = 1; to <= shown.length; to++) {
      if (place.get(shown[to]) === place.get(shown[to - 1]) + 1) continue;
      const stretch = shown.slice(from, from = to);
      this.path(this.form, "excess", [...stretch.map(i => point(i)), ...stretch.reverse().map(kern)]);
    }
    this.construction(z, point);
    this.path(this.form, "thrust", rows.map(i => point(i)));
    for (const {joint, share} of hinges) if (point(joint, share)) this.ring(this.form, point(joint, share));
    this.loads(factor, shift);
    addTargets(this.form);
    addTargets(this.force);
  }

  construction(z, point) {
    const {sums, joints, names, room, places} = this.vault, pole = this.onForce([-z[0], -z[1]]);
    const corners = joints.map(i => this.onForce(sums[i])), vertices = [];
    let named = -Infinity;
    joints.slice(1).forEach((i, n) => {
      const [a, b] = [joints[n], i].map(joint => mix(z, sums[joint], 1)), across = a[0] * b[1] - a[1] * b[0];
      const vertex = this.onForm([(b[2] * a[0] - a[2] * b[0]) / across, (b[2] * a[1] - a[2] * b[1]) / across]);
      const ends = [point(joints[n]), point(i)], sane = ends.every(end => end && Math.hypot(...mix(vertex, end, -1)) < 70);
      vertices.push(sane ? vertex : null);
      const tip = this.onForm(this.vault.outer[(joints[n] + i) >> 1]), pair = `force:${n}`;
      const outline = [...[joints[n], (joints[n] + i) >> 1, i].map(j => this.onForm(this.vault.inner[j])),
        this.onForm(this.vault.outer[i]), tip, this.onForm(this.vault.outer[joints[n]])];
      this.path(this.form, "region", outline, {stroke: null, "data-pair": pair});
      this.arrow(this.force, corners[n], corners[n + 1], pair);
      const middle = mix(corners[n], mix(corners[n + 1], corners[n], -1), 0.5);
      if (middle[1] - named < 1.15 * LETTERS) return;
      named = middle[1];
      this.text(this.force, names[n].replace(/[\x0e\x0f]/g, ""), mix(middle, [2, 0], 1), "force", "start", "DejaVu Serif, serif");
    });
    joints.forEach((i, n) => {
      const pair = {"data-pair": `line:${n}`}, ends = [vertices[n - 1] ?? point(i), vertices[n] ?? point(i)];
      if (ends[0] && ends[1]) this.path(this.form, "string", ends, pair);
      this.path(this.force, "ray", [pole, corners[n]], pair);
    });
    const low = Math.max(pole[1], ...corners.map(corner => corner[1])) + 7, thin = {stroke: "#111111", "stroke-width": 0.2};
    this.path(this.force, "dimension", [pole, [pole[0], low + 1], null, [pole[0], low], [this.start[0], low], null,
      [this.start[0], low - 5], [this.start[0], low + 1]], thin);
    this.text(this.force, `H = ${figure(z[0])} kN`, [(pole[0] + this.start[0]) / 2, low + 4]);
    this.ring(this.force, pole);
    this.text(this.force, "O", mix(pole, [z[0] < 0 ? 4.5 : -4.5, 0], 1), "thrust");
    this.text(this.force, `1 cm ≙ ${figure(this.scale)} kN`, [places.force[0] + room[0] / 2, places.force[1] - room[1] + 1]);
    this.force.dataset.scale = this.scale;
  }

  loads(factor, shift) {
    const {loads, extent, top} = this.vault, level = this.onForm([0, top])[1] - 1.5, labels = [];
    for (const own of loads) {
      const ends = [Math.max(own.from + shift, extent[0]), Math.min(own.to + shift, extent[1])];
      const [left, right] = ends.map(x => this.onForm([x, 0])[0]), spread = own.to > own.from, high = spread ? 5 : 15;
      if (ends[0] > ends[1]) continue;
      if (spread) this.path(this.form, "load", [[left, level], [right, level], [right, level - 5], [left, level - 5], [left, level]]);
      const count = spread ? Math.ceil((right - left) / 8) : 1, lean = own.aside / Math.hypot(own.aside, own.down) || 0;
      for (let n = 0; n < count; n++) {
        const x = left + (right - left) * (n + 0.5) / count, tip = [x, spread ? level : this.onForm([0, this.vault.backAt(ends[0])])[1]];
        this.arrow(this.form, [x - lean * (tip[1] - level + high), level - high], tip);
      }
      const at = [(left + right) / 2, level - high - 2.8], size = spread ? own.value : Math.hypot(own.value, own.aside);
      if (labels.some(other => Math.abs(other[0] - at[0]) < 15 && other[1] === at[1])) continue;
      labels.push(at);
      this.text(this.form, `${figure(factor * size)} ${own.unit}`, at, "force");
    }
  }
}
