"""Arches, arcades and floors as bodies, by the manual's account of their keys."""

from itertools import pairwise

import numpy as np

from .rings import STEPS, faces
from .statics import GROUND, Bodies
from .stones import join
from .walls import Wall, outer_face, ring_face

STRIPS = 6  # of a patterned load


class Span:
    """A ring with its fill and loads. `surface` lists what they rest on, as (x from, x to, y, body or wall)."""

    def __init__(self, bodies, table, origin, friction):
        self.bodies, self.table, self.origin, self.friction = bodies, table, origin, friction
        arch = self.arch = table["arch"]
        self.width = arch.get("width", 1)
        self.layers = [{**layer, "top": layer["top"] + origin[1]} for layer in table.get("fill", [])]
        self.inner, self.outer = faces(arch, np.linspace(0, 1, arch["voussoirs"] * STEPS + 1), origin)
        self.seats = [(self.inner[end], self.outer[end]) for end in (0, -1)]
        self.walls = [None, None]
        self.rings = self.one_ring() if arch.get("rings", 1) == 1 else self.several_rings()
        top = self.rings[-1][0]
        self.pieces = [(p, q, top[i // STEPS]) for i, (p, q) in enumerate(pairwise(self.outer.tolist()))]
        self.surface = [(p[0], q[0], (p[1] + q[1]) / 2, body) for p, q, body in self.pieces]

    def one_ring(self):
        inner, outer, stones = self.inner, self.outer, []
        for i in range(0, len(inner) - 1, STEPS):
            outline = np.r_[inner[i : i + STEPS + 1], outer[i : i + STEPS + 1][::-1]]
            stones.append(self.bodies.stone(outline, self.arch["unit_weight"] * self.width))
            if i:
                self.bodies.joint(*stones[-2:], outer[i], inner[i], self.friction, self.width)
        return [(stones, inner, outer)]

    def several_rings(self):
        count, rings, placed = self.arch["rings"], [], []
        levels = [(self.inner + (self.outer - self.inner) * k / count)[::STEPS] for k in range(count + 1)]
        for inner, outer in pairwise(levels):
            outlines = [np.array([inner[i], inner[i + 1], outer[i + 1], outer[i]]) for i in range(len(inner) - 1)]
            stones = [self.bodies.stone(outline, self.arch["unit_weight"] * self.width) for outline in outlines]
            placed += zip(stones, outlines, strict=True)
            rings.append((stones, inner, outer))
        join(self.bodies, placed, self.friction, self.width)
        return rings

    def seat(self):
        left, right = (
            wall.at((inner[1] + outer[1]) / 2) if wall else GROUND
            for wall, (inner, outer) in zip(self.walls, self.seats, strict=True)
        )
        for stones, inner, outer in self.rings:
            self.bodies.joint(left, stones[0], outer[0], inner[0], self.friction, self.width)
            self.bodies.joint(stones[-1], right, outer[-1], inner[-1], self.friction, self.width)

    def cover(self, wall, start, end):
        """Takes a part of a wall's top under this span's fill and loads."""
        self.surface = sorted([*self.surface, (start, end, wall.top, wall)], key=lambda piece: piece[0])

    def column(self, y):
        """The fill over a level, as the weight on a square metre and the middle level of each layer."""
        for layer in self.layers:
            if layer["top"] > y:
                yield layer["unit_weight"] * (layer["top"] - y), (layer["top"] + y) / 2
                y = layer["top"]

    def road(self, y):
        return max([y, *(layer["top"] for layer in self.layers)])

    def lay_fill(self):
        for start, end, y, body in self.surface:
            for pressure, level in self.column(y):
                point, weight = ((start + end) / 2, level), pressure * (end - start) * self.width
                if isinstance(body, Wall):
                    body.carry(point, weight)
                else:
                    self.bodies.weigh(body, point, weight)

    def spread(self, start, end, per_metre, case):
        for a, b, y, body in self.surface:
            a, b = max(a, start), min(b, end)
            if b > a:
                self.put(body, ((a + b) / 2, y), per_metre * (b - a), case, distributed=True)

    def put(self, body, point, weight, case, push=0, distributed=False):
        """A load acts where it comes to rest, but a dead one has its mass on the road."""
        on_the_road = (point[0], self.road(point[1]))
        if isinstance(body, Wall):
            body.carry(on_the_road, weight, case, distributed=distributed)
            body.carry(point, 0, case, push)
        else:
            self.bodies.load(body, point, (push, -weight), case)
            if case == "dead":
                self.bodies.load(body, on_the_road, (weight, 0), "tilt")

    def point(self, x, value, horizontal, case):
        for a, b, y, body in self.surface:
            if a <= x < b:
                level = y if isinstance(body, Wall) else np.interp(x, *self.outer.T)
                self.put(body, (x, level), value, case, horizontal, distributed=case == "axles")

    def lay_loads(self, number):
        x0 = self.origin[0]
        for load in self.table.get("load", []):
            case = load.get("case", "live")
            if case != "dead" and not load.get("pattern", True):
                case = "always"
            if load["type"] == "point":
                self.point(x0 + load["x"], load["value"], load.get("horizontal", 0), case)
                continue
            start = max(x0 + load.get("from", -np.inf), self.surface[0][0])
            end = min(x0 + load.get("to", np.inf), self.surface[-1][1])
            for strip, (a, b) in enumerate(pairwise(np.linspace(start, end, STRIPS + 1))):
                self.spread(a, b, load["value"] * self.width, case if case in ("dead", "always") else (number, strip))

    def pressures(self, y, earth):
        """The level pressure that is always there, and the most that the fill can add to it."""
        layer = next((layer for layer in self.layers if layer["top"] > y), None)
        if layer is None:
            return 0, 0
        if "strength" in layer:
            return 0, 1000 * layer["strength"]
        vertical, active = sum(pressure for pressure, _ in self.column(y)), earth.get("coefficient", 0)
        return active * vertical, max(earth.get("passive", 0) - active, 0) * vertical

    def behind(self, side, y):
        return self.walls[side].at(y) if self.walls[side] else GROUND

    def press(self, earth):
        """Each level strip of fill pushes the ring one way, and what stands behind it the other."""
        breaks = [layer["top"] for layer in self.layers] + [wall.top for wall in self.walls if wall]
        breaks += [round(y, 4) for wall in self.walls if wall for y in wall.beds]

        def strips(low, high):
            levels = sorted({low, high} | {y for y in breaks if low < y < high})
            return [((a + b) / 2, (b - a) * self.width) for a, b in pairwise(levels)]

        for p, q, body in self.pieces:
            side, inwards = (0, 1) if q[1] > p[1] else (1, -1)
            for y, area in strips(*sorted((p[1], q[1]))):
                always, reserve = self.pressures(y, earth)
                pair = [(body, (0, y), (inwards * area, 0)), (self.behind(side, y), (0, y), (-inwards * area, 0))]
                for on, point, force in pair:
                    self.bodies.load(on, point, (always * force[0], 0))
                if reserve:
                    self.bodies.link(pair, 0, reserve)
        crown = self.outer[:, 1].max()
        for low, high in pairwise(np.linspace(crown, self.road(crown), 25)):
            for y, area in strips(low, high):
                for side, outwards in ((0, -1), (1, 1)):
                    force = outwards * area * self.pressures(y, earth)[0]
                    self.bodies.load(self.behind(side, y), (0, y), (force, 0))


def pressed(model, spans):
    return "earth_pressure" in model or any("strength" in layer for span in spans for layer in span.layers)


def end_wall(bodies, table, span, side, marks=()):
    seat = span.seats[side]
    outside, inside = outer_face(table, seat[0][0], 2 * side - 1), ring_face(*seat)
    both = (inside, outside) if side else (outside, inside)
    span.walls[side] = Wall(bodies, table, *both, [seat], span.arch["unit_weight"], span.width, marks)
    if "earth" in table:
        span.walls[side].retain(table["earth"], 1 - 2 * side)


def finish(model, spans):
    """Seats the rings, and lays fill and loads on rings and walls."""
    leaning = pressed(model, spans) and model.get("arch", {}).get("rings", 1) == 1
    for wall in dict.fromkeys(wall for span in spans for wall in span.walls if wall):
        if leaning and any(span.road(wall.top) > wall.top for span in spans if wall in span.walls):
            wall.loosen_crest()
        wall.carry((sum(wall.edges) / 2, wall.top), wall.own_load)
    for number, span in enumerate(spans):
        left, right = span.walls
        if left:
            shared = number > 0
            span.cover(left, sum(left.edges) / 2 if shared else left.edges[0], left.edges[1])
        if right:
            shared = number < len(spans) - 1
            span.cover(right, right.edges[0], sum(right.edges) / 2 if shared else right.edges[1])
        span.seat()
        span.lay_fill()
        span.lay_loads(number)
        if pressed(model, spans):
            span.press(model.get("earth_pressure", {}))


def materials(model):
    masonry = model.get("masonry", {})
    return Bodies(masonry.get("strength")), masonry.get("friction_angle", 35)


def arch_span(model):
    bodies, friction = materials(model)
    span = Span(bodies, model, (0, 0), friction)
    abutment = model.get("abutment", {})
    tie = abutment.get("tie")
    for side, name in enumerate(("left", "right")):
        if name in abutment:
            end_wall(bodies, abutment[name], span, side, [tie["level"]] if tie else [])
    if tie:
        y = tie["level"]
        pair = [(span.behind(0, y), (0, y), (1, 0)), (span.behind(1, y), (0, y), (-1, 0))]
        bodies.link(pair, tie.get("force", 0), tie.get("force", tie.get("strength")))
    if model["arch"].get("rings", 1) > 1:  # among stones, every load keeps its place
        for wall in filter(None, span.walls):
            wall.haunch = wall.under_the_block = wall.crest
    finish(model, [span])
    return span


def arch(model):
    return arch_span(model).bodies


def arcade(model):
    bodies, friction = materials(model)
    piers, spans, x = model["pier"], [], 0.0
    between = piers if len(piers) < len(model["span"]) else piers[1:-1]
    for table, pier in zip(model["span"], [*between, {"thickness": 0}], strict=True):
        spans.append(Span(bodies, table, (x, table.get("level", 0)), friction))
        x += table["arch"]["span"] + pier["thickness"]
    for (one, other), pier in zip(pairwise(spans), between, strict=True):
        seats = [one.seats[1], other.seats[0]]
        lighter = min(one.arch["unit_weight"], other.arch["unit_weight"])
        one.walls[1] = other.walls[0] = Wall(bodies, pier, *(ring_face(*s) for s in seats), seats, lighter, one.width)
    if between is not piers:
        end_wall(bodies, piers[0], spans[0], 0)
        end_wall(bodies, piers[-1], spans[-1], 1)
    finish(model, spans)
    return bodies


def floor(model):
    """One cap. Its left beam is a body that the ties hold."""
    cap, deck, ties = model["cap"], model["floor"], model.get("ties")
    bodies, friction = materials(model)
    table = {
        "arch": {**cap, "shape": "segmental" if cap["rise"] else "flat", "voussoirs": 40},
        "fill": [{"top": cap["rise"] + cap["thickness"] + deck["cover"], "unit_weight": deck["fill_weight"]}],
        "load": [{"type": "uniform", "value": deck["finish"], "case": "dead"}],
    }
    if deck["live"]:
        table["load"].append({"type": "uniform", "value": deck["live"]})
    span = Span(bodies, table, (0, 0), friction)
    finish({}, [span])
    if ties:
        beam = bodies.body()
        bodies.joints[-2] = (beam, *bodies.joints[-2][1:])
        pull = np.pi / 4 * ties["diameter"] ** 2 * 1000 * ties["strength"]
        bodies.link([(beam, (0, 0), (1, 0))], 0, pull * (ties["count"] - 1) / deck["length"])
        for x in (0, 1):
            bodies.link([(beam, (x, 0), (0, 1))], None, None)
    return bodies
