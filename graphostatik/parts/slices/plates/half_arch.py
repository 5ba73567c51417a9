"""A half arch with its loads, its lamellae and its line, and the force polygon whose pole moves out."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from graphostatik.assessment.check import FULLY_USED
from graphostatik.drawing.sheet import DrawingContext, Key
from graphostatik.drawing.view import LEFT, RIGHT, UPON, View, around, shifted
from graphostatik.geometry.plane import Array, floats, xy
from graphostatik.language import roman, sub
from graphostatik.masonry.joints import TOUCH, JointForces
from graphostatik.parts.load.table import Load
from graphostatik.parts.slices.lamellae import Lamellae
from graphostatik.presentation import rays
from graphostatik.presentation.load_bands import draw_band

ASTRAY = 0.2  # a line is not drawn further from its joint's middle than this share of the arch's size
BEYOND = 0.04  # nor a string further outside the masonry
WEIGHT, PUSH = 6.0, 4.5  # mm of the arrows in the form diagram
SLIGHT = 0.012  # a push below this share of the thrust has no arrow
DEEP, CLEAR = 4.2, 0.8  # mm of a band, and between two
MOST_BANDS = 4


@dataclass(eq=False)
class HalfForm:
    """Draws into `view`, and collects the legend's `keys`."""

    context: DrawingContext
    view: View
    keys: list[Key] = field(default_factory=list)

    def key(self, key: Key) -> None:
        if key not in self.keys:
            self.keys.append(key)

    def beside(self) -> "HalfForm":
        """A form with a view of its own and the same legend."""
        return HalfForm(self.context, View(step="given"), self.keys)

    def masonry(self, surface: BaseGeometry, band: BaseGeometry | None, role: str = "outline") -> None:
        self.view.step = "given"
        self.view.surface("ring", surface)
        self.view.surface(role, surface)
        if band:
            with self.view.part("middle-third"):
                self.view.surface("band", band)
            self.key(Key("surface", "band", self.context.say("middle-third")))

    def heading(self, words: str, at: Array) -> None:
        self.view.step = ""
        self.view.note(words, at, "strong")

    def lamellae(self, lamellae: Lamellae, tails: Array, numerals: Array, sides: Array, words: str) -> None:
        """The joints with their numbers; and each weight, with its arrow's tail and the place of its numeral."""
        view, joints, row = self.view, list(lamellae.joints), lamellae.line.member.joints
        view.step = "lamellae"
        with view.part("lamellae"):
            view.lines("joint", np.stack([row.inner[joints], row.outer[joints]], axis=1))
            for number, joint in enumerate(joints):
                way = -row.outward[joint] + (xy(0.8, 0) if not number else xy(-0.8, 0) if joint == joints[-1] else 0)
                with view.part("numbers"):
                    view.label(str(number), row.inner[joint], way, series=("joints", number))
            view.step = "weights"
            for number, point in enumerate(lamellae.points, 1):
                view.dot("centroid", point, 0.45)
                tip = shifted(tails[number - 1], (0, -self.context.short(WEIGHT)))
                view.arrow("force", tails[number - 1], tip, pair=f"force:{roman(number)}")
                with view.part("numbers"):
                    series = ("forces", number)
                    view.label(
                        roman(number), numerals[number - 1], sides[number - 1], "numeral", ("force", 0), series=series
                    )
        self.key(Key("arrow", "force", words))

    def pushes(self, lamellae: Lamellae, step: str, words: str) -> None:
        self.view.step = step
        with self.view.part("lamellae"):
            for point in lamellae.points[lamellae.pushes > SLIGHT * lamellae.wrenches[-1, 0]]:
                self.view.arrow("light-compression", point, shifted(point, (self.context.short(PUSH), 0)))
                self.key(Key("arrow", "light-compression", words))

    def strings(self, lamellae: Lamellae, name: str) -> None:
        """Draw each string to its joint, but cut off near the masonry: two strings may meet far from it."""
        board, row = lamellae.board, lamellae.line.member.joints
        near = shapely.box(*around(row.outline, *(row.size * floats([1e-3, BEYOND, BEYOND, BEYOND]))))
        self.view.step = "strings"
        for i in range(int(lamellae.starts_idle), len(board.poles)):
            ends = rays.between(
                [*board.vertices[max(i - 1, 0) : i + 1], board.piercings[i]], board.corners[i] - board.poles[i]
            )
            if (string := shapely.LineString(ends) & near).length:
                rays.strings(self.view, shapely.get_coordinates(string)[None], name, 0, i)
        self.key(Key("line", "ray", self.context.say("ray-and-string")))

    def thrust(self, line: JointForces, tint: int, role: str, *, excess: bool = False, edge: float = math.inf) -> None:
        """Draw a line as far as x = `edge`. With `excess`, the stretches beyond the middle third are marked."""
        points, share = shown_points(line), line.share
        points[points[:, 0] > edge * (1 + 1e-9)] = points[-1]
        self.view.step = "thrust-line"
        counts = np.isin(np.arange(len(line.depth)), line.member.examined)
        if excess and (beyond := counts & (np.abs(share) > 1 / 6 + 10 * TOUCH)).sum() > 1:
            with self.view.part("middle-third"):
                self.view.line("halo", np.where(beyond[:, None], points, np.nan))
            self.key(Key("line", "halo", self.context.say("excess"), needed=True))
        self.view.line(role, points, tint)

    def given_point(self, lamellae: Lamellae) -> None:
        """Mark on an exercise sheet the point of the last joint through which the line is to pass."""
        if self.context.exercise and np.isfinite(point := shown_points(lamellae.line)[lamellae.joints[-1]]).all():
            self.view.step = "hinges"
            self.view.dot("hinge", point, 1.0)
            self.view.label("A", point, (1, -1), "symbol")

    def sliding(self, line: JointForces) -> None:
        """The joint that overcomes its friction by most, if any does."""
        if line.friction_used > FULLY_USED:
            member, self.view.step = line.member, "thrust-line"
            joint = member.examined[np.argmax((line.angle / member.friction_angles)[member.examined].round(6))]
            ends = [member.joints.inner[joint], member.joints.outer[joint]]
            self.view.line("alarm", shifted(ends, np.outer([-1.5, 1.5], member.joints.outward[joint])))
            self.key(Key("line", "alarm", self.context.say("slides"), needed=True))

    def hinges(self, line: JointForces, joints: Sequence[int], tint: int, radius: float = 0.9) -> None:
        self.view.step = "thrust-line"
        for joint in joints:
            self.view.dot("hinge", line.points[joint], 0.75 * radius if self.context.brief else radius, tint)
            self.key(Key("dot", "hinge", self.context.say("hinge")))


def shown_points(line: JointForces) -> Array:
    """NaN where the line carries nothing or is far off."""
    is_shown = ~line.idle & (np.abs(np.nan_to_num(line.eccentricity, nan=np.inf)) < ASTRAY * line.member.joints.size)
    return floats(np.where(is_shown[:, None], line.points, np.nan))


def force_polygon(
    context: DrawingContext,
    lamellae: Lamellae,
    name: str,
    step: str,
    others: Sequence[tuple[str, float, int]],
    bottom: float = 0.0,
) -> View:
    """The force polygon, with its poles level with its top. `others` are further lines' subscripts, H and tints."""
    view, board, say = context.view(10, 3, 9, 4), lamellae.board, context.say
    view.step = "load-line"
    corners, names = board.corners, [(roman(number), number) for number in range(1, len(board.corners))]
    if corners[0, 1] < 0:
        corners, names = np.vstack([xy(0, 0), corners]), [("P", 0), *names]
    rays.load_line(view, corners, names)
    view.step, thrust = step, -float(board.poles[-1, 0])
    for before, pole in zip(np.vstack([xy(0, 0), board.poles]), board.poles, strict=False):
        if (push := before[0] - pole[0]) > 0:
            view.line("light-compression", [pole, before], arrow=push > 8 * SLIGHT * max(thrust, -corners[-1, 1]))
            view.dot("point", pole, 0.45)
    view.step = "poles"
    for i in range(int(lamellae.starts_idle), len(board.poles)):
        rays.rays(view, board.corners[i : i + 1], board.poles[i], name, 0, [str(i)], first=i)
    outermost = all(thrust >= other for _, other, _ in others)
    rays.pole(view, board.poles[-1], "O", 0, LEFT if outermost else (-0.6, -1))
    bottom = min(bottom, float(corners[-1, 1]))
    for n, (index, size, tint) in enumerate(sorted([("", thrust, 0), *others], key=lambda line: line[1]), 1):
        if tint:
            view.dot("pole", xy(-size, 0), 0.7, tint)
        symbol = sub("H", index or say.index(name)) if others else "H"
        rays.distance(view, xy(-size, 0), bottom, 5.5 * n + 1, say.fill("{h} = {v}~kN", h=symbol, v=size))
    return view


def load_bands(
    form: HalfForm, bands: Sequence[tuple[Load, float, float, float]], top: float, lift: float = 5.0
) -> float:
    """Draw loads, each with its factor, from and to, `lift` mm over the level `top`. Returns where they end."""
    view, say = form.view, form.context.say
    view.step, totals = "given", dict[tuple[float, float, str], tuple[str, float]]()
    for number, (load, factor, start, end) in enumerate(bands):
        key = start, end, str(number) if len(bands) <= MOST_BANDS else load.case
        symbol = "g" if load.case == "dead" else "q"
        words = (
            f"{load.name}: {symbol}" if load.name and len(bands) <= MOST_BANDS and not form.context.brief else symbol
        )
        totals[key] = words, totals.get(key, ("", 0.0))[1] + factor * load.value
    with view.part("loads"):
        for (start, end, _), (words, value) in totals.items():
            draw_band(view, start, end, top, lift, DEEP, arrows=0)
            for x, inwards in ((start, 1.2), (end, -1.2)):
                view.pointer("load", (x, top, inwards, lift), xy(0, -1), DEEP)
            anchors = np.array([(x, top, 0, lift + DEEP / 2) for x in ((start + end) / 2, end)])
            text = say.fill("{words} = {v:.4g}~kN/m²", words=words, v=value)
            view.label(text, anchors, [UPON, RIGHT], like=("force", 0), square=True)
            lift += DEEP + CLEAR
    return lift if totals else 0.0
