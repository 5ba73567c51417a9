// Replays the record of a construction. The operations are those of statics/operations.py, under the same names.
class Degenerate extends Error {}
const fail = () => { throw new Degenerate(); };
const neighbours = ring => ring.map((point, i) => [point, ring[(i + 1) % ring.length]]);
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const FACTORIALS = [1, 1, 2, 6, 24, 120, 720];

function unitOf([, , , , dx, dy]) {
  const length = Math.hypot(dx, dy) || fail();
  return [dx / length, dy / length];
}

const OPERATIONS = {
  given: value => value,
  same: value => value,
  write: point => point,
  bearing: point => point,
  bundle: (...values) => values,
  item: (values, place) => values[place],
  order: keys => keys.map((_, i) => i).sort((a, b) => keys[a] - keys[b]),
  pick: (values, order, place) => values[order[place]],
  "if above": (value, limit, then, otherwise) => value > limit ? then : otherwise,
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (value, by) => value / (by || fail()),
  root: value => value < 0 ? fail() : Math.sqrt(value),
  least: Math.min,
  greatest: Math.max,
  distance: apart,
  angle: line => Math.atan2(line[5], line[4]) * 180 / Math.PI,
  require: value => value > 0 ? value : fail(),

  force: (point, vector) => [...point, ...vector, ...(vector[0] || vector[1] ? vector : [0, -1])],
  join: ([x, y], [u, v]) => [x, y, u - x, v - y, u - x, v - y],
  parallel: (line, point) => [...point, ...line.slice(2)],
  perpendicular: ([, , vx, vy, dx, dy], point) => [...point, -vy, vx, -dy, dx],
  turn([, , vx, vy, dx, dy], point, degrees) {
    const cos = Math.cos(degrees * Math.PI / 180), sin = Math.sin(degrees * Math.PI / 180);
    return [...point, vx * cos - vy * sin, vx * sin + vy * cos, dx * cos - dy * sin, dx * sin + dy * cos];
  },
  carry: (line, other) => [line[0], line[1], other[2], other[3], line[4], line[5]],
  circle: (centre, radius) => [...centre, Math.abs(radius)],
  meet([x, y, , , dx, dy], [u, v, , , du, dv]) {
    const sine = dx * dv - dy * du;
    if (!(Math.abs(sine) > 1e-10 * Math.hypot(dx, dy) * Math.hypot(du, dv))) fail();
    const along = ((u - x) * dv - (v - y) * du) / sine;
    return [x + dx * along, y + dy * along];
  },
  cut([cx, cy, radius], line, side) {
    const [x, y] = line, [dx, dy] = unitOf(line), square = radius ** 2 - ((cx - x) * dy - (cy - y) * dx) ** 2;
    if (square < -1e-12 * radius ** 2) fail();
    const along = (cx - x) * dx + (cy - y) * dy + side * Math.sqrt(Math.max(square, 0));
    return [x + dx * along, y + dy * along];
  },
  chord([x, y, radius], [u, v, other]) {
    const dx = u - x, dy = v - y, square = dx ** 2 + dy ** 2 || fail();
    const share = (square + radius ** 2 - other ** 2) / (2 * square);
    return [x + share * dx, y + share * dy, -dy, dx, -dy, dx];
  },
  "lay off": (line, [x, y]) => [x + line[2], y + line[3]],
  "measure off": (line, start, length) => unitOf(line).map((way, i) => start[i] + length * way),
  on: (line, share, low = share, high = share) => [0, 1].map(i => line[i] + Math.max(low, Math.min(high, share)) * line[4 + i]),

  outline(...corners) {
    const turn = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]), sides = neighbours(corners);
    const parts = ([a, b], [c, d]) => turn(a, b, c) * turn(a, b, d) < -1e-14 * (apart(a, b) * apart(c, d)) ** 2;
    if (sides.some((side, i) => sides.slice(i + 2).some(other => parts(side, other) && parts(other, side)))) fail();
    return OPERATIONS.integrals([corners], corners[0])[0] > 0 ? corners : corners.reverse();
  },
  clip: (rings, [x, y, , , dx, dy]) => rings.map(ring => neighbours(ring).flatMap(([start, end]) => {
    const [before, after] = [start, end].map(point => dx * (point[1] - y) - dy * (point[0] - x));
    const crossing = start.map((value, i) => value + before / (before - after) * (end[i] - value));
    return [...before >= 0 ? [start] : [], ...before * after < 0 ? [crossing] : []];
  })),
  integrals(rings, [left, bottom]) {
    const total = [0, 0, 0, 0, 0, 0];
    for (const ring of rings) for (let i = 0; i < ring.length; i++) {
      const next = ring[(i + 1) % ring.length];
      const x = ring[i][0] - left, y = ring[i][1] - bottom, u = next[0] - left, v = next[1] - bottom, twice = x * v - u * y;
      total[0] += twice / 2;
      total[1] += twice * (x + u) / 6;
      total[2] += twice * (y + v) / 6;
      total[3] += twice * (x * x + x * u + u * u) / 12;
      total[4] += twice * (2 * x * y + x * v + u * y + 2 * u * v) / 24;
      total[5] += twice * (y * y + y * v + v * v) / 12;
    }
    return total;
  },
  hull(rings) {
    const points = rings.flat().sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    const turnsLeft = (a, b, c) => (b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0]) > 1e-9 * apart(a, b) * apart(b, c);
    const corners = [points, [...points].reverse()].flatMap(run => {
      const half = [];
      for (const point of run) {
        while (half.length > 1 && !turnsLeft(half.at(-2), half.at(-1), point)) half.pop();
        half.push(point);
      }
      return half.slice(0, -1);
    });
    const level = Math.min(...corners.map(([, y]) => y)) + 1e-9 * apart(points[0], points.at(-1));
    const first = corners.indexOf(corners.filter(([, y]) => y <= level).reduce((a, b) => b[0] < a[0] ? b : a));
    return [...corners.slice(first), ...corners.slice(0, first)];
  },
  corner: (corners, number, end) => corners[(Math.min(number, corners.length - 1) + end) % corners.length],
  conjugate(line, centre, [xx, xy, yy]) {
    const nx = line[5], ny = -line[4], x = xx * nx + xy * ny, y = xy * nx + yy * ny, size = OPERATIONS.root(x * nx + y * ny);
    return OPERATIONS.force(centre, [OPERATIONS.divide(x, size), y / size]);
  },

  solve(entries, right) {
    const count = right.length, rows = right.map(value => new Float64Array(count + 1).fill(value, count));
    for (let i = 0; i < entries.length; i += 3) rows[entries[i]][entries[i + 1]] += entries[i + 2];
    for (let column = 0; column < count; column++) {
      let pivot = column;
      for (let i = column; i < count; i++) if (Math.abs(rows[i][column]) > Math.abs(rows[pivot][column])) pivot = i;
      [rows[column], rows[pivot]] = [rows[pivot], rows[column]];
      for (const row of rows) {
        const times = row === rows[column] ? 0 : row[column] / rows[column][column];
        if (times) for (let k = column; k <= count; k++) row[k] -= times * rows[column][k];
      }
    }
    const found = rows.map((row, i) => row[count] / row[i]), most = 1e12 * Math.max(...right.map(Math.abs));
    return found.every(value => Math.abs(value) <= most) ? found : fail();
  },
  brackets(terms, x, times, including) {
    let total = 0;
    for (let i = 0; i < terms.length; i += 3) {
      const start = terms[i + 1], power = terms[i + 2] + times;
      if (power >= 0 && (x > start || (including && x === start))) total += terms[i] * (x - start) ** power / FACTORIALS[power];
    }
    return total;
  },
  peak(terms, start, end, times, sign) {
    const sum = (x, including, order = times) => OPERATIONS.brackets(terms, x, order, including);
    const inside = terms.filter((x, i) => i % 3 === 1 && start < x && x < end);
    const edges = [...new Set([start, end, ...inside])].sort((a, b) => a - b);
    const found = edges.flatMap(x => [x === start, x !== end].map(including => [x, sum(x, including)]));
    edges.slice(1).forEach((right, i) => {
      for (let n = 0; n < 16; n++) {
        let [low, high] = [n, n + 1].map(k => k === 16 ? right : edges[i] + (right - edges[i]) * k / 16);
        if (!(sign * sum(low, true, times - 1) > 0 && 0 >= sign * sum(high, false, times - 1))) continue;
        for (let round = 0; round < 50; round++) {
          const middle = (low + high) / 2;
          [low, high] = sign * sum(middle, true, times - 1) > 0 ? [middle, high] : [low, middle];
        }
        found.push([low, sum(low, true)]);
      }
    });
    return found.reduce((a, b) => sign * b[1] > sign * a[1] ? b : a);
  },
};

// The value of each element, with `changes` by the index of a given one. A Degenerate says `at` which element it arose.
function replay(record, changes) {
  const values = [];
  try {
    for (const entry of record) {
      const sources = [];
      for (let i = 1; i < entry.length; i++) sources.push(typeof entry[i] === "number" ? values[entry[i]] : entry[i][0]);
      values.push(changes.get(values.length) ?? OPERATIONS[entry[0]].apply(null, sources));
    }
  } catch (error) {
    throw Object.assign(error, {at: values.length});
  }
  return values;
}
