"""Where the fill resists, in the form diagram: its pressure, laid off level from the extrados.

Solid backing presses far harder, on a short stretch, so it has one arrow for its resultant.
"""

import numpy as np

from graphostatik.drawing.sheet import Key
from graphostatik.drawing.view import ABOVE, shifted
from graphostatik.geometry.plane import Array, Indices, floats, xy
from graphostatik.parts.fill.resisted import Resisted
from graphostatik.parts.ring.figure import ArchForm
from graphostatik.parts.ring.side import Side

LONGEST, SHORTEST = 14.0, 2.5  # mm: the ordinate of the greatest pressure, and the least that has an arrow
APART = 2.6  # mm between two arrows
NAMED = 0.05  # the share of the greater haunch's force from which the other is labelled


def resistance(form: ArchForm, loading: Resisted, *, named: bool = True) -> None:
    """Draw the fill's resistance, with its force beside each haunch. These are results, and no loads."""
    if not loading.resisting:
        return
    view, solid = form.view, loading.vault.backing_strength > 0
    view.step, longest = "resistance", form.context.short(LONGEST) / form.in_a_row**0.5
    named = named and (form.in_a_row == 1 or form.context.medium.kind != "figure")
    loose = np.where(solid, 0, loading.pressures)
    lengths, greatest = longest * loose / (loose.max() or 1), max(map(loading.total, Side))
    with view.part("resistance"):
        for side in Side:
            tails = []
            for first, last, _ in (run for run in loading.resisting if side.sign * run.force < 0):
                tails += _pressure(form, side, first + np.flatnonzero(lengths[first:last]), lengths)
            pushes = np.where(solid, -side.sign * loading.pushes, 0).clip(0)
            if pushes.sum() > NAMED * loading.total(side):
                tails.append(_resultant(form, side, pushes, longest))
            if named and tails and loading.total(side) > NAMED * greatest:
                words = form.say.fill("E_[p] = {v}~kN", v=loading.total(side))
                anchors = sorted(tails, key=lambda tail: -round(abs(tail[2]), 3))
                sides = [*[(side.sign, 0.5)] * len(anchors), *[ABOVE] * len(anchors)]
                with view.part("values"):
                    view.label(words, [*anchors, *anchors], sides, like=("resistance", 0))
    form.key(Key("surface", "resistance", form.say("fill-that-resists"), needed=True))


def _pressure(form: ArchForm, side: Side, pieces: Indices, lengths: Array) -> list[Array]:
    """Draw the pressure on some neighbouring pieces. Returns the tails of its arrows."""
    if not len(pieces):
        return []
    view, outer, tails = form.view, form.vault.ring.outer, []
    middles = (outer[1:] + outer[:-1]) / 2
    feet = np.stack([outer[pieces], outer[pieces + 1]], axis=1).reshape(-1, 2)
    ends = shifted(feet, xy(side.sign * np.repeat(lengths[pieces], 2), 0))
    view.polygon("resistance", np.vstack([shifted(feet), ends[::-1]]))
    for piece in _at_even_levels(form, pieces, middles[:, 1]):
        tails.append(shifted(middles[piece], (side.sign * lengths[piece], 0)))
        if lengths[piece] > SHORTEST:
            view.pointer("resistance", middles[piece], xy(-side.sign, 0), lengths[piece])
    return tails


def _resultant(form: ArchForm, side: Side, pushes: Array, length: float) -> Array:
    """Draw the resultant of these forces on the pieces. Returns its tail."""
    outer = form.vault.ring.outer
    point = pushes @ (outer[1:] + outer[:-1]) / 2 / pushes.sum()
    return form.view.pointer("backing", point, xy(-side.sign, 0), length)


def _at_even_levels(form: ArchForm, pieces: Indices, levels: Array) -> Indices:
    low, high = levels[pieces].min(), levels[pieces].max()
    count = max(int((high - low) * form.likely_scale / form.in_a_row / form.context.short(APART)), 1)
    wanted = floats(low + (np.arange(count) + 0.5) / count * (high - low))
    return np.asarray(pieces[np.abs(levels[pieces] - wanted[:, None]).argmin(axis=1)], np.intp)
