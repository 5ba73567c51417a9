// The statics of the board. A line is its left reaction z = [H, V, moment about the origin], and each joint's
// N and M/d are linear in it: a row [a, b, c, d] stands for a H + b V + c moment + d.
const apply = (row, z) => row[0] * z[0] + row[1] * z[1] + row[2] * z[2] + row[3];
const mix = (a, b, times) => a.map((value, i) => value + times * b[i]);

function rowsOf(inner, outer, [x, y, moment]) {
  const [u, v] = mix(outer, inner, -1), depth = Math.hypot(u, v), [cx, cy] = mix(inner, [u, v], 0.5);
  const [normal, shear] = [[v, -u], [u, v]].map(([a, b]) => [a, b, 0, a * x + b * y].map(own => own / depth));
  return {normal, shear, moment: [-cy, cx, -1, cx * y - cy * x - moment].map(own => own / depth)};
}

// e/d; NaN where the joint is not compressed.
function shareOf({normal, moment}, z) {
  const force = apply(normal, z);
  return force > 0 ? apply(moment, z) / force : NaN;
}

// The greatest |e|/d and its joint, from the rows of N and M/d laid end to end: a search spends its time here.
function worstOf(flat, H, V, moment) {
  let worst = -1, joint = 0;
  for (let i = 0; i < flat.length; i += 8) {
    const normal = flat[i] * H + flat[i + 1] * V + flat[i + 3];
    const bending = Math.abs(flat[i + 4] * H + flat[i + 5] * V + flat[i + 6] * moment + flat[i + 7]);
    if (!(normal > 0)) return [Infinity, i / 8];
    if (bending > worst * normal) { worst = bending / normal; joint = i / 8; }
  }
  return [worst, joint];
}

class Vault {
  constructor(given) {
    Object.assign(this, given);
    this.stones = this.examined !== null;
    this.examined ??= this.reach.map((_, i) => i);
    this.extent = [this.reach[0], this.reach.at(-1)];
    this.size = Math.max(this.extent[1] - this.extent[0], this.top - this.inner[0][1]);
  }

  at(joint, share) {
    return mix(this.inner[joint], mix(this.outer[joint], this.inner[joint], -1), share + 0.5);
  }

  backAt(x) {
    const i = Math.max(this.reach.findIndex(reach => reach >= x), 0), [a, b] = [this.outer[Math.max(i - 1, 0)], this.outer[i]];
    return b[0] > a[0] ? a[1] + (b[1] - a[1]) * (x - a[0]) / (b[0] - a[0]) : b[1];
  }

  // Sum the loads up to each joint as [x, y, moment], with the live ones multiplied and moved.
  load(factor, shift) {
    const hair = 1e-8 * this.size, [left, right] = this.extent;
    this.sums = this.dead.map(row => [...row]);
    for (const own of this.loads) {
      const from = own.from + shift, to = own.to + shift, start = Math.max(from, left);
      if (from > right + hair || to < left - hair) continue;
      const level = this.backAt((start + Math.min(to, right)) / 2);
      this.reach.forEach((reach, i) => {
        const end = Math.max(Math.min(reach, to), start), past = reach > from + hair || this.reach[i - 1] > from - hair;
        const share = factor * (to > from ? (end - start) / (to - from) : past);
        this.sums[i] = mix(this.sums[i], [own.aside, -own.down, -own.down * (start + end) / 2 - own.aside * level], share);
      });
    }
    this.weight = -this.sums.at(-1)[1];
    this.rows = this.sums.map((sums, i) => rowsOf(this.inner[i], this.outer[i], sums));
    this.checked = this.examined.map(i => this.rows[i]);
    for (const own of this.stones ? [] : this.loads.filter(load => load.from === load.to)) {
      // The line peaks right under a point load, so a joint is added on each side of it.
      const x = own.from + shift, i = this.reach.findIndex(reach => reach > x + hair);
      if (i < 1 || this.reach[i - 1] > x - hair) continue;
      const share = (x - this.reach[i - 1]) / (this.reach[i] - this.reach[i - 1]);
      const [inner, outer, sums] = [this.inner, this.outer, this.sums].map(all => mix(all[i - 1], mix(all[i], all[i - 1], -1), share));
      const whole = [own.aside, -own.down, -own.down * x - own.aside * this.backAt(x)];
      for (const part of [-share, 1 - share]) this.checked.push(rowsOf(inner, outer, mix(sums, whole, factor * part)));
    }
  }

  share(joint, z) {
    return shareOf(this.rows[joint], z);
  }

  greatestShare(z) {
    return this.checked.reduce((most, rows) => Math.max(most, Math.abs(shareOf(rows, z))), 0);
  }

  greatestAngle(z) {
    const angle = ({normal, shear}) => Math.atan2(Math.abs(apply(shear, z)), apply(normal, z)) * 180 / Math.PI;
    return this.checked.reduce((most, rows) => Math.max(most, angle(rows)), 0);
  }

  // The line through three hinges {joint, share}, or null if they lie in a row.
  through(hinges) {
    const rows = hinges.map(({joint, share}) => mix(this.rows[joint].moment, this.rows[joint].normal, -share));
    const determinant = ([a, b, c]) => [0, 1, 2].reduce((sum, i) =>
      sum + a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]), 0);
    const z = [0, 1, 2].map(k => determinant(rows.map(row => row.map((v, i) => i === k ? -row[3] : v))) / determinant(rows));
    return Math.hypot(z[0], z[1]) < 200 * this.weight ? z : null;
  }

  // The line of this H and V through one hinge.
  withPole(H, V, {joint, share}) {
    const row = mix(this.rows[joint].moment, this.rows[joint].normal, -share);
    return [H, V, -apply(row, [H, V, 0]) / row[2]];
  }

  // The safest line (sign 0), or the least (1) or greatest (-1) thrust in the ring, by the ellipsoid method:
  // each round halves the region that can hold the answer. Null if no line fits.
  search(sign) {
    const far = 1000 * this.weight, [x, y] = this.at(this.joints[this.joints.length >> 1], 0);
    const flat = Float64Array.from(this.checked.flatMap(rows => [...rows.normal, ...rows.moment]));
    let z = [0, 0, 0], best = null, least = Infinity;
    let axes = [[far, 0, -y * far], [0, far, x * far], [0, 0, far * this.size]];
    for (let round = 0; round < 520; round++) {
      const [worst, joint] = worstOf(flat, ...z), {normal, moment} = this.checked[joint], fits = worst <= 0.5;
      const value = sign ? (fits ? sign * z[0] : Infinity) : worst;
      if (value < least) [least, best] = [value, z];
      const cut = worst === Infinity ? normal.map(own => -own) : sign && fits ? [sign, 0, 0]
        : mix(moment.map(own => own * Math.sign(apply(moment, z))), normal, -worst);
      const along = axes.map(axis => axis[0] * cut[0] + axis[1] * cut[1] + axis[2] * cut[2]), length = Math.hypot(...along);
      if (!(length > 0)) break;
      const step = axes.reduce((sum, axis, i) => mix(sum, axis, along[i] / length), [0, 0, 0]);
      z = mix(z, step, -1 / 4);
      axes = axes.map((axis, i) => mix(axis, step, (Math.SQRT1_2 - 1) * along[i] / length).map(own => own * Math.sqrt(9 / 8)));
    }
    return best;
  }

  // Three joints by which to hold a line: where it strays furthest to each side in turn.
  hingesOf(z) {
    const share = i => this.share(i, z), all = this.examined, n = all.length;
    const furthest = (rows, side) => rows.reduce((a, b) => side * share(b) > side * share(a) + 1e-7 ? b : a);
    const options = [1, -1].map(side => {
      const middle = furthest(all.slice(Math.ceil(n * 0.25), Math.floor(n * 0.75) + (n < 8)), side), gap = 0.1 * this.reach.length;
      const outer = [[all[0], ...all.filter(i => i < middle - gap)], [all[n - 1], ...all.filter(i => i > middle + gap)]];
      const joints = [furthest(outer[0], -side), middle, furthest(outer[1], -side)];
      return {joints, swing: side * (2 * share(middle) - share(joints[0]) - share(joints[2]))};
    });
    const {joints} = options[options[1].swing > options[0].swing + 1e-6 ? 1 : 0];
    const chosen = this.greatestShare(z) > 0.01 ? joints : [all[0], all[n >> 1], all[n - 1]];
    return chosen.map(joint => ({joint, share: share(joint)}));
  }
}
