"""The section through an assembly: its stones and loads, and the thrust through them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise

import numpy as np
import shapely

from graphostatik.assessment.part_names import named
from graphostatik.drawing.sheet import DrawingContext, Key
from graphostatik.drawing.view import ABOVE, LEFT, RIGHT, UPON, View, around, shifted, stations
from graphostatik.geometry.contacts import closed
from graphostatik.geometry.plane import Array, cross, distinct, floats, norm, unit, xy
from graphostatik.language import spoken
from graphostatik.masonry.assembly.assembly import StoneState
from graphostatik.masonry.structure import Part
from graphostatik.parts.stones.building import Building
from graphostatik.parts.stones.lines import StoneLine
from graphostatik.parts.stones.load import Applied, StoneLoad
from graphostatik.presentation.captions import rounded_down

LIKELY_SHARES = (0.55, 0.62)  # of the width and the height of its page, that an assembly takes
ROOMY, CROWDED = 5.0, 1.8  # mm to a stone: from which its joints are marked, and below which its lines are finest
WEIGHTS = (0.25, 0.06, 0.008)  # the shares of the greatest force from which a branch is heavy, light, or drawn at all
ARROW, SPREAD_ARROW, ACTION = 13.0, 5.0, 1.8  # mm
ASTRAY = 0.35  # the sine of the angle by which a stroke may differ from its resultant
MOST_LABELLED, MOST_HINGES = 8, 14


@dataclass(eq=False)
class StoneForm:
    """Draws into `view`, and collects the legend's `keys`."""

    building: Building
    context: DrawingContext
    view: View
    keys: list[Key] = field(default_factory=list)

    def __post_init__(self) -> None:
        extent = np.ptp(self.building.bounds, axis=0)
        self.scale = float(
            (LIKELY_SHARES * floats(self.context.medium.size) / extent).min()
        )  # mm to the metre, roughly
        self.stone = self.scale * float(np.median(np.sqrt(shapely.area(self.building.polygons))))
        self.say, self.reach = self.context.say, 0.06 * self.building.size

    def key(self, key: Key) -> None:
        if key not in self.keys:
            self.keys.append(key)

    def ground(self) -> None:
        """Draw the fixed ground near the stones."""
        view, near = self.view, shapely.box(*around(self.building.bounds, *[self.reach] * 4))
        view.step = "given"
        fixed = shapely.union_all([stone.polygon for stone in self.building.fixed])
        view.surface("abutment", fixed & near)
        for rim in shapely.get_parts(fixed.boundary & near):
            view.line("surface", shapely.get_coordinates(rim))
        self.key(Key("surface", "abutment", self.say("fixed-ground")))

    def stones(self, polygons: Sequence[shapely.Polygon] | np.ndarray, step: str = "given") -> None:
        """Draw stones with fine joints and one heavy outline."""
        view, gap = self.view, self.building.gap
        view.step = step
        whole = closed(polygons, gap).simplify(gap / 20)
        view.surface("stone", whole)
        view.surface("joint" if self.stone > ROOMY else "rule", shapely.MultiPolygon(list(polygons)))
        view.surface("outline" if self.stone > CROWDED else "surface", whole)
        weights = self._range([stone.unit_weight for stone in self.building.stones], ".4g")
        widths = self._range([stone.width for stone in self.building.stones], "m")
        self.key(Key("surface", "stone", self.say("masonry-of", weights=weights, widths=widths)))

    def _range(self, values: Sequence[float], spec: str) -> str:
        return "–".join(self.say.number(value, spec) for value in dict.fromkeys([min(values), max(values)]))

    def fill(self) -> None:
        self.view.step = "given"
        layers = self.building.layers
        for number, surface in enumerate(self.building.fills):
            tint, name = 0, self.say("fill")
            if len(layers) > 1:
                tint, name = number, layers[number].name or self.say("backing" if layers[number].strength else "fill")
                name = self.say.fill("{name}, {w:.4g}~kN/m³", name=name, w=layers[number].unit_weight)
            self.view.surface("fill", surface, tint)
            self.view.surface("divider", surface)
            self.key(Key("surface", "fill", name, tint))

    def dimensions(self, way: int = 1) -> None:
        """Dimension the width and the height. That stands on the right, or with a `way` of -1 on the left."""
        (left, bottom), (right, top) = self.building.bounds
        self.view.step, foot = "given", min(bottom, *(stone.polygon.bounds[1] for stone in self.building.fixed))
        foot = max(foot, bottom - self.reach)
        marks = [left, right]
        if walls := self.building.walls:  # the clear span, and each wall at its base
            marks = [0, walls[0].wall.loading.vault.model.arch.span, *(x for one in walls for x in one.pier.edges[-1])]
        for start, end in pairwise(distinct(np.round(marks, 6) if walls else marks)):
            self.view.dimension(xy(start, foot), xy(end, foot), self.say.fill("{v:m}~m", v=end - start), -4.5, ABOVE)
        if self.context.shows_all_dimensions:
            side, words = (right if way > 0 else left) + way * self.reach / 2, self.say.fill("{v:m}~m", v=top - bottom)
            self.view.dimension(xy(side, bottom), xy(side, top), words, -5 * way, RIGHT if way > 0 else LEFT)

    def names(self) -> None:
        """Label the parts and the stones that have a name. A mirror image is not named again."""
        self.view.step = "given"
        stones = sorted(
            (stone for stone in self.building.stones if stone.part.kind == "own"), key=lambda stone: stone.part
        )
        middle = self.building.bounds.mean(axis=0)
        for part, of_the_part in groupby(stones, lambda stone: stone.part):
            if not str(part.label).endswith("′") and not self.context.cramped:
                rim = shapely.union_all([stone.polygon for stone in of_the_part])
                points = shapely.get_coordinates(rim.point_on_surface())
                outwards = (
                    LEFT
                    if points[0, 0] < middle[0] - self.reach
                    else RIGHT
                    if points[0, 0] > middle[0] + self.reach
                    else (0, -1)
                )
                with self.view.part("values"):
                    self.view.label(spoken(named([part]), self.say), points, outwards, leader=True, yields=True)

    def name_of_what_governs(self, part: Part) -> None:
        """Label the stone that governs if it has only a number, since it could otherwise not be found."""
        if part.kind == "stone" and not self.context.cramped:
            self.view.step, stone = "verdict", next(one for one in self.building.stones if one.part == part)
            at = shapely.get_coordinates(stone.polygon.point_on_surface())
            outwards = unit(at[0] - self.building.bounds.mean(axis=0) + (1e-6, 0))
            with self.view.part("values"):
                self.view.label(spoken(named([part]), self.say), at, outwards, leader=True, yields=True)

    def ties(self, state: StoneState | None, moved: Sequence[Array] = ()) -> None:
        """Draw the ties with their forces in a `state`, or with their ends `moved`."""
        for number, (tie, name) in enumerate(zip(self.building.assembly.ties, self.building.tie_names, strict=True)):
            self.view.step = "given"
            ends = moved[number] if moved else tie.ends
            self.view.line("light-tension", ends)
            for end in ends:
                self.view.dot("solid", end, 0.6)
            self.view.step = "thrust-line"
            if state:
                words = self.say.fill("T_[{name}] = {v}~kN", name=name, v=float(state.pulls[number]))
                words = (
                    words if len(self.building.tie_names) > 1 else self.say.fill("T = {v}~kN", v=float(state.pulls[0]))
                )
                self.view.label(words, stations(*tie.ends), ABOVE, like=("tension", 0))
            self.key(Key("line", "light-tension", self.say("tie-bar")))

    def loads(self, line: StoneLine) -> None:
        view, factors = self.view, line.loads.factors
        view.step = "given"
        runs = [load for load in line.loads.present if load.acts.vector.any()]
        with view.part("loads"):
            for number, load in enumerate(runs):
                under = [one for one in runs[:number] if _lies_on(one, load)]
                anchors = self._arrows(load.acts, len(under))
                if len(runs) <= MOST_LABELLED:
                    view.label(
                        self._words(load, factors[load.case]), anchors, -unit(load.acts.vector), like=("force", 0)
                    )
            if line.tilt:
                self._tilt(line.tilt)

    def _arrows(self, load: Applied, tier: int) -> Array:
        """Draw a load, and return where its words may stand. A spread load on others stands on a higher `tier`."""
        way = unit(load.vector)
        if load.to is None:
            return self.view.pointer("force", load.at, way, self.context.short(ARROW))
        length = self.context.short(SPREAD_ARROW)
        middle, step = (load.at + load.to) / 2, way * 3 * self.building.gap
        behind, ahead = (len(self.building.tree.query(shapely.Point(middle + s), "intersects")) for s in (-step, step))
        pulls = behind and not ahead  # as suction does: its arrows start on the face
        lift = way * (length + tier * (length + 4.5)) if pulls else -way * tier * (length + 4.5)
        count = int(np.clip(norm(load.to - load.at) * self.scale / 6, 1, 40)) + 1
        tips = shifted(np.linspace(load.at, load.to, count), lift)
        tails = [self.view.pointer("load", tip, way, length) for tip in tips]
        first, last = (tips[0], tips[-1]) if pulls else (tails[0], tails[-1])
        self.view.line("load", [first, last])
        return stations(first, last)

    def _words(self, load: StoneLoad, factor: float) -> str:
        value = self.say.fill("{v:.4g}~kN", v=float(norm(load.acts.vector)))
        if factor != 1:
            value = f"{'λ' if self.context.exercise else self.say.number(rounded_down(factor), '.3g')} · {value}"
        return f"{load.name}: {value}" if load.name else value

    def _tilt(self, share: float) -> None:
        (left, _), (right, top) = self.building.bounds
        length = np.sign(share) * self.context.short(ARROW)
        tail, tip = (shifted(xy((left + right) / 2, top), (side * length / 2, 4)) for side in (-1, 1))
        self.view.arrow("force", tail, tip)
        size = "λ" if self.context.exercise else self.say.number(rounded_down(abs(share)), ".3g")
        self.view.label(f"{size}\xa0g", stations(tail, tip, (0.5,)), ABOVE, like=("force", 0))

    def wedges(self, line: StoneLine) -> None:
        self.view.step = "thrust-line"
        for wedge in line.wedges:
            self.view.surface("gaping", wedge)
            self.view.surface("opening", wedge)
            self.key(Key("surface", "gaping", self.say("lost-wedge"), needed=True))

    def thrust(self, state: StoneState, tint: int = 0, but: Sequence[int] = ()) -> None:
        """Draw the thrust from each resultant into its two stones, `but` for some stones.

        The contacts between two stones that meet along a curve count as one.
        """
        assembly = state.assembly
        near = ~state.idle & (np.abs(state.share) * state.depth < self.building.size / 4)
        if not near.any():
            return
        on_the_ground = (assembly.pairs[:, 1] == assembly.ground) * np.arange(1, len(near) + 1)
        links, link = np.unique(np.column_stack([assembly.pairs, on_the_ground])[near], axis=0, return_inverse=True)
        vectors = floats([np.bincount(link.ravel(), part) for part in state.resultant[near].T]).T
        sizes = norm(vectors)
        drawn = sizes > WEIGHTS[-1] * sizes.max()
        points = _means(state.points[near], link.ravel(), norm(state.resultant[near]), len(links))
        moves = ~np.isin(links[drawn, :2].ravel(), [assembly.ground, *but])
        stones = links[drawn, :2].ravel()[moves]
        points, ways, forces = (
            np.repeat(one[drawn], 2, 0)[moves] for one in (points, unit(vectors), sizes / sizes.max())
        )
        ends, hubs = _courses_in_the_stones(self.building, stones, points, ways, forces)
        roles = ("thrust", "graph", "fine") if self.stone > CROWDED * 1.5 else ("graph", "fine", "ordinate")
        self.view.step = "thrust-line"
        for role, high, low in zip(roles, (2, *WEIGHTS), WEIGHTS, strict=False):
            self.view.lines(role, np.stack([points, ends], axis=1)[(low < forces) & (forces <= high)], tint)
        self.view.lines("ordinate", np.stack([ends, hubs], axis=1)[norm(hubs - ends) * self.scale > 0.1], tint)
        self.key(Key("line", roles[0], self.say("thrust-through"), tint))

    def resultants(self, state: StoneState, but: Sequence[int], *, gaps: bool) -> None:
        """Draw each resultant's point and direction, and the `gaps` of the joints, if the stones are large enough."""
        if self.stone < ROOMY:
            return
        view, joints = self.view, state.assembly.joints
        bears = norm(state.resultant) * ~state.idle > WEIGHTS[-1] * norm(state.resultant).max()
        view.step = "resultants"
        gaping = gaps & bears & (state.gap > 0.05 * state.depth) & (np.abs(state.share) < 0.501)
        open_ends = joints.at(-np.sign(state.share) / 2)
        closing = open_ends + np.sign(state.share)[:, None] * joints.outward * state.gap[:, None]
        with view.part("middle-third"):
            view.lines("halo", np.stack([open_ends, closing], axis=1)[gaping])
        if gaping.any():
            self.key(Key("line", "halo", self.say("gaping-contact"), needed=True))
        with view.part("strings"):
            for contact in np.flatnonzero(
                bears & (np.abs(state.share) < 1) & (state.depth * self.scale > ROOMY / 2)
            ).tolist():
                view.dot("point", state.points[contact], 0.5 if self.stone > 2 * ROOMY else 0.38)
                if contact not in but:
                    way = np.outer([-ACTION, ACTION], unit(state.resultant[contact]))
                    view.line("ordinate", shifted(state.points[contact], way))
        self.key(Key("dot", "point", self.say("contact-resultant")))

    def opened(self, line: StoneLine, points: Array | None = None) -> None:
        """Mark the hinges and the sliding joints. The `points` of the contacts are by default those of the state."""
        if not (line.motion and line.state):
            return
        view, state = self.view, line.state
        view.step, points = "hinges", state.points if points is None else points
        hinges, slides = line.motion.hinges(state), line.motion.slides(state)
        works = np.abs(line.motion.in_the_contacts[hinges, 2]) / state.depth[hinges] * state.forces[0, hinges]
        if len(hinges) > MOST_HINGES:  # those that matter
            hinges = hinges[works > 0.15 * works.max()]
        radius = float(np.clip(self.stone / 5, 0.45, 0.95))
        for contact in hinges.tolist() if self.stone > CROWDED else ():
            view.dot("hinge", points[contact], radius)
            self.key(Key("dot", "hinge", self.say("stone-hinge"), needed=True))
        if len(slides):
            joints, moved = state.assembly.joints, (points - state.points)[slides]
            view.lines("tension", np.stack([joints.inner[slides] + moved, joints.outer[slides] + moved], axis=1))
            self.key(Key("line", "tension", self.say("contact-slides"), needed=True))

    def failing(self, line: StoneLine) -> None:
        """Mark the contact in which a check fails."""
        if line.failing is None:
            return
        view, joints = self.view, self.building.assembly.joints
        view.step, at = "verdict", joints.centre[line.failing]
        ends = [joints.inner[line.failing], joints.outer[line.failing]]
        view.line("tension", ends)
        for end in ends:
            view.dot("tension", end, 0.7)
        self.key(Key("line", "tension", self.say("contact-fails"), needed=True))
        with view.part("values"):
            ways = np.outer([-1, 1], joints.outward[line.failing] + 0.6 * joints.forward[line.failing])
            view.label(self.say("fails-here"), [at, at], ways, leader=True, like=("tension", 0))

    def number(self, text: str, at: Array, series: tuple[str, int], role: str = "label") -> None:
        with self.view.part("numbers"):
            self.view.label(text, [at, at, at], [UPON, LEFT, RIGHT], role, series=series, close=True)


def _means(points: Array, groups: np.ndarray, weights: Array, count: int) -> Array:
    sums = np.column_stack([np.bincount(groups, weights * values, count) for values in points.T])
    return floats(sums / np.maximum(np.bincount(groups, weights, count), 1e-300)[:, None])


def _courses_in_the_stones(
    building: Building, stones: np.ndarray, points: Array, ways: Array, forces: Array
) -> tuple[Array, Array]:
    """The end of each resultant's stroke in a stone, and the point at which the strokes of that stone meet.

    They run straight to their mean if that is about their direction. Otherwise each keeps its true direction half way
    through the stone, and only a fine line joins it to the others.
    """
    count = len(building.stones)
    hubs = _means(points, stones, forces**2, count)[stones]
    is_astray = np.abs(cross(unit(hubs - points), ways)) > ASTRAY
    is_alone = np.bincount(stones, minlength=count)[stones] == 1
    astray, whole = (np.bincount(stones, forces * which, count)[stones] for which in (is_astray, 1))
    is_bent = (is_alone | (astray > 0.2 * whole))[:, None]
    actions = shapely.linestrings(points[:, None] + np.multiply.outer([-1, 1], building.size * ways).transpose(1, 0, 2))
    middles = shapely.centroid(shapely.intersection(actions, building.polygons[stones]))
    feet, crosses = points.copy(), ~shapely.is_empty(middles)
    feet[crosses] = shapely.get_coordinates(middles)
    return np.where(is_bent, feet, hubs), np.where(is_bent, _means(feet, stones, forces**2, count)[stones], hubs)


def _lies_on(one: StoneLoad, other: StoneLoad) -> bool:
    if one.acts.to is None or other.acts.to is None or one.number == other.number:
        return False
    first, second = shapely.LineString([one.acts.at, one.acts.to]), shapely.LineString([other.acts.at, other.acts.to])
    return bool(first.buffer(1e-6).intersection(second).length > 1e-3)
