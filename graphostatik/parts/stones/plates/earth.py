"""The abutments of several rings, and the pressure of fill on stones, in the form diagram."""

from dataclasses import replace

import numpy as np

from graphostatik.drawing.sheet import Key
from graphostatik.drawing.view import ABOVE, BELOW, shifted
from graphostatik.geometry.plane import Array, distinct, xy
from graphostatik.parts.fill.figure import APART, LONGEST, NAMED, SHORTEST
from graphostatik.parts.stones.lines import StoneLine
from graphostatik.parts.stones.plates.form import StoneForm
from graphostatik.parts.stones.pressure import NO_HAUNCH, FillPressure
from graphostatik.parts.wall.figure import wall_loads

MOST_NAMED = 4  # haunches whose forces are written beside them
ON_THE_WALL = 8.0  # mm: the arrow of the fill's push on a wall


def abutments(form: StoneForm, line: StoneLine, *, at_rest: bool = True) -> None:
    """Each wall's loads, and its facing unless the stones have moved."""
    view, say = form.view, form.say
    view.step = "given"
    for one in form.building.walls:
        wall = replace(one.wall, loading=replace(one.wall.loading, factors={"dead": line.loads.factors.get("dead", 0)}))
        for key in wall_loads(view, wall.pier(one.thickness), one.side, form.context, form.scale):
            form.key(key)
        if at_rest and len(one.pier.parts) > 1:
            view.surface("facing", one.pier.parts[1][0])
            view.surface("divider", one.pier.parts[1][0])
            form.key(Key("surface", "facing", say("key-facing", w=one.pier.unit_weights[1])))


def fill_pressure(form: StoneForm, line: StoneLine) -> None:
    """The pressure on each haunch, laid off level from the extrados, and its resultant on each wall behind.

    What the fill resists is laid off beyond what it always presses. Solid backing has one arrow.
    """
    if not (pressure := form.building.pressure):
        return
    active = line.loads.factors.get("dead", 0) * pressure.active
    resisted = line.resistance if line.state else 0 * active
    least = 1e-3 * float(form.building.weights[:, 0].sum())
    per_metre = np.divide(1, pressure.heights, out=0 * active, where=(pressure.heights > 0) & (pressure.solid == 0))
    inner, outer = np.abs(active) * per_metre, np.abs(active + resisted) * per_metre
    haunches = distinct(pressure.haunches[pressure.haunches != NO_HAUNCH])
    longest = form.context.short(LONGEST) / max(len(haunches) / 2, 1) ** 0.5
    inner, outer = (longest * lengths / (outer.max() or 1) for lengths in (inner, outer))
    for haunch in haunches.tolist():
        strips = np.flatnonzero((pressure.haunches == haunch) & (pressure.heights > 0))
        strips, outwards = strips[np.argsort(pressure.levels[strips], kind="stable")], 1 if haunch % 2 else -1
        named = len(haunches) <= MOST_NAMED
        if (total := abs(float(active[strips].sum()))) > least:
            form.view.step = "given"
            with form.view.part("loads"):
                tails = _ordinates(form, "load", pressure.ends[strips, 0], 0 * inner[strips], outwards * inner[strips])
                _name(form, "E_[a]", total, tails if named else [], outwards, "force")
            form.key(Key("surface", "load", form.say("fill-that-presses"), needed=True))
        if (total := abs(float(resisted[strips].sum()))) > least:
            form.view.step = "resultants"
            with form.view.part("resistance"):
                start, end = outwards * inner[strips], outwards * outer[strips]
                tails = _ordinates(form, "resistance", pressure.ends[strips, 0], start, end)
                if abs((backed := resisted[strips] * (pressure.solid[strips] != 0)).sum()) > NAMED * total:
                    point = backed @ pressure.ends[strips, 0] / backed.sum()
                    tails.insert(0, form.view.pointer("backing", point, xy(-outwards, 0), longest))
                _name(form, "E_[p]", total, tails if named else [], outwards, "resistance")
            form.key(Key("surface", "resistance", form.say("fill-that-resists"), needed=True))
    _on_the_walls(form, pressure, active + resisted, least, resists=np.abs(resisted).sum() > least)


def _ordinates(form: StoneForm, role: str, feet: Array, start: Array, end: Array) -> list[Array]:
    """The figure between two level ordinates in mm, over `feet` that rise.

    Returns the tails of its arrows, from the middle outwards.
    """
    view, tails, drawn = form.view, [], np.abs(end - start) > 1e-2
    for first, last in np.flatnonzero(np.diff(drawn, prepend=False, append=False)).reshape(-1, 2):
        near, far = (shifted(feet[first:last], xy(lengths[first:last], 0)) for lengths in (start, end))
        view.polygon(role, np.vstack([near, far[::-1]]))
        levels = feet[first:last, 1]
        count = max(int(np.ptp(levels) * form.scale / form.context.short(APART)), 1)
        for level in levels[0] + (np.arange(count) + 0.5) / count * np.ptp(levels):
            row = int(np.argmin(np.abs(levels - level)))
            tails.append(far[row])
            if abs(far[row, 2] - near[row, 2]) > SHORTEST:
                view.arrow(role, far[row], near[row])
    return [tails[place] for place in np.argsort(np.abs(np.arange(len(tails)) - len(tails) / 2), kind="stable")]


def _name(form: StoneForm, symbol: str, force: float, tails: list[Array], outwards: int, like: str) -> None:
    if tails:
        with form.view.part("values"):
            words = form.say.fill(symbol + " = {v}~kN", v=force)
            sides = [*[(outwards, 0.5)] * len(tails), *[ABOVE] * len(tails)]
            form.view.label(words, [*tails, *tails], sides, like=(like, 0))


def _on_the_walls(form: StoneForm, pressure: FillPressure, forces: Array, least: float, *, resists: bool) -> None:
    """One arrow for each side of each part that holds the fill."""
    building, view, (role, like) = (
        form.building,
        form.view,
        ("backing", "resistance") if resists else ("force", "force"),
    )
    is_behind = np.column_stack([pressure.haunches == NO_HAUNCH, np.ones(len(forces), bool)])
    is_behind &= pressure.stones != pressure.ground
    pushes, points = np.outer(forces, (1, -1))[is_behind], pressure.ends[is_behind]
    faces: dict[object, list[int]] = {}
    for row, stone in enumerate(pressure.stones[is_behind].tolist()):
        faces.setdefault((building.part_of(stone), pushes[row] > 0), []).append(row)
    view.step = "resultants"
    for rows in faces.values():
        if abs(push := float(pushes[rows].sum())) > least:
            level = float(pushes[rows] @ points[rows, 1]) / push
            start = xy(points[rows][np.argmin(np.abs(points[rows, 1] - level)), 0], level)
            tip = shifted(start, (np.sign(push) * form.context.short(ON_THE_WALL), 0))
            view.arrow(role, shifted(start), tip)
            with view.part("values"):
                words = form.say.fill("{v}~kN", v=abs(push))
                view.label(words, [tip, tip, tip], [(np.sign(push), 0), ABOVE, BELOW], like=(like, 0))
            form.key(Key("arrow", role, form.say("fill-on-the-wall"), needed=True))
