"""The springs of a bedding that bear, in the form diagram."""

import numpy as np

from graphostatik.drawing.sheet import Key
from graphostatik.drawing.view import ABOVE, shifted
from graphostatik.geometry.plane import Array, floats
from graphostatik.parts.fill.bedding import Bedded, bedded_heights
from graphostatik.parts.fill.resistance import PushedStretch
from graphostatik.parts.ring.figure import ArchForm

LENGTH, APART = 8.0, 4.5  # mm: of a spring, and between two of them
NAMED = 0.05  # the share of the strongest stretch from which a stretch is labelled
MOST_NAMED = 4


def springs(form: ArchForm, loading: Bedded) -> None:
    """Draw springs on each stretch that bears, with their force. They are results, and no loads."""
    view, length = form.view, form.context.short(LENGTH)
    view.step = "springs"
    stretches = [stretch for stretch in loading.bearing if stretch.first < len(form.ring.s) - 1]
    strongest = sorted(stretches, key=lambda stretch: -round(abs(stretch.force), 6))[:MOST_NAMED]
    with view.part("springs"):
        for stretch in stretches:
            outwards, feet = -np.sign(stretch.force), _feet(form, loading, stretch)
            for foot in feet:
                view.spring("spring", foot, outwards * length)
            if stretch in strongest and abs(stretch.force) > NAMED * abs(strongest[0].force):
                ends = shifted(feet, (outwards * length, 0))
                middle_first = np.argsort(np.abs(np.arange(len(ends)) - (len(ends) - 1) / 2), kind="stable")
                anchors = [*ends[middle_first], shifted(feet[-1], (outwards * length / 2, 1))]
                words = form.say.fill("F_[c] = {v}~kN", v=abs(stretch.force))
                with view.part("values"):
                    view.label(words, anchors, [*[(outwards, 0)] * len(ends), ABOVE], like=("spring", 0))
    if stretches:
        form.key(Key("spring", "spring", form.say("springs-that-bear"), needed=True))


def _feet(form: ArchForm, loading: Bedded, stretch: PushedStretch) -> Array:
    """Points of the extrados at even levels, from the bottom up."""
    pieces = np.arange(stretch.first, stretch.last)[:: 1 if stretch.force > 0 else -1]
    heights = np.cumsum(np.abs(bedded_heights(loading.vault)[pieces]))
    count = max(int(heights[-1] * form.likely_scale / form.context.short(APART)), 1)
    chosen = pieces[np.searchsorted(heights, (np.arange(count) + 0.5) / count * heights[-1] * (1 - 1e-9))]
    return floats(loading.vault.ring.outer[chosen] + loading.vault.ring.outer[chosen + 1]) / 2
