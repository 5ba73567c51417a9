"""Half the section through a dome with its loads and drum, the lune in plan, and the membrane's forces beside it."""

import math

import numpy as np
import shapely

from graphostatik.drawing.scales import round_step
from graphostatik.drawing.sheet import Key
from graphostatik.drawing.view import ABOVE, BELOW, LEFT, RIGHT, shifted, stations
from graphostatik.geometry.plane import Array, floats, turned, xy
from graphostatik.kinds.dome.drum import DrumWall
from graphostatik.kinds.dome.lunes import Lunes
from graphostatik.kinds.dome.membrane import Membrane
from graphostatik.kinds.dome.result import DomeThrust
from graphostatik.language import sub
from graphostatik.parts.ring.figure import abutment_hint, thickness_dimension
from graphostatik.parts.slices.lamellae import Lamellae
from graphostatik.parts.slices.plates.half_arch import SLIGHT, HalfForm, load_bands

STUB = 0.05  # how far the hint of a support reaches, as a share of the dome's size
UNDER, BESIDE = 20.0, 26.0  # mm between the section and the plan
HOOP_ARROW = 6.0  # mm
WIDEST, CLEAR = 22.0, 13.0  # mm: of the greatest force, and beside each chart
SPIKE = 2.5  # a hoop force of more than so many times the greatest meridian force, as at a load's edge, is cut off


def section(form: HalfForm, lunes: Lunes) -> float:
    """Draw the section with its drum and its loads, and return its lowest level."""
    view, say, shell = form.view, form.context.say, lunes.shell
    ring, table = shell.dense, shell.table
    form.masonry(ring.geometry, ring.band())
    view.line("intrados", ring.inner)
    form.keys.insert(0, Key("surface", "ring", say("dome-masonry", w=table.unit_weight)))
    if table.voussoirs and shell.real.sum() < 80:
        view.lines("divider", np.stack([shell.ring.inner, shell.ring.outer], axis=1)[shell.real])
    for i, (fill, surface) in enumerate(zip(shell.model.fill, shell.layers.geometry(), strict=True)):
        view.surface("fill", surface, i)
        view.surface("surface", surface)
        name = say.fill("{name}, {w:.4g}~kN/m³", name=fill.name or say("fill"), w=fill.unit_weight)
        form.key(Key("surface", "fill", name, i, len(shell.model.fill) > 1))
    if lunes.drum:
        foot = _drum(form, lunes.drum)
    else:
        foot = abutment_hint(view, shell.ring, -1, shell.ring.inner[-1:], STUB * shell.ring.size)
    top = float(shell.layers.faces()[1].max())
    view.line("axis", [(0, foot, 0, -8), (0, top, 0, 5)])
    if shell.model.tie:
        view.dot("solid", ring.centre[-1] + xy(0.3 * ring.depth[-1], 0), 0.8)
    _loads(form, lunes, top)
    return foot


def _drum(form: HalfForm, drum: DrumWall) -> float:
    view, say = form.view, form.context.say
    (inner, outer), base = drum.faces, float(drum.levels[-1])
    view.surface("abutment", drum.geometry)
    view.surface("outline", drum.geometry)
    with view.part("middle-third"):
        view.box("band", (2 * inner + outer) / 3, base, (inner + 2 * outer) / 3, float(drum.levels[0]))
    view.lines("divider", [xy([inner, outer], level) for level in drum.levels[::4]])
    view.line("surface", [(inner, base, -4, 0), (outer, base, 4, 0)])
    key = "drum-with-openings" if drum.table.openings else "drum-masonry"
    form.key(Key("surface", "abutment", say(key, w=drum.unit_weight, share=100 * drum.table.openings)))
    if drum.table.load:
        with view.part("loads"):
            tail = view.pointer("force", (drum.load_radius, drum.top), xy(0, -1), form.context.short(9))
            view.label(say.fill("{v:.4g}~kN", v=drum.table.load), tail, (0.6, 1), like=("force", 0))
    return base


def _loads(form: HalfForm, lunes: Lunes, top: float) -> None:
    ring, view = lunes.shell.ring, form.view
    bands = [(load, lunes.factors[load.case], start, end) for load, start, end in lunes.loads if load.type == "uniform"]
    lift = load_bands(form, bands, top)
    if weight := float(lunes.sums[0, 0]):
        x = float(ring.centre[0, 0])
        tip = xy(x, np.interp(x, *floats([ring.centre[0], ring.outer[0]]).T) if x else ring.outer[0, 1])
        tail = shifted((x, top), (0, lift + form.context.short(9)))
        with view.part("loads"):
            view.arrow("force", tail, tip, pair="force:P")
            view.label(form.context.say("load-on-the-crown", v=weight), tail, (1, 0.3), like=("force", 0))


def dimensions(form: HalfForm, lunes: Lunes, foot: float, joint: int) -> None:
    """Dimension the section. The thickness stands at this `joint`."""
    view, say, ring, table = form.view, form.context.say, lunes.shell.ring, lunes.shell.table
    view.step, radius = "given", float(ring.inner[-1, 0])
    view.dimension(xy(0, foot), xy(radius, foot), say.fill("r = {v:m}~m", v=radius), -5, ABOVE)
    if not form.context.shows_all_dimensions:
        return
    level, (x, top) = float(ring.inner[-1, 1]), ring.inner[0]
    with view.part("dimensions"):
        view.line("limit", [(0, level), ring.inner[-1]])
        if table.oculus:
            view.dimension(xy(0, top), xy(x, top), say.fill("{v:m}~m", v=float(x)), 0, ABOVE)
        if top - level > 1e-3 * ring.size:
            view.dimension(xy(0, level), xy(0, top), say.fill("{v:m}~m", v=float(top - level)), -4, RIGHT)
        if drum := lunes.drum:
            (inner, outer), base = drum.faces, float(drum.levels[-1])
            view.dimension(xy(inner, base), xy(outer, base), say.fill("{v:m}~m", v=outer - inner), -5, BELOW)
            view.dimension(xy(0, base), xy(0, level), say.fill("{v:m}~m", v=level - base), -4, RIGHT)
        is_even = np.ptp([depth for _, depth in table.profile]) < 1e-3 * ring.depth.min()
        near_the_ends = [int(np.searchsorted(lunes.shell.along, 0.17 * lunes.shell.along[-1])), len(ring.s) - 8]
        for place in [joint] if is_even else near_the_ends:
            thickness_dimension(view, ring, place, 7, say)


def plan(form: HalfForm, line: DomeThrust, lamellae: Lamellae, foot: float) -> None:
    """Draw a lune in plan, with the hoops that press on it: under the section, or on a small, wide page beside it."""
    own, say, shell = form.beside(), form.context.say, line.sliced.shell
    view, half, ring = own.view, math.pi * lamellae.share, shell.ring
    radii = shell.reach[list(lamellae.joints)]
    near, far = float(ring.inner[0, 0]), float(shell.reach[-1])

    def arc(radius: float) -> Array:
        angles = np.linspace(-half, half, 13)
        return radius * xy(np.cos(angles), np.sin(angles))

    own.masonry(shapely.Polygon(np.vstack([arc(far), arc(near)[::-1]])).buffer(0), None)
    view.line("axis", [(0, 0, -4, 0), (far, 0, 4, 0)])
    view.lines("limit", [[(0, 0), arc(near)[end]] for end in (0, -1) if near])
    with view.part("values"):
        under_the_arrows = shifted(0.25 * arc(far)[0], (0, -form.context.short(HOOP_ARROW)))
        view.label(say("lune-angle", angle=math.degrees(2 * half)), under_the_arrows, (-0.4, -1), yields=True)
    view.step = "lamellae"
    view.lines("joint", [arc(radius) for radius in radii[:-1] if radius > near])
    if line.state:
        _hoops_in_plan(own, line, lamellae, arc(1.0)[[0, -1]])
    if form.context.brief and form.context.medium.is_wide and "membrane" not in form.context.show:
        with form.view.part("plan"):
            form.view.include(view, (-far, (foot + ring.outer[0, 1]) / 2, -form.context.short(BESIDE), 0))
        return
    offset = floats([0, foot - far * math.sin(half), 0, -form.context.short(UNDER)])
    with form.view.part("plan"):
        form.view.include(view, offset)
        form.view.step = "lamellae"
        tops = [ring.outer[joint] for joint in lamellae.joints[1:-1]]
        form.view.lines("transfer", [[shifted(top), shifted(xy(top[0], 0)) + offset] for top in tops])


def _hoops_in_plan(form: HalfForm, line: DomeThrust, lamellae: Lamellae, edges: Array) -> None:
    view, say, shell = form.view, form.context.say, line.sliced.shell
    view.step = "hoops"
    pushes = np.append(lamellae.wrenches[0, 0], lamellae.pushes)
    radii = np.append(shell.ring.centre[0, 0], lamellae.points[:, 0])
    for number in np.flatnonzero(pushes > SLIGHT * lamellae.wrenches[-1, 0]).tolist():
        for edge, sign in zip(edges, (1, -1), strict=True):
            tail = view.pointer(
                "light-compression", radii[number] * edge, sign * turned(edge), form.context.short(HOOP_ARROW)
            )
        with view.part("numbers"):
            view.label(sub("T", str(number)), tail, ABOVE, like=("compression", 0), series=("hoops", number))
    if (joint := line.last_hoop) is not None:
        start = float(shell.reach[joint])
        view.lines(
            "tension",
            [
                shifted(np.outer([start, shell.reach[-1]], edge), sign * turned(edge))
                for edge, sign in zip(edges, (-0.9, 0.9), strict=True)
            ],
        )
        form.key(Key("line", "tension", say("meridian-crack"), needed=True))
    view.step = "thrust-line"
    tip = shifted((shell.reach[-1], 0), (form.context.short(10), 0))
    view.arrow("resultant", (shell.reach[-1], 0), tip)
    view.label("H", stations((shell.reach[-1], 0), tip, (0.7,)), ABOVE, like=("resultant", 0))


def membrane_charts(form: HalfForm, membrane: Membrane) -> None:
    """Draw the membrane's forces left of the axis, with compression to the left."""
    view, say = form.view, form.context.say
    _, levels, meridian, hoop = membrane.stations.T
    greatest = float(np.abs(meridian).max())
    drawn = hoop.clip(-SPIKE * greatest, SPIKE * greatest)
    per_cm = round_step(10 * max(greatest, float(np.abs(drawn).max())) / WIDEST)
    view.step, right = "membrane", -CLEAR
    with view.part("membrane"):
        for name, true, values in (("hoop", hoop, drawn), ("meridian", meridian, meridian)):
            widths = 10 * values / per_cm
            zero = right - max(float(widths.max()), 0)
            _chart(form, levels, widths, zero, true)
            left = zero + min(float(widths.min()), 0)
            middle = (min(left, right - 14) + right) / 2
            view.note(say(f"{name}-force"), (0, levels.min(), middle, -9), "strong", "middle")
            right = min(left, right - 14) - CLEAR
        view.note(say("membrane-scale", v=per_cm), (0, levels.min(), right / 2, -13.5), align="middle")
        if (level := membrane.crack_level) is not None:
            ring = membrane.lunes.shell.ring
            end = ring.inner[np.argmin(np.abs(ring.inner[:, 1] - level)), 0]
            view.line("limit", [(0, level, -CLEAR - 10 * max(drawn.max(), 0) / per_cm, 0), (end, level, 0, 0)])
            view.label(
                say("cracks-below", y=level),
                xy(np.multiply(end, (0.55, 0.45, 0.65)), level),
                (0, -1),
                like=("tension", 0),
            )
    form.key(Key("surface", "block", say("membrane-compression")))
    if hoop.max() > 0:
        form.key(Key("surface", "pulled", say("membrane-tension")))


def _chart(form: HalfForm, levels: Array, widths: Array, zero: float, values: Array) -> None:
    view, base = form.view, shifted(xy(0, levels), (zero, 0))
    for role, sign in (("block", -1), ("pulled", 1)):
        own = np.concatenate([[False], sign * widths > 0, [False]])
        for start, end in np.flatnonzero(np.diff(own)).reshape(-1, 2):
            curve = [shifted(base[start:end], xy(widths[start:end], 0))]
            for inside, outside, place in ((start, start - 1, 0), (end - 1, end, 2)):
                share = widths[inside] / (widths[inside] - widths[outside]) if 0 <= outside < len(widths) else 0
                curve.insert(place, base[[inside]] + share * (base[outside % len(base)] - base[inside]))
            view.polygon(role, np.vstack(curve))
    view.line("joint", base[[0, -1]])
    for place, way in ((0, ABOVE), (len(levels) - 1, (0, -1))):
        at = shifted(base[place], (widths[place], 0))
        view.label(
            form.context.say.number(float(values[place]), "+.3g" if abs(values[place]) < 999 else "+.0f"),
            [at, at],
            [way, LEFT if widths[place] < 0 else RIGHT],
        )
