"""The section through a vault that every arch plate starts from."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

import numpy as np
import shapely

from graphostatik.drawing.sheet import DrawingContext, Key, Panel
from graphostatik.drawing.view import LEFT, RIGHT, View, around, shifted
from graphostatik.geometry import curves
from graphostatik.geometry.joint_row import JointRow
from graphostatik.geometry.layers import strip
from graphostatik.geometry.plane import Array, area, distinct, floats, xy
from graphostatik.geometry.ring import SAME, Ring
from graphostatik.language import Language
from graphostatik.masonry.joints import TOUCH
from graphostatik.parts.line.lamellae import Division
from graphostatik.parts.line.thrust_line import ThrustLine
from graphostatik.parts.ring.underlay import underlay
from graphostatik.parts.ring.vault import Vault
from graphostatik.presentation import rays
from graphostatik.statics.funicular import DrawnFunicular

MOST_POINTS = 250  # of a survey that are drawn
SHORTEST_DIVIDER, THINNEST_LAYER = 1e-3, 1e-6  # that are drawn, as shares of the ring's size
LEAST_TAPER = 1e-3  # a share of the thickness
LIKELY_MARGINS = (45, 65)  # mm of a page's width and height that go to loads, labels and the caption
STUB = 0.03  # how far the hint of an abutment reaches, as a share of the ring's size


def on_the_joints(funicular: DrawnFunicular) -> dict[int, list[Array]]:
    """The point where each string pierces its joint, if it does."""
    return {number: [point.array] if point else [] for number, point in enumerate(funicular.piercings)}


def thickness_dimension(view: View, ring: JointRow, joint: int, reach: float, say: Language) -> None:
    """Dimension a joint's depth. The words stand `reach` mm inside the intrados, or without any on a leader."""
    way, ends = ring.outward[joint], floats([ring.inner[joint], ring.outer[joint]])
    view.line("dimension", shifted(ends, [-(reach or 1.2) * way, 1.2 * way]))
    view.lines("tick", [shifted(end, np.outer([-0.6, 0.6], way + ring.forward[joint])) for end in ends])
    words = say.fill("d = {v:m}~m", v=float(ring.depth[joint]))
    view.label(words, shifted(ends[0], -reach * way), -way, leader=not reach)


def abutment_hint(view: View, ring: JointRow, end: int, face: Array, reach: float) -> float:
    """Draw a stub of abutment, `reach` m deep, under the joint at one `end`. Returns its lowest level.

    `face` runs up its inner side to the intrados.
    """
    outer, outwards = ring.outer[end], 1 if end else -1
    bottom = min(face[0, 1], outer[1]) - reach
    back = outwards * (max(outwards * outer[0], outwards * face[0, 0] + 0.6 * ring.depth[end]) + 0.6 * reach)
    outline = np.vstack([(face[0, 0], bottom), face, outer, (back, outer[1]), (back, bottom)])
    view.surface("abutment", area(outline))
    view.line("outline", outline[:2])
    view.line("surface", outline[-3:-1])
    return float(bottom)


@dataclass(eq=False)
class ArchForm:
    """Draws into `view`, and collects the legend's `keys`. With `half`, the left half alone is drawn."""

    vault: Vault
    context: DrawingContext
    half: bool = False
    keys: list[Key] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.say, self.view = self.context.say, self.context.view(5, 2, 7, 4)
        self.gap: tuple[float, float] | None = None  # the levels that are broken out of tall walls
        whole = self.vault.ring
        self.rows = slice(0, self.vault.crown + 1 if self.half else None)
        self.ring = Ring(whole.s[self.rows], whole.inner[self.rows], whole.outer[self.rows], whole.crown)
        self.size = whole.size
        self.right = float(whole.inner[self.vault.crown, 0]) if self.half else np.inf
        self.breadth = self.vault.layers.extent[0], min(self.vault.layers.extent[1], self.right)  # under the loads
        self.in_a_row = 1  # so many spans share the page
        self.parapet = 0.0  # the top of the supports
        self.foot = min(float(whole.outline[:, 1].min()), 0) - STUB * self.size
        self.bottom = self.foot

    def panel(self, title: str) -> Panel:
        return Panel("form", title, self.view, "m", gap=self.gap)

    def key(self, key: Key) -> None:
        if key not in self.keys:
            self.keys.append(key)

    def limit(self, sides: float, below: float, above: float) -> None:
        """Cut off what runs further from the vault than these shares of its size."""
        x, levels = self.vault.layers.faces()
        points = np.vstack([self.vault.ring.outline, xy(x, levels[-1]), xy(self.breadth, [self.bottom, self.parapet])])
        self.view.window = around(points, *(self.size * floats([sides, below, sides, above])))

    @property
    def likely_scale(self) -> float:
        """The likely scale in mm to the metre, before the planner has chosen."""
        x, levels = self.vault.layers.faces()
        extent = np.ptp(np.vstack([self.vault.ring.outline, xy(x, levels[-1])]), axis=0)
        page = floats(self.context.medium.size)
        room = np.maximum(page - LIKELY_MARGINS, 0.3 * page) * (0.65 if self.context.medium.is_large_sheet else 1)
        return float((room / extent).min())

    def masonry(self, stubs: Sequence[int] = (0, -1), *, see_through: bool = False) -> None:
        """Fill, ring and middle third, and a hint of the abutment at the ends listed in `stubs`.

        A ring that is `see_through`, or lies over a picture, has no tone.
        """
        view, ring, model = self.view, self.ring, self.vault.model
        view.step = "given"
        x, levels = self.vault.layers.faces()
        if picture := model.picture:
            reach = np.vstack([ring.outline, xy(np.minimum(x, self.right), levels[-1])])
            underlay(view, picture, reach.min(axis=0) - STUB * self.size, reach.max(axis=0) + STUB * self.size)
        for i, (fill, surface) in enumerate(zip(model.fill, self.vault.fills, strict=True)):
            if not picture:
                view.surface("fill", strip(surface, x[0], min(x[-1], self.right)), i)
            present = np.convolve(levels[i + 1] - levels[i] > THINNEST_LAYER * self.size, [1, 1, 1], "same") > 0
            top = xy(np.minimum(x, self.right), np.where(present & (x <= self.right + SAME), levels[i + 1], np.nan))
            view.line("surface", top)
            is_needed = len(model.fill) > 1 and not self.context.cramped
            name = fill.name or self.say("backing" if fill.strength else "fill")
            name = self.say.fill("{name}, {w:.4g}~kN/m³", name=name, w=fill.unit_weight)
            self.key(Key("line", "surface", name) if picture else Key("surface", "fill", name, i, is_needed))
        if model.fill:
            view.lines("divider", [xy(x[end], levels[[0, -1], end]) for end in ((0,) if self.half else (0, -1))])
        for end in () if picture else stubs:
            if not (self.half and end):
                self._stub(end)
        outlined, kern = see_through or bool(picture), "limit" if see_through else "partial"
        if outlined:
            with view.part("middle-third"):
                view.lines(kern, [ring.at(side / 6) for side in (-1, 1)])
        else:
            view.surface("ring", ring.geometry)
            with view.part("middle-third"):
                view.surface("band", ring.band())
        view.line("intrados", self._intrados())
        view.line("outline", ring.outer)
        view.lines("outline", [(ring.inner[end], ring.outer[end]) for end in ((0,) if self.half else (0, -1))])
        if self.half:
            level = float(self.vault.layers.surface(self.right))
            view.line("axis", [(self.right, self.foot, 0, -9), (self.right, level, 0, 4)])
        words = self.say("ring", w=model.arch.unit_weight, b=model.arch.width), self.say("middle-third")
        self.keys.insert(0, Key("line", "outline", words[0]) if outlined else Key("surface", "ring", words[0]))
        band = Key("line", kern, words[1]) if outlined else Key("surface", "band", words[1])
        self.key(replace(band, needed=not self.context.cramped))
        if (traced := model.arch.traced) and len(traced.points):
            points = traced.points[traced.points[:, 0] <= self.right]
            for point in points[:: 1 + len(points) // MOST_POINTS]:
                view.dot("measured", point, 0.6)
            self.key(Key("dot", "measured", self.say("measured")))

    def _intrados(self) -> Array:
        """The intrados with the courses below a haunch, since the span is measured there."""
        arch = self.vault.model.arch
        if not arch.haunch_angle:
            return self.ring.inner
        whole = curves.semicircular(arch.span).points
        return whole[whole[:, 0] <= self.right + SAME]

    def _stub(self, end: int) -> None:
        ring, outwards = self.vault.ring, 1 if end else -1
        inner, intrados = ring.inner[end], self._intrados()[::-outwards]
        reach = len(intrados) if self.half else len(intrados) / 2
        haunch = intrados[(intrados[:, 1] < inner[1]) & (np.arange(len(intrados)) < reach)]
        face = np.vstack([haunch if self.vault.model.arch.haunch_angle else np.zeros((0, 2)), inner])
        abutment_hint(self.view, ring, end, face, STUB * self.size)

    def dimensions(self, joints: Sequence[int] = (), *, brief: bool = False, name: str = "") -> None:
        """The span, behind its `name`, and unless `brief` the rise and the thickness, clear of the `joints`."""
        self.view.step = "given"
        with self.view.part("dimensions"):
            self._dimensions(joints, brief or not self.context.shows_all_dimensions, name)

    def _dimensions(self, joints: Sequence[int], brief: bool, name: str) -> None:
        view, arch, say = self.view, self.vault.model.arch, self.say
        right = min(arch.span, self.right)
        words = say.fill("l/2 = {v:m}~m" if self.half else "l = {v:m}~m", v=right)
        view.dimension(xy(0, self.foot), xy(right, self.foot), name + words, -4.5 if self.context.brief else -6, (0, 1))
        if brief:
            return
        if arch.right_springing:
            view.line("dimension", [(right, self.foot), (right, arch.right_springing - STUB * self.size)])
            ends = xy(max(self.ring.outline[:, 0].max(), right) + STUB * self.size, [0, arch.right_springing])
            view.line("limit", [(0, 0), ends[0]])
            view.dimension(
                ends[0], ends[1], say.fill("{v:m}~m", v=abs(arch.right_springing)), -5 * np.sign(arch.right_springing)
            )
        if arch.height:
            foot = xy(arch.span / 2, arch.right_springing / 2)
            view.line("limit", [(0, 0), foot if self.half else (arch.span, arch.right_springing)])
            words = say.fill("f = {v:m}~m", v=arch.height)
            view.dimension(foot, foot + xy(0, arch.height), words, -7 if self.half else 0, RIGHT if self.half else LEFT)
        self._thickness(joints)

    def _thickness(self, joints: Sequence[int]) -> None:
        ring, profile = self.vault.ring, self.vault.model.arch.profile
        drawn = distinct([0, 1, *ring.s[list(joints)]])
        middles = (drawn[1:] + drawn[:-1]) / 2
        tapered = abs(profile[0][1] - profile[1][1]) > LEAST_TAPER * profile[0][1]
        places = [0.0, ring.crown] if tapered else []
        for (start, _), (end, _) in () if tapered else zip(profile[::2], profile[1::2], strict=True):
            start, end = 2 * ring.crown * start, 2 * ring.crown * end
            inside = middles[(middles > start) & (middles < end)]
            places.append(inside[np.argmin(np.abs(inside - (start + end) / 2))] if len(inside) else (start + end) / 2)
        for s in places[:6]:
            i = ring.index(s if self.half or tapered else 1 - s if abs(ring.crown - 0.5) < 0.01 else s)
            if tapered and s:
                i = int(np.searchsorted(ring.s, s - SAME))  # beside the mitre of a pointed crown
            thickness_dimension(self.view, ring, i, 0 if tapered else 5.5, self.say)

    def joints(
        self, division: Division, *, numbered: bool = True, dividers: bool = True, step: str = "lamellae"
    ) -> None:
        """The joints and dividing lines between the lamellae, and those between real stones."""
        view, ring, vault = self.view, self.vault.ring, self.vault
        view.step = "given"
        if dividers and vault.model.arch.voussoirs and len(vault.examined) <= 120:
            stones = vault.examined[vault.examined < len(self.ring.s)]
            view.lines("divider", np.stack([ring.inner[stones], ring.outer[stones]], axis=1))
        view.step = step
        with view.part("lamellae"):
            self._bounds(division, numbered, dividers)

    def _bounds(self, division: Division, numbered: bool, dividers: bool) -> None:
        view, ring, vault = self.view, self.vault.ring, self.vault
        rows = list(division.joints)
        real = [i for i in rows if i in vault.examined]
        view.lines("joint", np.stack([ring.inner[real], ring.outer[real]], axis=1))
        x = vault.reach[rows]
        feet = vault.strips.levels(x)[0] if vault.strips else ring.outer[rows, 1]
        lines = np.stack([xy(x, feet), xy(x, vault.layers.surface(x))], axis=1)
        if dividers:
            sheltered = np.zeros(len(x), bool) if vault.strips else x != ring.outer[rows, 0]
            view.lines("divider", lines[(lines[:, 1, 1] - feet > SHORTEST_DIVIDER * self.size) & ~sheltered])
        if numbered:
            with view.part("numbers"):
                self._joint_numbers(rows)

    def _joint_numbers(self, rows: Sequence[int]) -> None:
        """Joints at one place share a label. At the crown and the springings it stands a little aside."""
        view, ring = self.view, self.vault.ring
        leaning = {self.vault.crown: -1, 0: 1, len(ring.s) - 1: -1}
        for _, group in groupby(range(len(rows)), lambda n: round(ring.s[rows[n]], 7)):
            numbers = list(group)
            i = rows[numbers[len(numbers) // 2]]
            inwards = -ring.outward[i]
            aside = ring.forward[i] * leaning.get(i, 0)
            roundest = max(numbers, key=lambda n: sum(n % every == 0 for every in (2, 5, 10)))
            view.label(", ".join(map(str, numbers)), ring.inner[i], inwards + 0.8 * aside, series=("joints", roundest))

    def strings(self, line: ThrustLine, division: Division, funicular: DrawnFunicular | None, tint: int) -> Array:
        """Draw each string, produced to its joint if need be. Returns the vertices."""
        if not funicular:
            return np.zeros((0, 2))
        assert len(funicular.piercings) == len(division.joints), "the funicular was drawn on other lamellae"
        self.view.step = "strings"
        rays.strings(self.view, rays.string_ends(funicular, on_the_joints(funicular)), line.name, tint)
        return funicular.vertices

    def line_name(self, line: ThrustLine, tint: int, place: int) -> None:
        """Write a line's subscript where it is furthest from the axis. Each `place` has its own part of the ring."""
        ring, share = self.vault.ring, np.nan_to_num(line.sections.share)
        rows = np.flatnonzero((np.abs(ring.s - (0.2, 0.8, 0.4, 0.6)[place % 4]) < 0.12) & (np.abs(share) < 1))
        if len(rows):
            i = rows[np.argmax(np.abs(share[rows]).round(6))]
            towards = ring.outward[i] * (np.sign(share[i]) or 1)
            self.view.step = "thrust-line"
            self.view.label(
                self.say.index(line.name), line.sections.points[i], towards, like=("thrust", tint), leader=True
            )

    def hinge_key(self, lines: Sequence[ThrustLine], tint: int = 0) -> None:
        """Add the hinges to the legend. A safest line's circles are no cracks, so even a figure says what they are."""
        opens = any(line.mechanism or line.request.type in ("min", "max") for line in lines)
        self.key(Key("dot", "hinge", self.say("hinge" if opens else "line-fixed-here"), tint, needed=True))

    def thrust_line(
        self, line: ThrustLine, tint: int, *, excess: bool = False, role: str = "thrust", near: bool = False
    ) -> None:
        """The line with its hinges, and with `excess` the stretches where it leaves the middle third.

        With `near`, it is drawn only as far as one depth from the axis.
        """
        view, ring = self.view, self.vault.ring
        view.step = "thrust-line"
        rows = self.vault.examined[self.vault.examined < len(self.ring.s)]
        if self.half and rows[-1] != self.vault.crown:
            rows = np.append(rows, self.vault.crown)
        share = line.sections.share[rows]
        furthest = 1 if near else self.size / 2 / ring.depth[rows]
        points = np.where((np.abs(share) < furthest)[:, None], line.sections.points[rows], np.nan)
        if excess and np.nanmax(np.abs(share), initial=0) > 1 / 6 + TOUCH:
            middle, across = ring.centre[rows], (ring.outer - ring.inner)[rows]
            edge = middle + np.clip(share, -1 / 6, 1 / 6)[:, None] * across
            in_the_ring = middle + np.clip(share, -1 / 2, 1 / 2)[:, None] * across
            out = np.concatenate([[False], (np.abs(share) > 1 / 6 + TOUCH) & np.isfinite(points[:, 0]), [False]])
            for start, end in np.flatnonzero(np.diff(out)).reshape(-1, 2):
                rim = np.vstack([in_the_ring[max(start - 1, 0) : end + 1], edge[max(start - 1, 0) : end + 1][::-1]])
                rim = rim[np.isfinite(rim).all(axis=1)]
                with view.part("middle-third"):
                    view.surface("excess", area(rim) if len(rim) > 2 else shapely.Polygon())
                    view.line("halo", points[max(start - 1, 0) : end + 1])  # a slight excess would hide under the line
            self.key(Key("surface", "excess", self.say("excess"), needed=True))
        view.line(role, points, tint)
        view.step = "hinges"
        if line.worst_joint < len(self.ring.s):
            view.line("construction", [ring.inner[line.worst_joint], ring.outer[line.worst_joint]])
        for i in line.sliding_joints:
            if i <= len(self.ring.s):
                view.line("alarm", shifted([ring.inner[i], ring.outer[i]], np.outer([-1, 1], ring.outward[i])))
                self.key(Key("line", "alarm", self.say("slides"), needed=True))
        radius = 0.7 if self.context.bare or role != "thrust" else 0.85 if self.context.brief else 1.0
        for i in line.hinge_joints:
            if i < len(self.ring.s) + 1:
                with view.part("hinges"):
                    view.line("construction", [ring.inner[i], ring.outer[i]])
                    view.dot("hinge", line.sections.points[i], radius, tint)
