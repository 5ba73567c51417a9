// Draws the figures of a construction, in mm, from the values of its elements. It follows kinds/drafting/drafter.py.
const ARROW = 13, LONE = 14, ASIDE = 6, LETTERS = 3;
const plus = (a, b, times = 1) => [a[0] + times * b[0], a[1] + times * b[1]];
const along = (a, b, share) => plus(a, plus(b, a, -1), share);
const scaled = (way, length) => plus([0, 0], way, length / (Math.hypot(...way) || 1));
const across = ([x, y]) => [-y, x];
const polyline = (points, closed) => `M${points.map(([x, y]) => `${x.toFixed(2)},${y.toFixed(2)}`).join(" ")}${closed ? "Z" : ""}`;

function written(value, sign = "auto", digits) {
  digits ??= Math.abs(value) < 1e-9 ? 0 : Math.max(0, Math.min(7, 2 - Math.floor(Math.log10(Math.abs(value)) + 1e-9)));
  const format = {useGrouping: false, minimumFractionDigits: digits, maximumFractionDigits: digits, signDisplay: sign};
  return (written[digits + sign] ??= new Intl.NumberFormat(document.documentElement.lang, format))
    .format(Math.abs(value) < 1e-9 ? 0 : value).replace("-", "−");
}

// One diagram's part of the sheet, with the round scale at which some points fit into it.
class Pane {
  constructor(box, unit) {
    Object.assign(this, {box, unit, perUnit: unit === "m" ? 1000 : 10});
  }

  fit(points) {
    const [left, top, width, height] = this.box, [x, y] = [0, 1].map(k => points.map(point => point[k]));
    const low = [Math.min(...x), Math.min(...y)], high = [Math.max(...x), Math.max(...y)];
    const least = this.perUnit * Math.max((high[0] - low[0]) / (width - 28), (high[1] - low[1]) / (height - 30)) || this.perUnit / 10;
    const power = 10 ** Math.floor(Math.log10(least));
    this.scale = +([1, 1.5, 2, 2.5, 3, 4, 5, 7.5, 10].find(step => step * power >= least) * power).toPrecision(3);
    this.magnify = this.perUnit / this.scale;
    const middle = along(low, high, 0.5);
    this.origin = [left + width / 2 - middle[0] * this.magnify, top + height / 2 + 3 + middle[1] * this.magnify];
  }

  to([x, y]) { return [this.origin[0] + x * this.magnify, this.origin[1] - y * this.magnify]; }
  from([x, y]) { return [(x - this.origin[0]) / this.magnify, (this.origin[1] - y) / this.magnify]; }

  holds([x, y]) {
    const [left, top, width, height] = this.box;
    return left + 2 < x && x < left + width - 2 && top + 8 < y && y < top + height - 2;
  }
}

function arrow(tail, tip) {
  const length = apart(tail, tip), back = scaled(plus(tail, tip, -1), Math.min(2.8, 0.6 * length));
  const barbs = [1, -1].map(side => plus(plus(tip, back), across(back), 0.2 * side));
  return length < 0.01 ? {} : {lines: [[tail, plus(tip, back, 0.8)]], head: [tip, ...barbs]};
}

// Each shape gives its `lines`, perhaps an arrow's `head`, and the `anchor` of its label; `size` is what it measures.
const SHAPES = {
  dot(figure, value, pane) {
    const at = pane.to(value);
    return {disc: at, anchor: at};
  },
  bearing(figure, value, pane) {
    const at = pane.to(value), down = figure.down ?? [0, -1], kind = figure.pen.split(" ")[0];
    const shift = points => points.map(([x, y]) => plus(plus(at, [-down[1], -down[0]], x), [down[0], -down[1]], y));
    const ground = kind === "roller" ? 4.1 : 3.2, side = at[0] < pane.box[0] + pane.box[2] / 2 ? -1 : 1, marks = [-2, -1, 0, 1, 2, 3];
    const lines = kind === "clamp" ? [[[0, -3.5], [0, 3.5]], ...marks.map(y => [[0, y - 1], [1.4 * side, y + 0.4]])]
      : [[[0, 0], [-2, 3.2], [2, 3.2], [0, 0]], [[-3, ground], [3, ground]], ...marks.map(x => [[x, ground], [x - 1, ground + 1]])];
    return {lines: lines.map(shift), anchor: plus(at, [0, 4]), pen: "rule 0"};
  },
  stretch(figure, value, pane, values) {
    const through = pane.to(value), way = scaled([value[4], -value[5]], 1), points = (figure.points ?? []).map(i => pane.to(values[i]));
    const reach = points.map(([x, y]) => Math.max(-1e3, Math.min(1e3, (x - through[0]) * way[0] + (y - through[1]) * way[1])));
    const [low, high] = reach.length > 1 ? [Math.min(...reach), Math.max(...reach)] : [-LONE, LONE], over = figure.size ?? 0;
    if (high - low + over < 0.01) return {};
    const ends = [plus(through, way, low - over), plus(through, way, high + over)];
    return {lines: [ends], anchor: along(...ends, figure.pen.startsWith("ray") ? 0.72 : 0.5)};
  },
  action: (figure, value, pane, values) =>
    Math.hypot(value[2], value[3]) < 1e-9 || !figure.points ? {} : {lines: [[pane.to(value), pane.to(values[figure.points[0]])]]},
  arrow(figure, value, pane) {
    const ends = [pane.to(value), pane.to(plus(value, value.slice(4)))], drawn = arrow(...ends);
    return drawn.lines ? {...drawn, anchor: along(...ends, 0.5), size: Math.hypot(value[2], value[3])} : {};
  },
  pointer(figure, value, pane) {
    const at = pane.to(value), size = Math.hypot(value[2], value[3]), pushes = figure.pushes ? -1 : 1;
    const far = plus(at, scaled([value[2], -value[3]], ARROW * size / (figure.usual ?? size)), pushes);
    return size < 1e-9 ? {} : {...figure.pushes ? arrow(far, at) : arrow(at, far), anchor: far, size, unit: figure.pushes ? data.live.loadUnit : null};
  },
  bar(figure, value, pane) {
    const ends = [pane.to(value), pane.to(plus(value, value.slice(4)))], way = scaled(value.slice(4), 1);
    const force = value[2] * way[0] + value[3] * way[1], state = Math.abs(force) < 1e-9 ? "idle" : force > 0 ? "tension" : "compression";
    return {lines: [ends], anchor: along(...ends, 0.5), pen: `${state} 0`, words: written(force, "exceptZero")};
  },
  dimension(figure, value, pane) {
    const feet = [pane.to(value), pane.to(plus(value, value.slice(4)))], way = scaled(plus(feet[1], feet[0], -1), 1);
    const aside = across(way), side = aside[1] + 0.01 * aside[0] < 0 ? -1 : 1, ends = feet.map(foot => plus(foot, aside, side * ASIDE));
    const ticks = ends.map(end => [-0.6, 0.6].map(half => plus(end, plus(way, aside), half)));
    const lines = [ends, ...ticks, ...feet.map(foot => [1, ASIDE + 1].map(out => plus(foot, aside, side * out)))];
    return {lines, anchor: along(...ends, 0.5), size: Math.hypot(value[4], value[5]), unit: pane.unit};
  },
  circle(figure, [x, y, radius], pane, values) {
    const cuts = figure.shape === "arc" ? (figure.points ?? []).map(i => Math.atan2(values[i][1] - y, values[i][0] - x)) : [];
    const lines = (cuts.length ? cuts.map(cut => [cut - 0.2, 0.4]) : [[1, 2 * Math.PI]]).map(([start, sweep]) =>
      Array.from({length: 97}, (_, n) => start + sweep * n / 96).map(angle => pane.to([x + radius * Math.cos(angle), y + radius * Math.sin(angle)])));
    return {lines, anchor: lines[0][0]};
  },
  path(figure, value, pane) {
    const points = value.map(point => pane.to(point));
    return {lines: [points], anchor: points[points.length >> 1]};
  },
  surface(figure, value, pane) {
    const rings = value.filter(ring => ring.length > 2).map(ring => ring.map(point => pane.to(point)));
    const anchor = rings[0]?.reduce((sum, point) => plus(sum, point, 1 / rings[0].length), [0, 0]);
    return {lines: rings, closed: true, anchor};
  },
};
SHAPES.arc = SHAPES.circle;

// Where each label stands from its anchor: the nearest of some places that keeps clear of other labels and of lines.
function placeLabels(drawn, pane, handles) {
  const segments = drawn.flatMap(({shape}) => (shape.lines ?? []).flatMap(line => line.length < 20 ? neighbours(line).slice(0, -1) : []));
  const taken = drawn.filter(({shape}) => shape.disc).map(({shape}) => [...shape.disc, 1, 1]).concat(handles.map(at => [...at, 1.8, 1.8]));
  const crosses = ([x, y, w, h], [a, b]) => Math.max(a[0], b[0]) > x - w && Math.min(a[0], b[0]) < x + w
    && Math.max(a[1], b[1]) > y - h && Math.min(a[1], b[1]) < y + h
    && Math.abs((b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0])) < w * Math.abs(b[1] - a[1]) + h * Math.abs(b[0] - a[0]);
  for (const one of drawn.filter(({words, shape}) => words && shape.anchor)) {
    const w = 0.3 * LETTERS * one.words.replace(/[\x0e\x0f]/g, "").length + 0.3, h = 0.55 * LETTERS;
    let least = Infinity, best;
    for (const far of [1, 3, 6]) for (let n = 0; n < 8; n++) {
      const way = [Math.sin(n * Math.PI / 4), -Math.cos(n * Math.PI / 4)];
      const offset = [way[0] * far + Math.round(way[0]) * w, way[1] * far + Math.round(way[1]) * h];
      const box = [...plus(one.shape.anchor, offset), w, h];
      const cost = far + n % 2 * 0.3 + 30 * taken.filter(([x, y, u, v]) => Math.abs(x - box[0]) < u + w && Math.abs(y - box[1]) < v + h).length
        + 3 * segments.filter(segment => crosses(box, segment)).length + 20 * ![-w, w].every(end => pane.holds(plus(box, [end, 0])));
      if (cost < least) [least, best, one.offset] = [cost, box, offset];
    }
    taken.push(best);
  }
}
